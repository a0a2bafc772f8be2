using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Gathers the evidence on a column's decimal mark and unit, then reads its numbers.</summary>
internal sealed class NumberFormat
{
    /// <summary>Cells that settle the mark are thin evidence when others outnumber them by more than this.</summary>
    private const int OutnumberingRatio = 10;

    /// <summary>A whole number up to this many times the largest decimal is where the decimals level off.</summary>
    private const double NearLimit = 1.1;

    // Between these sizes a decimal holds a value and its product with a unit's factor.
    private const double SmallestDecimal = 1e-10;
    private const double LargestDecimal = 1e12;

    /// <summary>Above this, the product with a unit's factor could overflow.</summary>
    private const double LargestConvertible = 1e280;

    private readonly Dictionary<Unit, int> _units = [];
    private readonly HashSet<double> _distinct = [];

    // Cells without a unit.
    private int _bareNonZeros;
    private int _bareZeros;

    // Cells that can be read with one decimal mark only, such as 1.5 and 1,5.
    private int _dotOnly;
    private int _commaOnly;

    // Cells whose mark could also separate thousands, such as 1.234 and 1,234.
    private int _unsureDots;
    private int _unsureCommas;
    private bool _hasTrailingZero;
    private double _largestUnsure;

    // Cells other than zero that read the same with either mark.
    private int _wholes;
    private double _largestWhole;
    private bool _hasUngroupedThousands;

    // What Settle decides.
    private Dictionary<Unit, decimal> _factors = [];
    private bool _hasDecimalComma;
    private bool _isDimensionless;

    public int Count { get; private set; }

    public bool IsVaried => _distinct.Count > Variable.FewValues;

    /// <summary>The cells in the commonest dimension. A bare zero fits any.</summary>
    public int InMainDimension => MainDimension().Count + _bareZeros;

    public MarkDoubt Doubt { get; private set; }

    public bool GroupsThousands => _hasDecimalComma ? _unsureDots > 0 : _unsureCommas > 0;

    public bool ReadsDigitsAsWritten => _isDimensionless && !_hasDecimalComma;

    public bool IsDuration { get; private set; }

    public string Symbol { get; private set; } = "";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(NumberText number)
    {
        Count++;
        double dot = number.WithDot;
        double comma = number.WithComma;
        if (!IsVaried)
        {
            _distinct.Add(double.IsNaN(dot) ? comma : dot);
        }

        ObserveUnit(number.Unit, isZero: dot == 0 || comma == 0);
        ObserveMark(dot, comma);
    }

    /// <summary>The same for a bare number such as 1.25, as most are, once the column is known to be varied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ObserveDecimalPoint(bool isZero)
    {
        Count++;
        _dotOnly++;
        _bareZeros += isZero ? 1 : 0;
        _bareNonZeros += isZero ? 0 : 1;
    }

    public void Settle(CultureInfo? culture, MarkHint hint)
    {
        if (culture is null)
        {
            (_hasDecimalComma, Doubt) = DecimalMark(hint);
        }
        else
        {
            _hasDecimalComma = culture.NumberFormat.NumberDecimalSeparator == ",";
            Doubt = MarkDoubt.None;
        }

        SettleUnit();
    }

    /// <summary>The value in the common unit, or NaN if the number does not fit the column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(NumberText number)
    {
        double value = _hasDecimalComma ? number.WithComma : number.WithDot;
        if (!double.IsFinite(value))
        {
            return double.NaN;
        }

        bool needsNoUnit = ReferenceEquals(number.Unit, Unit.None) && (_isDimensionless || value == 0);
        return needsNoUnit ? value : Convert(value, number.Unit);
    }

