namespace Cloud.Core.Reading;

/// <summary>
/// Judges the names that another reader took from a file's first line, by the rows below them. It is stricter than
/// <see cref="HeaderFinder"/>, since that reader may be right where this module would have guessed otherwise.
/// </summary>
/// <param name="names">Empty where the line had no name.</param>
/// <param name="rows">The opening rows, each as wide as the names.</param>
internal sealed class MistakenHeader(string[] names, List<string[]> rows)
{
    /// <summary>Four cells of data are in ascending or descending order by chance once in twelve times.</summary>
    private const int LeastNamesOfScale = 4;

    private const int LeastCountingNames = 3;

    /// <summary>
    /// Whether the names leave room for any doubt. Plain words do not, which spares most tables the rest.
    /// </summary>
    public static bool IsPossible(string[] names) =>
        names.Skip(1).Contains("") || names.Any(name => name.AsSpan().ContainsAny(";\t") || IsValue(name));

    /// <summary>A delimiter that is still in the first name and in every cell below it.</summary>
    public char? UnsplitDelimiter() =>
        ";\t"
            .Cast<char?>()
            .FirstOrDefault(mark =>
                rows.Prepend(names).All(row => row[0].Contains(mark!.Value, StringComparison.Ordinal))
            );

    /// <summary>The names are a title or a row of groups, and a row of words below them names the columns.</summary>
    public bool IsTitle()
    {
        Layout layout = HeaderFinder.Find([names, .. rows], headerRow: null);
        if (layout.HeaderRow < 0 || layout.Names.SequenceEqual(HeaderFinder.Names(names)))
        {
            return false;
        }

        // The lower row of a header in two levels is the first of the rows.
        return !rows[Math.Max(0, layout.HeaderRow - 1)].Any(IsValue);
    }

    /// <summary>Each column of values has a value for its name, and most of those could be one of its cells.</summary>
    public bool IsData()
    {
        int[] columns =
        [
            .. Enumerable
                .Range(0, names.Length)
                .Where(column => HoldsValues(column) && !CellKeywords.IsMissingNumber(names[column])),
        ];
        string[] labels = Array.ConvertAll(columns, column => names[column]);
        return labels.Length > 0
            && labels.All(IsValue)
            && !AreScale(labels)
            && 2 * columns.Count(FitsItsColumn) >= columns.Length;
    }

    private static bool IsValue(string text) =>
        text.AsSpan().ContainsAnyInRange('0', '9') && CellKeywords.IsValue(text);

    /// <summary>NaN for any other text.</summary>
    private static double NumberIn(string text) => NumberText.Parse(text)?.WithDot ?? double.NaN;

    /// <summary>Values that do name columns: years, days, a count from 0 or 1, or wavelengths in their order.</summary>
    private static bool AreScale(string[] labels)
    {
        double[] numbers = Array.ConvertAll(labels, NumberIn);
        double[] steps = Vectors.Steps(numbers);
        bool areYears = numbers.All(number =>
            number is >= HeaderFinder.EarliestYear and <= HeaderFinder.LatestYear && double.IsInteger(number)
        );
        bool counts =
            (labels.Length >= LeastCountingNames || numbers[0] is 0 or 1)
            && steps.Length > 0
            && steps.All(step => step == 1);
        bool areOrdered =
            labels.Length >= LeastNamesOfScale && (steps.All(step => step > 0) || steps.All(step => step < 0));
        return areYears || counts || areOrdered;
    }

    private bool HoldsValues(int column)
    {
        string[] cells = [.. rows.Select(row => row[column]).Where(cell => !CellKeywords.IsMissingNumber(cell))];
        return 2 * cells.Count(IsValue) > cells.Length;
    }

    /// <summary>A date above dates, or a number that is no further from the column's range than that is wide.</summary>
    private bool FitsItsColumn(int column)
    {
        if (CellKeywords.IsDate(names[column]))
        {
            return rows.Any(row => CellKeywords.IsDate(row[column]));
        }

        double[] numbers = [.. rows.Select(row => NumberIn(row[column])).Where(double.IsFinite)];
        if (numbers.Length == 0)
        {
            return false;
        }

        double range = numbers.Max() - numbers.Min();
        double name = NumberIn(names[column]);
        return name >= numbers.Min() - range && name <= numbers.Max() + range;
    }
}
