using System.Collections.Concurrent;
using Cloud.Core.Codes;
using Cloud.Core.Columns;
using Cloud.Core.Models.Conditioning;
using Cloud.Core.Models.Series;

namespace Cloud.Core.Inference;

/// <summary>
/// Some columns in a canonical order of rows, or on a timeline, from which any pair can be prepared with any others held fixed.
/// Work on a column is remembered, so that many pairs share it.
/// </summary>
internal sealed class Study
{
    private const int DefaultMaxLag = 10;
    private const int MostSteps = 50_000;
    private const long MostRememberedCells = 8_000_000;

    private readonly Column[] _columns;
    private readonly bool[] _hasGaps;
    private readonly int[] _alwaysGiven;
    private readonly int _inputRows;
    private readonly int _maxLag;
    private readonly InferenceOptions _options;
    private readonly Timeline? _timeline;
    private readonly History[] _histories = [];
    private readonly ConcurrentDictionary<string, Lazy<object>> _memory = new();
    private long _rememberedCells;

    public Study(IReadOnlyList<Column> columns, InferenceOptions options, Scheduler scheduler)
    {
        _options = options;
        Column[] all = [.. columns, .. options.Given ?? []];
        _inputRows = CompleteRows.Check([.. all, .. options.Time is { } time ? [time] : Array.Empty<Column>()]);
        _alwaysGiven = [.. Enumerable.Range(columns.Count, all.Length - columns.Count)];
        _maxLag = options.MaxLag ?? Math.Clamp(_inputRows / 20, 1, DefaultMaxLag);
        if (options.Time is null)
        {
            int[] order = RowOrder(all);
            _columns = Array.ConvertAll(all, column => column.Take(order));
        }
        else
        {
            _timeline = new Timeline(options.Time, Math.Max(OwnPast.LeastMemory, _maxLag) + 2);
            _columns = scheduler.Quiet.Map(all.Length, i => _timeline.Arrange(all[i]));
            _histories = scheduler.Quiet.Map(all.Length, i => new History(_columns[i]));
        }

        _hasGaps = Array.ConvertAll(_columns, column => Array.Exists(column.Values, double.IsNaN));
    }

    /// <summary>What reading the time and the given columns raised.</summary>
    public IEnumerable<string> Warnings =>
        (_timeline?.Warnings ?? []).Concat(_alwaysGiven.SelectMany(i => _columns[i].Warnings));

    /// <summary>One column with all the values it has.</summary>
    public Variable Alone(int i) =>
        Variable.Unchecked(
            _columns[i] with
            {
                Values = Array.FindAll(_columns[i].Values, double.IsFinite),
            },
            ColumnType.Auto
        );

    /// <exception cref="CloudException">Too few rows have all the values, or a column does not vary in them.</exception>
    public PreparedPair Prepare(int x, int y, IEnumerable<int> more, CancellationToken cancellation)
    {
        int[] given = [.. _alwaysGiven.Concat(more).OrderBy(i => _columns[i].Name, StringComparer.Ordinal)],
            used = [x, y, .. given];

        // The columns with gaps decide the rows, so they name them.
        string rowsKey = string.Join(',', used.Where(i => _hasGaps[i]).Order()),
            givenKey = string.Join(',', given);
        int[] rows = Remember($"rows {rowsKey}", 0.2, () => Rows(used));
        CountCode code = Remember($"code {rows.Length}", 0.3, () => new CountCode(rows.Length));
        Variable Checked(int i, ColumnType type, string option) =>
            Remember($"checked {i} {type} {rowsKey}", 1, () =>
                Variable.Of(_columns[i].Take(rows), type, option, cancellation)
            );
        Variable[] pair = [Checked(x, _options.XType, "XType"), Checked(y, _options.YType, "YType")];
        if (_timeline is null)
        {
            Variable[] held = Array.ConvertAll(given, i =>
                Remember($"given {i} {rowsKey}", 1, () => Held(_columns[i].Take(rows)))
            );
            Adjusted Adjust(int i) =>
                Remember($"adjusted {used[i]} {pair[i].Type} {givenKey} / {rowsKey}", 1, () =>
                    Adjusted.Of(pair[i], held, cancellation)
                );
            return new PreparedPair(Adjust(0), Adjust(1), code, _inputRows - rows.Length) { Given = held };
        }

        OwnPast Own(int i) =>
            Remember($"own {used[i]} {pair[i].Type} {rowsKey}", 10, () =>
                new OwnPast(_histories[used[i]], pair[i], _timeline, rows, _maxLag, cancellation)
            );
        (OwnPast ownX, OwnPast ownY, History[] series) = (Own(0), Own(1), Array.ConvertAll(given, i => _histories[i]));
        LaggedEffect toY = LaggedEffect.Of(ownX, ownY, series, _maxLag, cancellation),
            toX = LaggedEffect.Of(ownY, ownX, series, _maxLag, cancellation);
        return new PreparedPair(toX.News, toY.News, code, _inputRows - rows.Length) { Lagged = (toY, toX) };
    }

