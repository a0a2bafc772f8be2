namespace Cloud.Core.Comparisons;

/// <summary>Some rows that are compared with each other.</summary>
/// <param name="Name">Null for the whole run.</param>
/// <param name="Parts">Its rows in each run that has any.</param>
internal sealed record RowGroup(string? Name, (int Run, int[] Rows)[] Parts)
{
    public int RowCount => Parts.Sum(part => part.Rows.Length);
}

/// <summary>
/// Finds the endpoints, hosts or benchmarks of a table. A designed table, such as a suite of benchmarks or a panel of
/// hosts, is split by all its keys together, and has no meaningful whole. A sample, such as a log of requests, is
/// compared as a whole and by each key.
/// </summary>
internal sealed class Grouping
{
    /// <summary>A key with more values than one in so many rows of a sample names the rows, as a URL may.</summary>
    private const int LeastRowsPerGroup = 10;

    /// <summary>In a designed table, at least this share of the groups have the same number of rows.</summary>
    private const double EvenShare = 0.8;

    /// <summary>A panel has two rows or more at each time, but for some that are lost.</summary>
    private const double LeastRowsPerMoment = 1.5;

    private readonly RunTable _table;

    /// <param name="table">The runs.</param>
    /// <param name="free">The columns that have no role, and are no identifiers.</param>
    /// <param name="options">Checked.</param>
    public Grouping(RunTable table, StackedColumn[] free, ComparisonOptions options)
    {
        _table = table;
        StackedColumn[] named = [.. (options.GroupBy ?? []).Select(table.Named)];
        StackedColumn[] hosts = Array.FindAll(table.Columns, column =>
            (free.Contains(column) || options.Sources.Contains(column.Name)) && IsHost(column, options)
        );
        StackedColumn[] labels = Array.FindAll(free, IsLabel);
        IsEvents = HoldsEvents([.. named, .. hosts]);
        IsNamed = named.Length > 0;

        bool isOneSeries = table.Clock is not null && !IsEvents && !TimesRepeat();
        StackedColumn[] keys =
            IsNamed ? [.. named.Union(hosts)]
            : isOneSeries ? hosts
            : [.. hosts.Union(labels)];
        IsDesigned = !IsEvents && (table.Clock is not null || IsEven(keys) || keys.Any(IsBenchmarkName));
        if (IsDesigned && !IsNamed && !isOneSeries)
        {
            keys = WithSettings(keys, free);
        }

        StackedColumn[][] splits = IsDesigned || IsNamed ? [keys] : EachApart(keys);
        Keys = [.. splits.SelectMany(split => split)];
        Groups = [.. splits.Where(split => split.Length > 0).SelectMany(split => GroupsOf(split, splits.Length > 1))];
        Whole = IsDesigned && Groups.Length > 0 ? null : new RowGroup(null, table.ByRun(AllRows()));
    }

    /// <summary>Each row is a request or an event of its own, and no reading of a sampler.</summary>
    public bool IsEvents { get; }

    /// <summary>The sizes of the groups were set by whoever made the table, and are no chance draws.</summary>
    public bool IsDesigned { get; }

    /// <summary>The user named the keys.</summary>
    public bool IsNamed { get; }

    public StackedColumn[] Keys { get; }

    public RowGroup[] Groups { get; }

    /// <summary>Null if it is only a mix of unlike groups.</summary>
    public RowGroup? Whole { get; }

    private static bool IsBenchmarkName(StackedColumn column) => ColumnWords.IsBenchmark(column.Name);

    private int[] AllRows() => [.. Enumerable.Range(0, _table.RowCount)];

    private SortedDictionary<string, int[]> Split(IEnumerable<StackedColumn> keys) =>
        RowGroups.Of([.. keys.Select(key => key.Column)], _table.RowCount);

    private IEnumerable<RowGroup> GroupsOf(StackedColumn[] keys, bool namesKey) =>
        Split(keys)
            .Select(group => new RowGroup(
                namesKey ? $"{keys[0].Name}={group.Key}" : group.Key,
                _table.ByRun(group.Value)
            ));

    private (double[] Before, double[] After) LevelsOf(StackedColumn column)
    {
        static double[] Levels(double[] values) => Ranking.Of(Array.FindAll(values, double.IsFinite)).Levels;
        double[] values = column.Column.Values;
        return (Levels(values[.._table.BaselineRowCount]), Levels(values[_table.BaselineRowCount..]));
    }

