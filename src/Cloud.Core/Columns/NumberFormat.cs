using System.Globalization;
using System.Runtime.CompilerServices;
using Cloud.Core.Reading;

namespace Cloud.Core.Columns;

/// <summary>How sure the choice of decimal mark is.</summary>
internal enum MarkDoubt
{
    None,

    /// <summary>The two readings differ by a factor of 1,000 throughout.</summary>
    ScaleOnly,

    /// <summary>The readings differ, and only one fits how programs write numbers.</summary>
    Inferred,

    /// <summary>The readings differ, and nothing tells them apart.</summary>
    Ambiguous,
}

/// <summary>Gathers the evidence on a column's decimal mark and unit, then reads its numbers.</summary>
internal sealed class NumberFormat
{
    private readonly Dictionary<Unit, int> _units = [];
    private readonly HashSet<double> _distinct = [];
    private Dictionary<Unit, decimal> _factors = [];
    private int _bare,
        _bareZeros,
        _dotOnly,
        _commaOnly,
        _unsureDots,
        _unsureCommas,
        _wholes;
    private bool _ungroupedThousands,
        _trailingZero,
        _comma,
        _bareAsIs;

    public int Count { get; private set; }

    public bool IsVaried => _distinct.Count > Variable.FewValues;

    /// <summary>The cells in the commonest dimension. A bare zero fits any.</summary>
    public int InMainDimension => MainDimension().Count + _bareZeros;

    public MarkDoubt Doubt { get; private set; }

    public bool GroupsThousands => _comma ? _unsureDots > 0 : _unsureCommas > 0;

    public bool IsDuration { get; private set; }

    public string Symbol { get; private set; } = "";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(NumberText number)
    {
        Count++;
        (double dot, double comma) = (number.WithDot, number.WithComma);
        if (!IsVaried)
        {
            _distinct.Add(double.IsNaN(dot) ? comma : dot);
        }

        if (!ReferenceEquals(number.Unit, Unit.None))
        {
            _units[number.Unit] = _units.GetValueOrDefault(number.Unit) + 1;
        }
        else
        {
            _ = dot == 0 || comma == 0 ? _bareZeros++ : _bare++;
        }

        if (double.IsNaN(dot) || double.IsNaN(comma))
        {
            _ = double.IsNaN(comma) ? _dotOnly++ : _commaOnly++;
        }
        else if (dot != comma)
        {
            _ = Math.Abs(dot) < Math.Abs(comma) ? _unsureDots++ : _unsureCommas++;
            _trailingZero |= Math.Max(Math.Abs(dot), Math.Abs(comma)) % 10 == 0;
        }
        else if (dot != 0)
        {
            _wholes++;
            _ungroupedThousands |= Math.Abs(dot) >= 1000;
        }
    }

    public void Settle(CultureInfo? culture, char? delimiter)
    {
        (_comma, Doubt) = culture is not null
            ? (culture.NumberFormat.NumberDecimalSeparator == ",", MarkDoubt.None)
            : DecimalMark(delimiter);
        string dimension = MainDimension().Dimension;
        Unit[] units =
        [
            .. _units.Keys.Where(unit => unit.Dimension == dimension),
            .. dimension == "" && _bare > 0 ? [Unit.None] : Array.Empty<Unit>(),
        ];
        if (units.Length > 0)
        {
            // The smallest unit present, so that a column in one unit keeps its numbers.
            IsDuration = units.All(unit => unit.IsClock);
            Unit common = IsDuration
                ? Unit.Clock
                : units
                    .OrderBy(unit => unit.FactorAmong(units))
                    .ThenBy(unit => unit.Symbol, StringComparer.Ordinal)
                    .First();
            _factors = units.ToDictionary(unit => unit, unit => unit.FactorAmong(units) / common.FactorAmong(units));
            Symbol = common.Symbol;
        }

        _bareAsIs = dimension == "";
    }

    /// <summary>The value in the common unit, or NaN if the number does not fit the column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(NumberText number)
    {
        double value = _comma ? number.WithComma : number.WithDot;
        if (!double.IsFinite(value))
        {
            return double.NaN;
        }

        return ReferenceEquals(number.Unit, Unit.None) && (_bareAsIs || value == 0)
            ? value
            : Convert(value, number.Unit);
    }

    /// <summary>Decimal arithmetic, so that 1.1 s and 1100 ms come out as the same number.</summary>
    private double Convert(double value, Unit unit) =>
        !_factors.TryGetValue(unit, out decimal factor) ? double.NaN
        : factor == 1 ? value
        : Math.Abs(value) is > 1e-10 and < 1e12 ? (double)((decimal)value * factor)
        : Math.Abs(value) < 1e280 ? value * (double)factor
        : double.NaN;

    private (bool Comma, MarkDoubt Doubt) DecimalMark(char? delimiter)
    {
        // One odd cell such as 1.5 must not turn a column of 1,234s into thousands, nor the reverse, unannounced.
        int sure = Math.Max(_dotOnly, _commaOnly),
            unsure = _unsureDots + _unsureCommas;
        if (sure > 0 || unsure == 0)
        {
            bool comma = _commaOnly > _dotOnly;
            bool thin =
                unsure > 0
                && (
                    Math.Min(_dotOnly, _commaOnly) > 0
                    || (_wholes > 10 * sure && (comma ? _unsureCommas : _unsureDots) > 10 * sure)
                );
            return (comma, thin ? MarkDoubt.Inferred : MarkDoubt.None);
        }

        bool commas = _unsureCommas > 0;
        if (commas && _unsureDots > 0)
        {
            return (false, MarkDoubt.Ambiguous);
        }

        if (_wholes == 0)
        {
            return (delimiter == ';' && commas, commas || delimiter == ';' ? MarkDoubt.ScaleOnly : MarkDoubt.None);
        }

        // A writer that groups would not leave 1500 bare. One that writes the decimals 1.250 would not write a bare 7.
        return _ungroupedThousands == _trailingZero
            ? (false, MarkDoubt.Ambiguous)
            : (commas == _ungroupedThousands, MarkDoubt.Inferred);
    }

    private (string Dimension, int Count) MainDimension() =>
        _units
            .Select(entry => (entry.Key.Dimension, Count: entry.Value))
            .Append((Dimension: "", Count: _bare))
            .GroupBy(
                entry => entry.Dimension,
                (dimension, entries) => (Dimension: dimension, Count: entries.Sum(entry => entry.Count))
            )
            .OrderByDescending(entry => entry.Count)
            .ThenBy(entry => entry.Dimension, StringComparer.Ordinal)
            .First();
}