    /// <summary>The smallest unit present, so that a column in one unit keeps its numbers.</summary>
    private static Unit Smallest(Unit[] units) =>
        units is [var only]
            ? only
            : units
                .OrderBy(unit => unit.FactorAmong(units))
                .ThenBy(unit => unit.Symbol, StringComparer.Ordinal)
                .First();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ObserveUnit(Unit unit, bool isZero)
    {
        if (!ReferenceEquals(unit, Unit.None))
        {
            _units[unit] = _units.GetValueOrDefault(unit) + 1;
        }
        else if (isZero)
        {
            _bareZeros++;
        }
        else
        {
            _bareNonZeros++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ObserveMark(double dot, double comma)
    {
        if (double.IsNaN(comma))
        {
            _dotOnly++;
        }
        else if (double.IsNaN(dot))
        {
            _commaOnly++;
        }
        else if (dot != comma)
        {
            // The mark that was written gives the smaller reading.
            if (Math.Abs(dot) < Math.Abs(comma))
            {
                _unsureDots++;
            }
            else
            {
                _unsureCommas++;
            }

            double asThousands = Math.Max(Math.Abs(dot), Math.Abs(comma));
            _largestUnsure = Math.Max(_largestUnsure, asThousands / 1000);
            _hasTrailingZero |= asThousands % 10 == 0;
        }
        else if (dot != 0)
        {
            _wholes++;
            _largestWhole = Math.Max(_largestWhole, Math.Abs(dot));
            _hasUngroupedThousands |= Math.Abs(dot) >= 1000;
        }
    }

    private void SettleUnit()
    {
        string dimension = MainDimension().Dimension;
        _isDimensionless = dimension == "";
        Unit[] units = [.. _units.Keys.Where(unit => unit.Dimension == dimension)];
        if (_isDimensionless && _bareNonZeros > 0)
        {
            units = [.. units, Unit.None];
        }

        if (units.Length == 0)
        {
            return;
        }

        IsDuration = units.All(unit => unit.IsClock);
        Unit common = IsDuration ? Unit.Clock : Smallest(units);
        _factors = units.ToDictionary(unit => unit, unit => unit.FactorAmong(units) / common.FactorAmong(units));
        Symbol = common.Symbol;
    }

    /// <summary>Decimal arithmetic, so that 1.1 s and 1100 ms come out as the same number.</summary>
    private double Convert(double value, Unit unit)
    {
        if (!_factors.TryGetValue(unit, out decimal factor))
        {
            return double.NaN;
        }

        if (factor == 1)
        {
            return value;
        }

        return Math.Abs(value) switch
        {
            > SmallestDecimal and < LargestDecimal => (double)((decimal)value * factor),
            < LargestConvertible => value * (double)factor,
            _ => double.NaN,
        };
    }

    private (bool Comma, MarkDoubt Doubt) DecimalMark(MarkHint hint)
    {
        if (_unsureDots + _unsureCommas == 0)
        {
            return (_commaOnly > _dotOnly, MarkDoubt.None);
        }

        if (hint == MarkHint.DotIsDecimal && _unsureDots > 0 && _commaOnly == 0)
        {
            // Bare numbers below 1,000 beside only such as 1.250 are what a writer that groups by dots leaves.
            bool looksGrouped =
                _dotOnly == 0
                && _hasTrailingZero
                && !_hasUngroupedThousands
                && _largestWhole > NearLimit * _largestUnsure;
            return (false, looksGrouped ? MarkDoubt.Inferred : MarkDoubt.None);
        }

        return _dotOnly > 0 || _commaOnly > 0 ? MarkFromSureCells() : MarkFromUnsureCells(hint);
    }

    private (bool Comma, MarkDoubt Doubt) MarkFromSureCells()
    {
        bool comma = _commaOnly > _dotOnly;
        bool isContradicted = _dotOnly > 0 && _commaOnly > 0;

        // One odd cell such as 1.5 must not turn a column of 1,234s into thousands, nor the reverse, unannounced.
        int sure = Math.Max(_dotOnly, _commaOnly);
        int unsure = comma ? _unsureCommas : _unsureDots;
        bool isOutnumbered = _wholes > OutnumberingRatio * sure && unsure > OutnumberingRatio * sure;
        return (comma, isContradicted || isOutnumbered ? MarkDoubt.Inferred : MarkDoubt.None);
    }

    private (bool Comma, MarkDoubt Doubt) MarkFromUnsureCells(MarkHint hint)
    {
        bool hasCommas = _unsureCommas > 0;
        if (hasCommas && _unsureDots > 0)
        {
            return (false, MarkDoubt.Ambiguous);
        }

        if (_wholes == 0)
        {
            bool hasSemicolons = hint == MarkHint.Semicolons;
            MarkDoubt doubt = hasCommas || hasSemicolons ? MarkDoubt.ScaleOnly : MarkDoubt.None;
            return (hasSemicolons && hasCommas, doubt);
        }

        // A share that reaches its limit, as in 99.885 and 100, is no count of 99,885 beside one of 100.
        if (_largestUnsure <= _largestWhole && _largestWhole <= NearLimit * _largestUnsure && !_hasUngroupedThousands)
        {
            return (hasCommas, MarkDoubt.Inferred);
        }

        // A writer that groups would not leave 1500 bare.
        // One that writes the decimals 1.250 would not write a bare 7.
        if (_hasUngroupedThousands == _hasTrailingZero)
        {
            return (false, MarkDoubt.Ambiguous);
        }

        bool markIsDecimal = _hasUngroupedThousands;
        bool comma = hasCommas ? markIsDecimal : !markIsDecimal;
        return (comma, MarkDoubt.Inferred);
    }

    private (string Dimension, int Count) MainDimension() =>
        _units.Count == 0 ? ("", _bareNonZeros) : CommonestDimension();

    private (string Dimension, int Count) CommonestDimension() =>
        _units
            .Select(entry => (entry.Key.Dimension, Count: entry.Value))
            .Append((Dimension: "", Count: _bareNonZeros))
            .GroupBy(
                entry => entry.Dimension,
                (dimension, entries) => (Dimension: dimension, Count: entries.Sum(entry => entry.Count))
            )
            .OrderByDescending(entry => entry.Count)
            .ThenBy(entry => entry.Dimension, StringComparer.Ordinal)
            .First();
}
