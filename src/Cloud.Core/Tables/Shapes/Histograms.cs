using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Reduces each Prometheus histogram or summary to its count, which is analysed as a rate, and its mean. A comparison
/// also gets the shares of <see cref="Buckets"/>. A selector gets the column that it stands for.
/// </summary>
internal sealed class Histograms(RawTable cells, TableRequest request, TableParser parser)
{
    public const string Count = "_count";

    private const string Sum = "_sum";

    private readonly Dictionary<string, Observations> _parts = [];
    private readonly List<(string Name, CellStore? Cells)> _columns = [.. cells.Names.Zip(cells.Stores)];

    private ReadLog Log => request.Log;

    /// <param name="time">Of each row.</param>
    public RawTable Reduced(Column time)
    {
        var places = cells.Names.Select(KeyValuePair.Create).ToDictionary();
        var rowsInOrder = new Lazy<int[]>(() => InOrder(time));
        foreach (
            (string name, CellStore? sums) in cells
                .Names.Zip(cells.Stores)
                .Where(column => SeriesName.MetricOf(column.First).EndsWith(Sum, StringComparison.Ordinal))
        )
        {
            string mean = name.Remove(SeriesName.MetricOf(name).Length - Sum.Length, Sum.Length);
            int counts = places.GetValueOrDefault(mean.Insert(SeriesName.MetricOf(mean).Length, Count), -1);
            if (sums is not null && counts >= 0 && cells.Stores[counts] is not null && !places.ContainsKey(mean))
            {
                AddMean(
                    mean,
                    name,
                    parser.ParseColumn(cells, places[name]),
                    parser.ParseColumn(cells, counts),
                    rowsInOrder.Value
                );
            }
        }

        HashSet<string> families = [.. _parts.Keys.Select(SeriesName.MetricOf)];
        Buckets? buckets = request.KeepsSources ? new Buckets(cells, parser, Log) : null;
        HashSet<string> details = [.. cells.Names.Where(name => IsDetail(name, families)), .. buckets?.Names ?? []];
        HashSet<string> named = request.NamedOutright(
            cells.Names,
            [.. _columns.Select(column => column.Name).Except(details)]
        );
        _columns.RemoveAll(column => details.Contains(column.Name) && !named.Contains(column.Name));
        var choices = _columns.ToDictionary();
        foreach (string wanted in request.Names.Where(name => name != request.TimeName))
        {
            Select(wanted, choices);
        }

        // Among the suspects of an incident, the shares would only repeat the mean.
        bool WantsShares(string metric) => request.Options.ForComparison || !families.Contains(metric);
        _columns.AddRange(buckets?.Derived(WantsShares, named, rowsInOrder) ?? []);

        return _columns.Select(column => column.Name).SequenceEqual(cells.Names)
            ? cells
            : new RawTable(
                [.. _columns.Select(column => column.Name)],
                [.. _columns.Select(column => column.Cells)],
                cells.RowCount
            )
            {
                Source = cells.Source,
            };
    }

    /// <summary>The rows that have a time, the earliest first.</summary>
    public static int[] InOrder(Column time) =>
        [
            .. Enumerable
                .Range(0, time.Count)
                .Where(row => !double.IsNaN(time.Values[row]))
                .OrderBy(row => time.Values[row]),
        ];

    public static CellStore CellsOf(IEnumerable<double> values)
    {
        var store = new CellStore();
        foreach (double value in values)
        {
            store.AddValue(value);
        }

        return store;
    }

    private bool IsDetail(string name, HashSet<string> families)
    {
        string metric = SeriesName.MetricOf(name);
        bool Is(string ending) =>
            metric.EndsWith(ending, StringComparison.Ordinal) && families.Contains(metric[..^ending.Length]);
        return Is(Sum) || Is(Buckets.Ending) || (families.Contains(metric) && !_parts.ContainsKey(name));
    }

    private void AddMean(string name, string sumName, Column sums, Column counts, int[] rowsInOrder)
    {
        if (Observations.Of(sums, counts, rowsInOrder) is not { } observed)
        {
            return;
        }

        _parts[name] = observed;
        Log.Series[counts.Name] = Log.SeriesOf(counts.Name) with { CountsObservations = observed.WereTotals };
        _columns.Add((name, CellsOf(Observations.Means(observed))));
        Log.Series[name] = Log.SeriesOf(sumName) with
        {
            Metric = SeriesName.MetricOf(name),
            Digest = HistogramDigest.Mean,
        };
    }

    /// <summary>
    /// The means that fit are pooled. One other series that fits by a label that its name lacks is renamed.
    /// </summary>
    private void Select(string wanted, Dictionary<string, CellStore?> choices)
    {
        if (Selector.Parse(wanted) is not { } selector)
        {
            return;
        }

        bool Fits(string name) => selector.IsOfFamily(name) && selector.Fits(Log.SeriesOf(name));
        string[] fitting = choices.ContainsKey(wanted)
            ? [wanted]
            : [.. choices.Keys.Where(Fits).Order(StringComparer.Ordinal)];
        bool areMeans = selector.Metric.Length > 0 && fitting.All(_parts.ContainsKey);
        if (fitting is [var only])
        {
            // The other side of a comparison may have several means, which go by the selector.
            bool keepsName = selector.Fits(SeriesName.Parse(only)) && !(areMeans && request.Options.ForComparison);
            string name = keepsName ? only : wanted;
            Rename(only, name, choices[only]);
            if (areMeans)
            {
                Log.Series[name] = Log.SeriesOf(only) with { PooledBy = wanted };
            }
        }
        else if (fitting.Length > 1 && areMeans && !Has(wanted))
        {
            _columns.Add((wanted, CellsOf(Observations.Means(Array.ConvertAll(fitting, name => _parts[name])))));
            Log.Series[wanted] = selector.AsSeries() with { PooledBy = wanted };
        }
    }

    private bool Has(string name) => _columns.Exists(column => column.Name == name);

    /// <summary>An earlier selector may have renamed the same series.</summary>
    private void Rename(string old, string name, CellStore? store)
    {
        if (!Has(name))
        {
            int place = _columns.FindIndex(column => column.Name == old);
            _columns.Insert(place >= 0 ? place : _columns.Count, (name, store));
            _columns.RemoveAll(column => column.Name == old && !request.Names.Contains(old));
            Log.Series[name] = Log.SeriesOf(old);
        }
    }
}
