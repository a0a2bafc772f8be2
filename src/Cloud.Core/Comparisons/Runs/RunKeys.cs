namespace Cloud.Core.Comparisons;

/// <summary>Finds the columns of a recording that order its rows and divide them into runs.</summary>
internal static class RunKeys
{
    /// <summary>The time of each recording, the baseline's first. Null where there is none.</summary>
    public static Column?[] TimesIn(IReadOnlyList<Column>[] recordings, ComparisonOptions options)
    {
        if (options.Time is { } name)
        {
            int baselineCount = options.Baseline?.Count ?? 0;
            return [.. recordings.Select((columns, i) => NamedTimeIn(columns, name, isBaseline: i < baselineCount))];
        }

        // A run that died at once has a single time, which only the other recordings show to be one.
        Column?[] found = Array.ConvertAll(recordings, columns => columns.FirstOrDefault(HoldsMoments));
        bool IsTimeOfOthers(Column column) => found.Any(time => time?.Name == column.Name) && HoldsTimes(column);
        return [.. found.Zip(recordings, (time, columns) => time ?? columns.FirstOrDefault(IsTimeOfOthers))];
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

    /// <summary>A baseline may lack it. Its rows are then taken in the order they have.</summary>
    private static Column? NamedTimeIn(IReadOnlyList<Column> columns, string name, bool isBaseline)
    {
        string[] names = NamesOf(columns);
        bool isAbsent = ColumnNames.Matches(names, name).Length == 0;
        return isBaseline && isAbsent ? null : columns[ColumnNames.Resolve(names, name)];
    }

    private static string[] NamesOf(IReadOnlyList<Column> columns) => [.. columns.Select(column => column.Name)];

    /// <summary>A date that a summary repeats in every row orders nothing.</summary>
    private static bool HoldsMoments(Column column) =>
        HoldsTimes(column)
        && column.Values.AsSpan().ContainsAnyExcept(Array.Find(column.Values, double.IsFinite), double.NaN);

    private static bool HoldsTimes(Column column)
    {
        double first = Array.Find(column.Values, double.IsFinite);
        bool isEpoch =
            column.Kind == ValueKind.Number
            && TimeColumn.IsUsualName(column.Name)
            && EpochTime.UnitsPerSecond(first) is not null;
        return isEpoch || column.Kind == ValueKind.Date;
    }

    private static bool NumbersRuns(Column column) =>
        ColumnWords.IsRun(column.Name)
        && column.Values.All(double.IsInteger)
        && column.Values.Distinct().Count() < column.Count;
}
