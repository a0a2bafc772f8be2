namespace Cloud.Core.Inference;

/// <summary>The rows in which every one of some columns has a value.</summary>
internal static class CompleteRows
{
    /// <summary>With fewer rows the costs of the models decide, whatever the data says.</summary>
    public const int Least = 10;

    /// <summary>The columns cut to those rows.</summary>
    public static Column[] Of(IReadOnlyList<Column> columns)
    {
        int total = Check(columns);
        if (total >= Least && !columns.Any(column => column.Values.AsSpan().Contains(double.NaN)))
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
            Column emptiest = columns.MaxBy(column => column.Values.Count(double.IsNaN))!;
            string cause =
                kept == total
                    ? ""
                    : Wording.Line(
                        $" Column '{emptiest.Name}' has no usable value in {emptiest.Values.Count(double.IsNaN):N0} of {total:N0} rows."
                    );
            throw new CloudException(
                CloudError.TooFewRows,
                $"Too few rows have a value for {string.Join(" and ", columns.Select(column => $"'{column.Name}'"))}: {kept}, where at least {Least} are needed.{cause} Give more rows; a few hundred make a verdict worth having."
            );
        }

        return [.. Enumerable.Range(0, total).Where(row => !dropped[row])];
    }

    /// <summary>Refuses columns that cannot be used together, and returns their length.</summary>
    public static int Check(IReadOnlyList<Column> columns)
    {
        Column first = columns[0];
        if (columns.FirstOrDefault(column => column.Count != first.Count) is { } other)
        {
            throw new CloudException(
                CloudError.LengthMismatch,
                $"'{first.Name}' has {Wording.Count(first.Count, "value")} but '{other.Name}' has {other.Count:N0}. Give one value of each for every observation, with $null where one is missing."
            );
        }

        if (
            columns.GroupBy(column => column.Values).FirstOrDefault(same => same.Count() > 1 && first.Count > 0) is
            { } twice
        )
        {
            throw new CloudException(
                CloudError.SameColumn,
                $"Column '{twice.First().Name}' is given twice. Name a different column for each role."
            );
        }

        if (first.Count == 0)
        {
            throw NoRows();
        }

        return columns.Select(column => column.Problem).FirstOrDefault(problem => problem is not null) is { } raised
            ? throw raised
            : first.Count;
    }

    public static CloudException NoRows() =>
        new(
            CloudError.NoRows,
            $"There are no rows to analyse. Pipe rows in or pass -Path, and check that no filter removed them all."
        );
}
