using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>The runs of both sides, one below the other. The baseline's come first, and each is in order of time.</summary>
internal sealed class RunTable
{
    private readonly RunSplit _split;

    /// <summary>The first row of each run, and then the number of rows.</summary>
    private readonly int[] _starts;

    /// <param name="runs">The recordings under test.</param>
    /// <param name="options">Checked.</param>
    /// <exception cref="CloudException">A side has no rows, or the time or the cluster cannot be used.</exception>
    public RunTable(IReadOnlyList<IReadOnlyList<Column>> runs, ComparisonOptions options)
    {
        IReadOnlyList<Column>[] recordings = [.. options.Baseline ?? [], .. runs];
        Column?[][] matches = ColumnMatch.Across(recordings);
        Column?[] times =
        [
            .. recordings.Select((columns, i) => TimeIn(columns, options, i >= recordings.Length - runs.Count)),
        ];
        Column?[] clusters = Array.ConvertAll(recordings, columns => ClusterIn(columns, options));
        _split = new RunSplit(Array.ConvertAll(recordings, RowCountOf), times, clusters, options);
        FollowsBaseline = options.Baseline is null;
        RequireBothSides();

        _starts = new int[Runs.Length + 1];
        for (int run = 0; run < Runs.Length; run++)
        {
            _starts[run + 1] = _starts[run] + Runs[run].Rows.Length;
        }

        bool IsAmong(Column?[] roles, Column?[] versions) =>
            versions.Zip(roles).Any(pair => pair.First is not null && ReferenceEquals(pair.First, pair.Second));
        Times = _split.StackedTimes();
        Time = times[^1];
        Step = options.Step is null ? null : _split.Clock!.ReadStep(options.Step);
        Header = [.. matches.Select(versions => versions.OfType<Column>().Last().Name)];
        Columns =
        [
            .. matches
                .Where(versions => !IsAmong(times, versions) && !IsAmong(clusters, versions))
                .Select(versions => StackedColumn.Of(versions, Runs)),
        ];
        Warnings = [.. times.SelectMany(time => time?.Warnings ?? []).Distinct(), .. _split.Warnings];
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

    /// <summary>-Step, in the unit of the times.</summary>
    public double? Step { get; }

    /// <summary>The run goes on from the baseline, in one log.</summary>
    public bool FollowsBaseline { get; }

    public int RowCount => _starts[^1];

    public int BaselineRowCount => _starts[Runs.Count(run => run.IsBaseline)];

    public string[] Warnings { get; }

    /// <summary>The first and the last time of a run. A limit that the options set counts as one of them.</summary>
    public (double First, double Last) SpanOf(int run)
    {
        (double first, double last) = (Times[_starts[run]], Times[_starts[run + 1] - 1]);
        bool isCutOut = !Runs[run].IsBaseline && Clock is not null && Runs.Count(other => !other.IsBaseline) == 1;
        return isCutOut ? (Since ?? first, Math.Min(Until ?? last, Clock!.Last)) : (first, last);
    }

    /// <summary>Whether a time lies in the first twentieth of a run that was recorded apart from its baseline.</summary>
    public bool IsAtStartOfOwnRun(double time)
    {
        const double StartShare = 0.05;
        (double first, double last) = SpanOf(Runs.Length - 1);
        return !FollowsBaseline && time - first < StartShare * (last - first);
    }

    /// <summary>Some rows, in ascending order, divided among the runs that have any of them.</summary>
    [MethodImpl(Compile.HotLoop)]
    public (int Run, int[] Rows)[] ByRun(int[] rows)
    {
        List<(int, int[])> parts = [];
        for (int start = 0; start < rows.Length; )
        {
            int found = Array.BinarySearch(_starts, rows[start]);
            int run = found >= 0 ? found : ~found - 1;
            int next = Array.BinarySearch(rows, _starts[run + 1]);
            int end = next >= 0 ? next : ~next;
            parts.Add((run, rows[start..end]));
            start = end;
        }

        return [.. parts];
    }

    /// <summary>A column in some rows, with its gaps.</summary>
    public Metric MetricOf(StackedColumn column, (int Run, int[] Rows)[] parts)
    {
        Trace[] Side(bool isBaseline) =>
            [
                .. parts
                    .Where(part => Runs[part.Run].IsBaseline == isBaseline && column.IsIn[part.Run])
                    .Select(part => new Trace(Times.At(part.Rows), column.Column.Values.At(part.Rows))),
            ];
        return new Metric(Side(isBaseline: true), Side(isBaseline: false));
    }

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

    /// <summary>A baseline may lack the named time. Its rows are then taken in the order they have.</summary>
    private static Column? TimeIn(IReadOnlyList<Column> columns, ComparisonOptions options, bool isRequired)
    {
        if (options.Time is null)
        {
            return columns.FirstOrDefault(HoldsMoments);
        }

        string[] names = [.. columns.Select(column => column.Name)];
        return isRequired || ColumnNames.Matches(names, options.Time).Length > 0
            ? columns[ColumnNames.Resolve(names, options.Time)]
            : null;
    }

    /// <summary>A date that a summary repeats in every row orders nothing.</summary>
    private static bool HoldsMoments(Column column)
    {
        double first = Array.Find(column.Values, double.IsFinite);
        bool isEpoch =
            column.Kind == ValueKind.Number
            && TimeColumn.IsUsualName(column.Name)
            && EpochTime.UnitsPerSecond(first) is not null;
        return (isEpoch || column.Kind == ValueKind.Date)
            && column.Values.AsSpan().ContainsAnyExcept(first, double.NaN);
    }

    private static Column? ClusterIn(IReadOnlyList<Column> columns, ComparisonOptions options)
    {
        string[] names = [.. columns.Select(column => column.Name)];
        if (options.Cluster is not null)
        {
            return columns[ColumnNames.Resolve(names, options.Cluster)];
        }

        string?[] roles = [options.Time, options.Target, .. options.GroupBy ?? [], .. options.Columns ?? []];
        bool HasRole(Column column) => roles.Contains(column.Name, StringComparer.OrdinalIgnoreCase);
        bool NumbersRuns(Column column) =>
            ColumnWords.IsRun(column.Name)
            && column.Values.All(double.IsInteger)
            && column.Values.Distinct().Count() < column.Count;
        return options.Baseline is null
            ? null
            : columns.FirstOrDefault(column => NumbersRuns(column) && !HasRole(column));
    }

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
