using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>Divides the rows of the recordings into the runs of the two sides, each in order of time.</summary>
internal sealed class RunSplit
{
    private readonly Column?[] _times;
    private readonly Column?[] _clusters;
    private readonly int _baselineCount;

    /// <param name="rowCounts">Of each recording, the baseline's first.</param>
    /// <param name="times">Of each recording. Null where there is none.</param>
    /// <param name="clusters">Likewise.</param>
    /// <param name="options">Checked.</param>
    /// <exception cref="CloudException">The time cannot be used, or -Since or -Until does not fit it.</exception>
    public RunSplit(int[] rowCounts, Column?[] times, Column?[] clusters, ComparisonOptions options)
    {
        (_times, _clusters, _baselineCount) = (times, clusters, options.Baseline?.Count ?? 0);
        Column[] ofRuns = [.. times[_baselineCount..].OfType<Column>()];
        if (ofRuns.Length > 0)
        {
            Column time = ofRuns is [var only]
                ? only
                : ofRuns[0] with
                {
                    Values = [.. ofRuns.SelectMany(one => one.Values)],
                };
            bool needsSpan = options.Baseline is null || (options.Since ?? options.Until) is not null;
            Clock = needsSpan ? TimeGrid.ClockOf(time, options.Culture) : TimeGrid.ClockOfAnySpan(time);
            if (needsSpan)
            {
                (Since, Until) = Clock.ReadLimits(options.Since, options.Until);
                Since ??= options.IsHistory ? HistoryRows.Middle(time, Until.Value) : null;
            }
        }

        Runs = [.. rowCounts.SelectMany(RunsOf).OrderByDescending(run => run.IsBaseline)];
    }

    /// <summary>That of the runs under test. Null without a time.</summary>
    public LogClock? Clock { get; }

    public double? Since { get; }

    public double? Until { get; }

    /// <summary>The baseline's come first.</summary>
    public Run[] Runs { get; }

    /// <summary>Every recording has a time. Otherwise only the order of the rows counts.</summary>
    public bool IsTimed => !_times.Contains(null);

    /// <summary>The rows that are in no run, since they lack a time or a cluster.</summary>
    public IEnumerable<string> Warnings =>
        from columns in new[] { _times, _clusters }
        let lost = columns.Sum(column => column?.CountMissing() ?? 0)
        where lost > 0
        let name = columns.OfType<Column>().Last().Name
        select Wording.Line($"Left out {Wording.Count(lost, "row")} with no value for '{name}'.");

    /// <summary>The time of each row of each run in turn, in the unit of <see cref="Clock"/>.</summary>
    [MethodImpl(Compile.HotLoop)]
    public double[] StackedTimes()
    {
        double[] stacked = new double[Runs.Sum(run => run.Rows.Length)];
        int start = 0;
        foreach (Run run in Runs)
        {
            Column? time = IsTimed ? _times[run.Recording] : null;
            double scale = time is null ? 1 : ScaleOf(time, run);
            for (int i = 0; i < run.Rows.Length; i++)
            {
                stacked[start + i] = time is null ? i : scale * time.Values[run.Rows[i]];
            }

            start += run.Rows.Length;
        }

        return stacked;
    }

    /// <summary>One file may count in milliseconds since 1970, and another write dates.</summary>
    private double ScaleOf(Column time, Run run)
    {
        double? units = time.Kind == ValueKind.Number ? EpochTime.UnitsPerSecond(time.Values[run.Rows[0]]) : 1;
        return Clock!.UnitsPerSecond / units ?? 1;
    }

    private IEnumerable<Run> RunsOf(int rowCount, int recording)
    {
        Column? time = _times[recording];
        int[] rows = [.. Enumerable.Range(0, rowCount)];
        if (time is not null)
        {
            TimeGrid.RequireTimes(time);
            rows = InOrder(time.RowsWithValue(rows), time.Values);
        }

        if (recording < _baselineCount)
        {
            return ByCluster(recording, rows, isBaseline: true);
        }

        if ((Since ?? Until) is null)
        {
            return ByCluster(recording, rows, isBaseline: false);
        }

        double[] times = time!.Values.At(rows);
        int first = Since is { } since ? Sorting.CountBelow(times, since) : 0;
        int end = Until is { } until ? Sorting.CountBelow(times, Math.BitIncrement(until)) : rows.Length;
        int[] earlier = _baselineCount == 0 ? rows[..first] : [];
        return ByCluster(recording, earlier, isBaseline: true)
            .Concat(ByCluster(recording, rows[first..Math.Max(first, end)], isBaseline: false));
    }

    private static int[] InOrder(int[] rows, double[] times)
    {
        double[] own = times.At(rows);
        return Sorting.IsAscending(own) ? rows : rows.At(Sorting.ByValue(own));
    }

    private IEnumerable<Run> ByCluster(int recording, int[] rows, bool isBaseline)
    {
        IEnumerable<int[]> parts = _clusters[recording] is { } cluster
            ? RowGroups.ByValue(cluster.Take(rows)).Select(group => rows.At(group.Rows))
            : [rows];
        return parts.Where(part => part.Length > 0).Select(part => new Run(recording, part, isBaseline));
    }
}
