namespace Cloud.Core.Comparisons;

/// <summary>Finds the columns of a recording that order its rows and divide them into runs.</summary>
internal static class RunKeys
{
    /// <summary>A baseline may lack the named time. Its rows are then taken in the order they have.</summary>
    public static Column? TimeIn(IReadOnlyList<Column> columns, ComparisonOptions options, bool isBaseline)
    {
        if (options.Time is null)
        {
            return columns.FirstOrDefault(HoldsMoments);
        }

        string[] names = NamesOf(columns);
        bool isAbsent = ColumnNames.Matches(names, options.Time).Length == 0;
        return isBaseline && isAbsent ? null : columns[ColumnNames.Resolve(names, options.Time)];
    }

    /// <summary>-Cluster, or else a column such as BenchmarkDotNet's Launch that no option names.</summary>
    public static Column? ClusterIn(IReadOnlyList<Column> columns, ComparisonOptions options)
    {
        if (options.Cluster is not null)
        {
            return columns[ColumnNames.Resolve(NamesOf(columns), options.Cluster)];
        }

        string?[] named =
        [
            options.Time,
            options.Target,
            .. options.GroupBy ?? [],
            .. options.Given ?? [],
            .. options.Columns ?? [],
        ];
        bool IsFree(Column column) => !named.Contains(column.Name, StringComparer.OrdinalIgnoreCase);
        return options.Baseline is null ? null : columns.Where(IsFree).FirstOrDefault(NumbersRuns);
    }

    private static string[] NamesOf(IReadOnlyList<Column> columns) => [.. columns.Select(column => column.Name)];

    /// <summary>A date that a summary repeats in every row orders nothing.</summary>
    private static bool HoldsMoments(Column column)
    {
        double first = Array.Find(column.Values, double.IsFinite);
        bool isEpoch =
            column.Kind == ValueKind.Number
            && TimeColumn.IsUsualName(column.Name)
            && EpochTime.UnitsPerSecond(first) is not null;
        bool isTime = isEpoch || column.Kind == ValueKind.Date;
        return isTime && column.Values.AsSpan().ContainsAnyExcept(first, double.NaN);
    }

    private static bool NumbersRuns(Column column) =>
        ColumnWords.IsRun(column.Name)
        && column.Values.All(double.IsInteger)
        && column.Values.Distinct().Count() < column.Count;
}