    /// <summary>A column to hold fixed may be constant, but an identifier would explain everything away.</summary>
    private static Variable Held(Column column)
    {
        var variable = Variable.Unchecked(column, ColumnType.Auto);
        return variable.IsText && variable.LevelCount * 2 > variable.RowCount
            ? throw new CloudException(
                CloudError.IdentifierColumn,
                $"Column '{column.Name}' has {variable.LevelCount:N0} different texts in {variable.RowCount:N0} rows, so nothing varies while it is held fixed. Leave it out of -Given."
            )
            : variable;
    }

    /// <summary>Sorted by every column in turn, the columns taken by name and categories last.</summary>
    private static int[] RowOrder(Column[] columns)
    {
        double[][] keys =
        [
            .. columns
                .OrderBy(column => column.Kind == ValueKind.Text)
                .ThenBy(column => column.Name, StringComparer.Ordinal)
                .Select(column => column.Values),
        ];
        int[] order = [.. Enumerable.Range(0, columns[0].Count)];
        Array.Sort(order, (a, b) =>
        {
            int comparison = 0;
            for (int key = 0; comparison == 0 && key < keys.Length; key++)
            {
                comparison = keys[key][a].CompareTo(keys[key][b]);
            }

            return comparison;
        });
        return order;
    }

    private int[] Rows(int[] used)
    {
        if (_timeline is null)
        {
            return CompleteRows.Indices(Array.ConvertAll(used, i => _columns[i]));
        }

        int[] slots =
        [
            .. Enumerable
                .Range(0, _timeline.Positions.Length)
                .Skip(Math.Max(2, _maxLag))
                .Where(slot => used.All(i => _histories[i].Covers(slot))),
        ];
        int least = 2 * CompleteRows.Least;
        return slots.Length >= least
            ? slots[^Math.Min(MostSteps, slots.Length)..]
            : throw new CloudException(
                CloudError.TooFewRows,
                $"Only {slots.Length} steps in time have a value for {Wording.List(used.Select(i => _columns[i].Name))} and {Wording.Count(_maxLag, "step")} of history, where at least {least} are needed. Give a longer log, or a smaller -MaxLag."
            );
    }

    /// <summary>Past a bound on memory, new results are computed but not kept. The weight is a result's size against one ranked column.</summary>
    private T Remember<T>(string key, double weight, Func<T> compute)
        where T : class
    {
        if (
            !_memory.TryGetValue(key, out Lazy<object>? known)
            && Interlocked.Add(ref _rememberedCells, (long)(weight * _inputRows)) <= MostRememberedCells
        )
        {
            known = _memory.GetOrAdd(key, new Lazy<object>(compute));
        }

        return known is null ? compute() : (T)known.Value;
    }
}
