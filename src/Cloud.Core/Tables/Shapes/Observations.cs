namespace Cloud.Core.Tables;

/// <summary>What a histogram or a summary observed in each row's step. Both are 0 where it is unknown.</summary>
/// <param name="Amounts">The sum of the observations, or the number of them in a bucket.</param>
/// <param name="Counts">The number of all.</param>
/// <param name="WereTotals">The columns were running totals.</param>
internal sealed record Observations(double[] Amounts, double[] Counts, bool WereTotals)
{
    /// <summary>Null unless both columns hold numbers.</summary>
    public static Observations? Of(Column amounts, Column counts, int[] rowsInOrder)
    {
        if (amounts.Kind != ValueKind.Number || counts.Kind != ValueKind.Number)
        {
            return null;
        }

        bool HasBoth(int row) => double.IsFinite(amounts.Values[row] + counts.Values[row]);
        int[] rows = Array.FindAll(rowsInOrder, HasBoth);
        bool IsStill(Column column) => column.Values.At(rows).Distinct().Count() <= 1;
        double[] Present(Column column) => [.. column.Values.Select((value, row) => HasBoth(row) ? value : 0)];

        // After rate(), and in a gauge histogram, the two are no running totals.
        return RunningTotal.Matches("_total", counts.Values.At(rows)) || (IsStill(counts) && IsStill(amounts))
            ? Increments(amounts.Values, counts.Values, rows)
            : new Observations(Present(amounts), Present(counts), WereTotals: false);
    }

    /// <summary>The amount for one observation, in each row, of some series together.</summary>
    public static IEnumerable<double> Means(params Observations[] parts) =>
        Enumerable
            .Range(0, parts[0].Counts.Length)
            .Select(row => parts.Sum(part => part.Amounts[row]) / parts.Sum(part => part.Counts[row]));

    /// <summary>What each row adds to both totals. Rows with a reset, and the first, add nothing.</summary>
    private static Observations Increments(double[] amounts, double[] counts, int[] rows)
    {
        var added = new Observations(new double[counts.Length], new double[counts.Length], WereTotals: true);
        foreach (
            (int before, int row) in rows.Zip(rows.Skip(1)).Where(pair => counts[pair.Second] > counts[pair.First])
        )
        {
            added.Amounts[row] = amounts[row] - amounts[before];
            added.Counts[row] = counts[row] - counts[before];
        }

        return added;
    }
}
