using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Reads the files of one side. Files of the same series are separate runs, and others are parts of one.
/// </summary>
internal static class RunFiles
{
    /// <summary>
    /// Either side may lack any column, which the comparison then reports. Only the run must have the time.
    /// </summary>
    public static TableRequest RequestFor(ComparisonOptions options, ReadOptions reading)
    {
        string?[] roles =
        [
            options.Target,
            options.Cluster,
            options.Label,
            .. options.GroupBy ?? [],
            .. options.Given ?? [],
        ];
        string[] named =
        [
            .. roles.Concat(options.Columns ?? []).OfType<string>().Where(name => !ColumnNames.IsWildcard(name)),
        ];
        return TableRequest.Matching(include: null, exclude: null, reading with { ForComparison = true }) with
        {
            Names = options.Time is null ? named : [options.Time, .. named],
            Optional = named,
            LaterPatterns = [.. options.Columns ?? [], .. options.ExcludedColumns ?? []],
            TimeName = options.Time,
            KeepsSources = true,
            Referenced = [.. options.ExcludedColumns ?? [], .. options.WorseByColumn?.Keys ?? []],
        };
    }

    /// <summary>Reads both sides at the same time. The baseline's progress stands for both.</summary>
    public static (Table[] Runs, Table[] Baseline) ReadSides(
        string[] runs,
        string[] baseline,
        TableRequest request,
        Scheduler scheduler
    )
    {
        Table[] ReadRuns() => Read(runs, request, mayLackTime: false, scheduler.Quiet);
        Table[] ReadBaseline() => Read(baseline, request, mayLackTime: true, scheduler);
        Table[][] sides = scheduler.Quiet.Map(2, side => side == 0 ? ReadRuns() : ReadBaseline());
        return (sides[0], sides[1]);
    }

    /// <param name="paths">Of one side.</param>
    /// <param name="request">From <see cref="RequestFor"/>.</param>
    /// <param name="mayLackTime">A file without the time is taken in the order of its rows.</param>
    /// <param name="scheduler">Runs the reading.</param>
    private static Table[] Read(string[] paths, TableRequest request, bool mayLackTime, Scheduler scheduler)
    {
        Table ReadAsOne(IReadOnlyList<string> files) =>
            BenchmarkTables.Reshape(
                TableFiles.ReadWithAnyTime(files, request with { Log = new ReadLog() }, mayLackTime, scheduler)
            );

        // Pages are parts of one reply, and the last may be empty.
        bool IsWhole(Table table) => paths.Length == 1 || !table.Server.LacksPage;
        Table[] apart = [.. paths.Select(path => ReadAsOne([path])).TakeWhile(IsWhole)];
        if (apart.Length < paths.Length)
        {
            return [ReadAsOne(paths)];
        }

        bool areRuns =
            apart.Length <= 1 || (HoldSameSeries(apart, request) && !SavedReplies.AreParts(apart, request.TimeName));
        return areRuns ? apart : [ReadAsOne(paths)];
    }

    private static bool HoldSameSeries(Table[] tables, TableRequest request)
    {
        HashSet<string> SeriesIn(Table table, bool byLabels)
        {
            Column? time =
                request.TimeName is { } name && ColumnNames.Matches(table.Header, name).Length == 1
                    ? table[name]
                    : null;
            IEnumerable<Column> series = table.Columns.Where(column =>
                !ReferenceEquals(column, time) && column.Kind != ValueKind.Date
            );
            return new(
                series.Select(column => (byLabels ? column.Series?.Key : null) ?? column.Name),
                StringComparer.OrdinalIgnoreCase
            );
        }

        // Such a file holds one metric, which goes by the file's name.
        HashSet<string> first = SeriesIn(tables[0], byLabels: true);
        bool isUnnamed =
            request.TimeName is not null
            && first.All(name =>
                SeriesName.MetricOf(name).Equals(SeriesName.Unnamed, StringComparison.OrdinalIgnoreCase)
            );
        bool AreAlike(bool byLabels) =>
            SavedReplies.AreMostlyShared([.. tables.Select(table => SeriesIn(table, byLabels))]);
        return !isUnnamed && (AreAlike(byLabels: true) || AreAlike(byLabels: false));
    }
}
