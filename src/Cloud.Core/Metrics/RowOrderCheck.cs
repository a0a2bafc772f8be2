namespace Cloud.Core.Metrics;

/// <summary>
/// Notices time series that are being treated as independent rows. Two of those look related whether or not they are
/// (Yule, 1926). One alone does no harm, and nor does a table that is merely sorted by a column.
/// </summary>
/// <param name="Drifting">The names of the columns that drift, if two or more do.</param>
/// <param name="ClosingZeroWarnings">On columns that end in zeros which they do not otherwise have.</param>
internal sealed record RowOrderCheck(IReadOnlyList<string> Drifting, string[] ClosingZeroWarnings)
{
    private const int LeastRows = 30;
    private const int LeastLevels = 3;
    private const int MostNamesShown = 5;

    /// <summary>
    /// With this autocorrelation in both, the variance of their correlation is doubled (Bartlett, 1935).
    /// </summary>
    private const double StrongAutocorrelation = 0.6;

    /// <summary>Two unrelated columns with this trend correlate by a quarter.</summary>
    private const double StrongTrend = 0.5;

    public string[] Warnings => [.. DriftWarnings(), .. ClosingZeroWarnings];

    /// <summary>The variables must still be in the order of the input.</summary>
    public static RowOrderCheck Of(IReadOnlyList<Variable> variables)
    {
        Variable[] graded =
        [
            .. variables.Where(column =>
                column is { RowCount: >= LeastRows, IsText: false, LevelCount: >= LeastLevels }
            ),
        ];
        Variable? key = Array.Find(graded, IsSortKey);
        string[] drifting =
        [
            .. graded
                .Where(column => Drifts(column, isTableSorted: key is not null))
                .Select(column => column.Name)
                .Order(StringComparer.Ordinal),
        ];
        return new RowOrderCheck(
            drifting.Length > 1 ? drifting : [],
            [.. ClosingZeros.InInputOrder(variables.Select(variable => variable.Source))]
        );
    }

    /// <summary>The warnings that bear on one pair of the columns.</summary>
    public string[] WarningsFor(string x, string y) =>
        Drifting.Contains(x) && Drifting.Contains(y) ? Warnings : ClosingZeroWarnings;

    public static string DriftWarning(IEnumerable<string> names) =>
        Wording.Line(
            $"The values of {Wording.List(names, MostNamesShown)} trend or follow on from one row to the next, "
        )
        + "which makes unrelated columns look related. "
        + "If the rows are a time series, name the time column with -Time.";

    private string[] DriftWarnings() => Drifting.Count == 0 ? [] : [DriftWarning(Drifting)];

    /// <summary>It never falls, or never rises.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static bool IsSortKey(Variable column)
    {
        int[] ranks = column.Ranks;
        int direction = Math.Sign(ranks[^1] - ranks[0]);
        for (int row = 1; row < ranks.Length; row++)
        {
            if (direction * (ranks[row] - ranks[row - 1]) < 0)
            {
                return false;
            }
        }

        return direction != 0;
    }

    /// <summary>By the correlation of the ranks with the previous row's, and with the row number.</summary>
    private static bool Drifts(Variable column, bool isTableSorted)
    {
        if (isTableSorted && IsSortKey(column))
        {
            return true;
        }

        (double autocorrelation, double trend) = Persistence(column.Ranks);
        if (!isTableSorted)
        {
            return autocorrelation > StrongAutocorrelation || Math.Abs(trend) > StrongTrend;
        }

        // Whatever depends on the key trends with it. Its steps are then noise, and each undoes half of the last.
        return autocorrelation > StrongAutocorrelation
            && Persistence(Steps(column.Ranks)).Autocorrelation > (StrongAutocorrelation - 1) / 2;
    }

    private static int[] Steps(int[] ranks) => [.. ranks.Zip(ranks.Skip(1), (earlier, later) => later - earlier)];

    /// <summary>
    /// The autocorrelation at lag 1, and the correlation with the row number. Both are 0 for a constant.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    private static (double Autocorrelation, double Trend) Persistence(int[] values)
    {
        long total = 0;
        foreach (int value in values)
        {
            total += value;
        }

        double rows = values.Length;
        double mean = total / rows;
        (double squares, double withPrevious, double withRow, double previous) = (0, 0, 0, 0);
        for (int row = 0; row < values.Length; row++)
        {
            double deviation = values[row] - mean;
            squares += deviation * deviation;
            withPrevious += deviation * previous;
            withRow += deviation * row;
            previous = deviation;
        }

        double rowSquares = rows * ((rows * rows) - 1) / 12;
        return squares > 0 ? (withPrevious / squares, withRow / Math.Sqrt(squares * rowSquares)) : (0, 0);
    }
}