    /// <summary>The reading may take any number that repeats for a host's. Only one that is called so can be trusted.</summary>
    private bool IsHost(StackedColumn column, ComparisonOptions options)
    {
        bool isCalledSo =
            Pooling.IsSourceName(column.Name) || column.Name == "CPU" || ColumnWords.IsIdentifier(column.Name);
        bool isSource = options.Sources.Contains(column.Name)
            ? isCalledSo || IsText(column)
            : Pooling.IsSourceName(column.Name) && IsText(column);
        return isSource && LevelsOf(column) is { Before.Length: > 1 } or { After.Length: > 1 };
    }

    private static bool IsText(StackedColumn column) => column.Column.Kind == ValueKind.Text && column.Mismatch is null;

    private bool IsLabel(StackedColumn column) =>
        IsText(column)
        && (IsBenchmarkName(column) || !ColumnWords.IsOutcome(column.Column))
        && (2 * column.Column.CountMissing() < _table.RowCount || ColumnWords.IsParameter(column.Name))
        && LevelsOf(column) is var (before, after)
        && after.Length > 0
        && (before.Length > 1 || (IsBenchmarkName(column) && after.Length > 1));

    private bool HoldsEvents(StackedColumn[] keys)
    {
        if (_table.Time is null || _table.Clock is null)
        {
            return false;
        }

        if (_table.Columns.Any(column => column.Column.IsTally))
        {
            return true;
        }

        int[] longest = _table.ByRun(AllRows()).MaxBy(part => part.Rows.Length).Rows;
        Column time = _table.Time with { Values = _table.Times.At(longest) };
        Column[] measures = [.. _table.Columns.Except(keys).Select(column => column.Column.Take(longest))];
        Column[] ownKeys = Array.ConvertAll(keys, key => key.Column.Take(longest));
        return !ColumnWords.IsIdentifier(time.Name)
            && Sampling.Of(time, measures, [.. RowGroups.Of(ownKeys, longest.Length).Values]).IsEvents;
    }

    private bool TimesRepeat()
    {
        int moments = 1 + Vectors.Steps(_table.Times).Count(gap => gap != 0);
        return _table.RowCount >= LeastRowsPerMoment * moments;
    }

    /// <summary>Whether most groups have equally many rows in each run of the baseline.</summary>
    private bool IsEven(StackedColumn[] keys)
    {
        int[] sizes =
        [
            .. Split(keys)
                .Values.SelectMany(_table.ByRun)
                .Where(part => _table.Runs[part.Run].IsBaseline)
                .Select(part => part.Rows.Length),
        ];
        return keys.Length == 0 || sizes.GroupBy(size => size).Max(same => same.Count()) >= EvenShare * sizes.Length;
    }

    /// <summary>
    /// Adds the numbers that were set and not measured, such as a size of input: each run has the same values, and they
    /// split every group evenly.
    /// </summary>
    private StackedColumn[] WithSettings(StackedColumn[] keys, StackedColumn[] free)
    {
        StackedColumn[] numbers = Array.FindAll(free, column => column.Column.Kind == ValueKind.Number);
        int measures = free.Count(column => column.Column.Kind is ValueKind.Number or ValueKind.Duration);
        foreach (StackedColumn column in numbers.Except(keys))
        {
            (double[] before, double[] after) = LevelsOf(column);
            bool mayBeSetting =
                measures > 1 && before.Length > 1 && before.SequenceEqual(after) && before.All(double.IsInteger);
            if (ColumnWords.IsParameter(column.Name) || (mayBeSetting && IsCrossed(keys, column)))
            {
                keys = [.. keys, column];
                measures--;
            }
        }

        return keys;
    }

    private bool IsCrossed(StackedColumn[] keys, StackedColumn setting)
    {
        SortedDictionary<string, int[]> cells = Split([.. keys, setting]);
        bool IsOnBothSides(int[] rows) => rows[0] < _table.BaselineRowCount && rows[^1] >= _table.BaselineRowCount;
        return cells.Count > Split(keys).Count
            && cells.Values.Count(IsOnBothSides) >= EvenShare * cells.Count
            && IsEven([.. keys, setting]);
    }

    /// <summary>Of keys that split the rows alike, as a label and its URL do, the first stands for all.</summary>
    private StackedColumn[][] EachApart(StackedColumn[] keys)
    {
        List<StackedColumn> kept = [];
        foreach (
            StackedColumn key in keys.Where(key => key.Column.Labels.Length * LeastRowsPerGroup <= _table.RowCount)
        )
        {
            bool SplitsAlike(StackedColumn other) =>
                other.Column.Labels.Length == key.Column.Labels.Length
                && Split([other, key]).Count == Split([key]).Count;
            if (!kept.Exists(SplitsAlike))
            {
                kept.Add(key);
            }
        }

        return [.. kept.Select(key => new[] { key })];
    }
}
