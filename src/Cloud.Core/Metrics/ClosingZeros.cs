namespace Cloud.Core.Metrics;

/// <summary>
/// Notices a log that ends in zeros, as when an export fills in times that have no data yet. Columns that drop to zero
/// together look related.
/// </summary>
internal static class ClosingZeros
{
    /// <summary>A column with a larger share of zeros before the end has them as a matter of course.</summary>
    private const double MostEarlierZeros = 0.2;

    /// <summary>The closing run is more than so many times as long as any earlier one.</summary>
    private const int UnusualRun = 2;
    private const int MostNamesShown = 5;

    /// <summary>For rows in any order, where the zeros of a single column may come from sorting by it.</summary>
    public static string[] InInputOrder(IEnumerable<Column> columns)
    {
        Column[] ending = [.. columns.Where(column => Length(column) > 0)];
        return ending.Length < 2 ? [] : [Warning(ending)];
    }

    /// <summary>The columns of a timeline, with one shared warning on each that ends in zeros.</summary>
    public static Column[] Marked(Column[] series)
    {
        Column[] ending = Array.FindAll(series, column => Length(column) > 0);
        if (ending.Length == 0)
        {
            return series;
        }

        string warning = Warning(ending);
        return Array.ConvertAll(series, column =>
            ending.Contains(column) ? column with { Warnings = [.. column.Warnings, warning] } : column
        );
    }

    /// <summary>The number of closing zeros; 0 if they are nothing unusual for the column.</summary>
    private static int Length(Column column)
    {
        double last = Array.FindLast(column.Values, value => !double.IsNaN(value));

        // A counter that stands still has a rate of 0, though the log has no zeros.
        if (last != 0 || column.IsRate || column.Kind is not (ValueKind.Number or ValueKind.Duration))
        {
            return 0;
        }

        ReadOnlySpan<double> values = column.WithoutGaps().Values;
        ReadOnlySpan<double> earlier = values[..(values.LastIndexOfAnyExcept(0.0) + 1)];
        int closing = values.Length - earlier.Length;
        bool isFlag = !earlier.ContainsAnyExcept(0.0, 1.0);
        bool areUsual = earlier.Count(0.0) > MostEarlierZeros * earlier.Length;
        return isFlag || areUsual || closing <= UnusualRun * LongestRun(earlier) ? 0 : closing;
    }

    private static int LongestRun(ReadOnlySpan<double> values)
    {
        int longest = 0;
        int run = 0;
        foreach (double value in values)
        {
            run = value == 0 ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return longest;
    }

    private static string Warning(Column[] ending)
    {
        string names = Wording.List(ending.Select(column => column.Name).Order(StringComparer.Ordinal), MostNamesShown);
        return Wording.Line($"The data closes with {Wording.Count(ending.Min(Length), "row")} of zeros in {names}, ")
            + "which can make or hide a relation. If the zeros stand for no data, leave those rows out.";
    }
}
