using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// The cells of a column, and what each can be read as: a number, a date or a gap. Each distinct text is parsed once.
/// </summary>
internal sealed class ColumnCells
{
    /// <summary>This many strays are allowed however short the column is.</summary>
    public const int StraysAlwaysAllowed = 2;

    /// <summary>Up to this share of a column may be stray words among numbers or dates.</summary>
    private const double StrayShare = 0.1;

    private readonly CellStore _cells;

    // One entry for each distinct text.
    private readonly NumberText?[] _numbers;
    private readonly bool[] _gaps;

    public ColumnCells(string name, CellStore cells, CultureInfo? culture, CancellationToken cancellation)
    {
        Name = name;
        Culture = culture;
        _cells = cells;
        Texts = [.. cells.Pool.Texts.Select(ColumnParser.Trim)];
        Flags = ValueFlags.Remove(Texts, cells);
        Dates = new DateText?[Texts.Length];
        _numbers = new NumberText?[Texts.Length];
        _gaps = new bool[Texts.Length];
        for (int i = 0; i < Texts.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            _gaps[i] = CellKeywords.IsMissingNumber(Texts[i]);
            Dates[i] = DateText.Parse(Texts[i], culture);
            _numbers[i] = Dates[i] is null ? NumberText.Parse(Texts[i]) : null;
        }
    }

    public string Name { get; }

    public CultureInfo? Culture { get; }

    /// <summary>The distinct texts, trimmed and without their flags.</summary>
    public string[] Texts { get; }

    /// <summary>For each of <see cref="Texts"/>.</summary>
    public DateText?[] Dates { get; }

    /// <summary>The marks that were taken off the ends of numbers.</summary>
    public string[] Flags { get; }

    public int Count => _cells.Count;

    public bool HoldsNames => _cells.HoldsNames;

    public Cell this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _cells[row];
    }

    public static bool IsMostly(int count, int filled) =>
        count * 2 > filled && filled - count <= Math.Max(StraysAlwaysAllowed, StrayShare * filled);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNumber(Cell cell, out NumberText number)
    {
        switch (cell.Kind)
        {
            case CellKind.Digits or CellKind.CommaDigits:
                number = NumberText.Of(cell);
                return true;
            case CellKind.Number:
                double value = BitConverter.Int64BitsToDouble(cell.Payload);
                number = new NumberText(value, value, Unit.None);
                return true;
            case CellKind.Duration:
                double seconds = cell.Payload / (double)TimeSpan.TicksPerSecond;
                number = new NumberText(seconds, seconds, Unit.Clock);
                return true;
            case CellKind.Text when _numbers[cell.Payload] is { } parsed:
                number = parsed;
                return true;
            default:
                number = default;
                return false;
        }
    }

    public DateText? Date(Cell cell) =>
        cell.Kind switch
        {
            CellKind.Date => DateText.Of(cell),
            CellKind.Text => Dates[cell.Payload],
            _ => null,
        };

    /// <summary>Among numbers or dates, where a word such as "none" is a gap too.</summary>
    public bool IsGap(Cell cell) =>
        cell.Kind == CellKind.Missing || (cell.Kind == CellKind.Text && _gaps[cell.Payload]);

    /// <summary>In a column of any kind.</summary>
    public bool IsMissing(Cell cell) =>
        cell.Kind == CellKind.Missing || (cell.Kind == CellKind.Text && CellKeywords.IsMissing(Texts[cell.Payload]));

    public Column AsCategories() => Categories.Of(Name, _cells);

    /// <summary>The column as text, with an error for whoever uses it. The message must be safe already.</summary>
    public Column Unusable(CloudError error, string message)
    {
        Column text = AsCategories();
        return text with { Problem = new CloudException(error, [message]) };
    }

    public string[] StrayWarnings(double[] values, int count, string expected)
    {
        if (count == 0)
        {
            return [];
        }

        string strays = Wording.Count(count, "cell");
        string example = StrayExample(values);
        string warning = Wording.Line(
            $"Column '{Name}': left out {strays} such as '{example}', which is not {expected}."
        );
        if (Array.Exists(Texts, text => text.AsSpan().Count('\n') > 1))
        {
            warning +=
                " A cell spans several lines, so a quote that is not closed may have swallowed whole rows; "
                + "-Path gives its line.";
        }

        return [warning];
    }

    /// <summary>One of the cells that gave no value, though they are no gaps.</summary>
    public string StrayExample(double[] values) => Example(row => double.IsNaN(values[row]) && !IsGap(_cells[row]));

    /// <summary>The first matching text in ordinal order, which is the same for any order of rows.</summary>
    public string Example(Func<int, bool> matches)
    {
        string? first = Enumerable
            .Range(0, _cells.Count)
            .Where(matches)
            .Select(row => _cells.Text(_cells[row]).Trim())
            .Min(StringComparer.Ordinal);
        return Wording.Clip(first ?? "");
    }
}
