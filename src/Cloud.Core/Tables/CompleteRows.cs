namespace Cloud.Core.Tables;

/// <summary>The rows in which every one of some columns has a value.</summary>
internal static class CompleteRows
{
    /// <summary>With fewer rows the costs of the models decide, whatever the data says.</summary>
    public const int Least = 10;

    /// <summary>The share of the rows whose loss is worth a warning.</summary>
    public const double HeavyLoss = 0.2;

    /// <summary>The columns cut to those rows.</summary>
    public static Column[] Of(IReadOnlyList<Column> columns)
    {
        int total = Check(columns);
        if (total >= Least && !columns.Any(column => column.HasGaps()))
        {
            return [.. columns];
        }

        int[] rows = Indices(columns);
        return [.. columns.Select(column => column.Take(rows))];
    }

    public static int[] Indices(IReadOnlyList<Column> columns)
    {
        int total = columns[0].Count;
        bool[] dropped = new bool[total];
        int kept = total;
        foreach (Column column in columns)
        {
            for (int row = 0; row < total; row++)
            {
                if (double.IsNaN(column.Values[row]) && !dropped[row])
                {
                    dropped[row] = true;
                    kept--;
                }
            }
        }

        if (kept < Least)
        {
            throw TooFewRows(columns, kept);
        }

        return [.. Enumerable.Range(0, total).Where(row => !dropped[row])];
    }

    /// <summary>Refuses columns that cannot be used together, and returns their length.</summary>
    public static int Check(IReadOnlyList<Column> columns)
    {
        Column first = columns[0];
        if (columns.FirstOrDefault(column => column.Count != first.Count) is { } other)
        {
            throw LengthMismatch(first, other);
        }

        if (first.Count == 0)
        {
            throw NoRows();
        }

        RequireDistinct(columns);
        foreach (Column column in columns)
        {
            if (column.Problem is { } problem)
            {
                throw problem;
            }
        }

        return first.Count;
    }

    public static void RequireDistinct(IEnumerable<Column> columns)
    {
        // Columns that share one array of values are the same column.
        var repeated = columns.GroupBy(column => column.Values).FirstOrDefault(same => same.Count() > 1);
        if (repeated is not null)
        {
            throw new CloudException(
                CloudError.SameColumn,
                $"Column '{repeated.First().Name}' is given twice. Name a different column for each role."
            );
        }
    }

    /// <summary>Null unless many rows were left out.</summary>
    public static string? LossWarning(long dropped, long total) =>
        dropped <= HeavyLoss * total
            ? null
            : Wording.Line($"{dropped:N0} of {total:N0} rows were left out. ")
                + "If rows go missing for a reason, the rest can mislead.";

    public static CloudException NoRows() =>
        new(
            CloudError.NoRows,
            $"There are no rows to analyse. Give rows or a file, and check that no filter removed them all."
        );

    private static int GapCount(Column column) => column.CountMissing();

    private static CloudException LengthMismatch(Column first, Column other)
    {
        const string Advice = "Give one value of each for every observation, with $null where one is missing.";
        string values = Wording.Count(first.Count, "value");
        return new CloudException(
            CloudError.LengthMismatch,
            $"'{first.Name}' has {values} but '{other.Name}' has {other.Count:N0}. {Advice}"
        );
    }

    private static CloudException TooFewRows(IReadOnlyList<Column> columns, int kept)
    {
        const string Advice = "Give more rows; a few hundred make a verdict worth having.";
        int total = columns[0].Count;
        string names = string.Join(" and ", columns.Select(column => $"'{column.Name}'").Distinct());
        string cause = "";
        if (kept < total)
        {
            Column emptiest = columns.MaxBy(GapCount)!;
            int gaps = GapCount(emptiest);
            cause = Wording.Line($" Column '{emptiest.Name}' has no usable value in {gaps:N0} of {total:N0} rows.");
        }

        return new CloudException(
            CloudError.TooFewRows,
            $"Too few rows have a value for {names}: {kept}, where at least {Least} are needed.{cause} {Advice}"
        );
    }
}
