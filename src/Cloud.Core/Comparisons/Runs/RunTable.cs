using Cloud.Core.Metrics;
using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>
/// The runs of both sides, one below the other. The baseline's come first, and each is in order of time.
/// </summary>
internal sealed class RunTable
{
    private readonly RunSplit _split;

    /// <summary>The first row of each run, and then the number of rows.</summary>
    private readonly int[] _starts;

    /// <param name="runs">The recordings under test.</param>
    /// <param name="options">Checked.</param>
    /// <param name="scheduler">Stacks the columns.</param>
    /// <exception cref="CloudException">A side has no rows, or the time or the cluster cannot be used.</exception>
    public RunTable(IReadOnlyList<IReadOnlyList<Column>> runs, ComparisonOptions options, Scheduler scheduler)
    {
        IReadOnlyList<Column>[] recordings = [.. options.Baseline ?? [], .. runs];
        if (!options.IsCompleted)
        {
            recordings =
            [
                .. recordings.Zip(AbsentCounters.Of(recordings), (own, absent) => own.Concat(absent).ToArray()),
            ];
        }

        Column?[] times = RunKeys.TimesIn(recordings, options);
        Column?[] clusters = Array.ConvertAll(recordings, columns => RunKeys.ClusterIn(columns, options));
        _split = new RunSplit(Array.ConvertAll(recordings, RowCountOf), times, clusters, options);
        FollowsBaseline = options.Baseline is null;
        RequireBothSides();

        _starts = StartsOf(Runs);
        BaselineRowCount = _starts[Runs.Count(run => run.IsBaseline)];
        Times = _split.StackedTimes();
        Time = times[^1];
        Step = options.Step is null ? null : _split.Clock!.ReadStep(options.Step);
        Warnings = [.. times.SelectMany(time => time?.Warnings ?? []).Distinct(), .. _split.Warnings];

        Column?[][] matches = ColumnMatch.Across(recordings);
        Header = [.. matches.Select(versions => versions.OfType<Column>().Last().Name)];
        Column?[][] others = Array.FindAll(matches, versions =>
            !IsAmong(times, versions) && !IsAmong(clusters, versions)
        );
        Columns = scheduler.Map(others.Length, i => StackedColumn.Of(others[i], Runs));
        Tally = K6Columns.WorkAmong(Columns.Select(column => column.Column)) is { } work ? work.Ones() : null;
        AllParts = [.. Runs.Select((run, i) => PartOf(i, [.. Enumerable.Range(_starts[i], run.Rows.Length)]))];
    }

    public Run[] Runs => _split.Runs;

    /// <summary>All but the time and the cluster.</summary>
    public StackedColumn[] Columns { get; }

    /// <summary>The names of all columns.</summary>
    public string[] Header { get; }

    /// <summary>Of each row. Without a time, its place in its run.</summary>
    public double[] Times { get; }

    /// <summary>As the last recording has it.</summary>
    public Column? Time { get; }

    /// <summary>Null unless both sides have a time.</summary>
    public LogClock? Clock => _split.IsTimed ? _split.Clock : null;

    public double? Since => _split.Since;

    public double? Until => _split.Until;

    /// <summary>The options set where the run starts or ends.</summary>
    public bool IsCut => (Since ?? Until) is not null;

    /// <summary>-Step, in the unit of the times.</summary>
    public double? Step { get; }

    /// <summary>The run goes on from the baseline, in one log.</summary>
    public bool FollowsBaseline { get; }

    /// <summary>Each row has the samples of only some metrics, as in k6's output.</summary>
    public bool IsOfSamples => Array.Exists(Columns, column => column.Column.Sample != SampleKind.None);

    /// <summary>A 1 for each row that counts as an event, and NaN for the others. Null if all count.</summary>
    public double[]? Tally { get; }

    public int RowCount => _starts[^1];

    public int BaselineRowCount { get; }

    /// <summary>All the rows of each run.</summary>
    public RunPart[] AllParts { get; }

    public string[] Warnings { get; }

    /// <summary>The first and the last time of a run. A limit that the options set counts as one of them.</summary>
    public (double First, double Last) SpanOf(int run)
    {
        (double first, double last) = (Times[_starts[run]], Times[_starts[run + 1] - 1]);
        bool isCutOut = !Runs[run].IsBaseline && Clock is not null && Runs.Count(other => !other.IsBaseline) == 1;
        return isCutOut ? (Since ?? first, Math.Min(Until ?? last, Clock!.Last)) : (first, last);
    }

    /// <summary>
    /// Whether a time lies in the first twentieth of a run that was recorded apart from its baseline.
    /// </summary>
    public bool IsAtStartOfOwnRun(double time)
    {
        const double StartShare = 0.05;
        (double first, double last) = SpanOf(Runs.Length - 1);
        return !FollowsBaseline && time - first < StartShare * (last - first);
    }

    /// <summary>Some rows, in ascending order, divided among the runs that have any of them.</summary>
    [MethodImpl(Compile.HotLoop)]
    public RunPart[] ByRun(int[] rows)
    {
        List<RunPart> parts = [];
        for (int start = 0; start < rows.Length; )
        {
            int found = Array.BinarySearch(_starts, rows[start]);
            int run = found >= 0 ? found : ~found - 1;
            int next = Array.BinarySearch(rows, _starts[run + 1]);
            int end = next >= 0 ? next : ~next;
            parts.Add(PartOf(run, rows[start..end]));
            start = end;
        }

        return [.. parts];
    }

    /// <summary>The rows of each combination of the keys' values, by its name.</summary>
    public SortedDictionary<string, int[]> Split(StackedColumn[] keys) =>
        RowGroups.Of(Array.ConvertAll(keys, key => key.Column), RowCount);

    /// <summary>The column that an option names.</summary>
    /// <exception cref="CloudException">No column fits, or it is the time or the cluster.</exception>
    public StackedColumn Named(string name)
    {
        string found = Header[ColumnNames.Resolve(Header, name)];
        return Array.Find(Columns, column => column.Name == found)
            ?? throw new CloudException(CloudError.SameColumn, $"'{found}' is given twice. Give each column one role.");
    }

    private static int RowCountOf(IReadOnlyList<Column> columns)
    {
        if (columns.FirstOrDefault(column => column.Count != columns[0].Count) is { } uneven)
        {
            throw new CloudException(
                CloudError.LengthMismatch,
                $"'{uneven.Name}' has {uneven.Count:N0} rows and '{columns[0].Name}' has {columns[0].Count:N0}."
            );
        }

        return columns.Count == 0 ? 0 : columns[0].Count;
    }

    private static int[] StartsOf(Run[] runs)
    {
        int[] starts = new int[runs.Length + 1];
        for (int run = 0; run < runs.Length; run++)
        {
            starts[run + 1] = starts[run] + runs[run].Rows.Length;
        }

        return starts;
    }

    /// <summary>Whether in any recording a column's version is the one with a role.</summary>
    private static bool IsAmong(Column?[] roles, Column?[] versions) =>
        versions.Zip(roles).Any(pair => pair.First is not null && ReferenceEquals(pair.First, pair.Second));

    private RunPart PartOf(int run, int[] rows) => new(run, Runs[run].IsBaseline, rows, Times.At(rows));

    private void RequireBothSides()
    {
        if (Array.TrueForAll(Runs, run => run.IsBaseline))
        {
            throw Since is null
                ? CompleteRows.NoRows()
                : _split.Clock!.Refusal("-Until", "leaves no row from -Since on");
        }

        if (!Runs[0].IsBaseline)
        {
            string advice = FollowsBaseline ? "Give a log that starts before -Since" : "Check the files of -Baseline";
            throw new CloudException(CloudError.TooFewRows, $"The baseline has no rows. {advice}.");
        }
    }
}
