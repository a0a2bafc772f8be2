using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Reduces each Prometheus histogram or summary to its count, which is analysed as a rate, and its mean. It also gives
/// a selector the column that it stands for.
/// </summary>
internal sealed class Histograms(RawTable cells, TableRequest request, TableParser parser)
{
    private const string Sum = "_sum";
    private const string Count = "_count";

    private readonly Dictionary<string, (double[] Sums, double[] Counts)> _parts = [];
    private readonly List<(string Name, CellStore? Cells)> _columns = [.. cells.Names.Zip(cells.Stores)];

    private ReadLog Log => request.Log;

    /// <param name="time">Gives the time of each row. It is not called for a table without histograms.</param>
    public RawTable Reduced(Func<Column> time)
    {
        var places = cells.Names.Select(KeyValuePair.Create).ToDictionary();
        var rowsInOrder = new Lazy<int[]>(() => InOrder(time()));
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
        HashSet<string> named = request.NamedOutright(
            cells.Names,
            [.. _columns.Select(column => column.Name).Where(name => !IsDetail(name, families))]
        );
        _columns.RemoveAll(column => IsDetail(column.Name, families) && !named.Contains(column.Name));
        foreach (string wanted in request.Names.Where(name => name != request.TimeName))
        {
            Select(wanted);
        }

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

    private static int[] InOrder(Column time) =>
        [
            .. Enumerable
                .Range(0, time.Count)
                .Where(row => !double.IsNaN(time.Values[row]))
                .OrderBy(row => time.Values[row]),
        ];

    /// <summary>What each row adds to both totals. Rows with a reset, and the first, add nothing.</summary>
    private static (double[] Sums, double[] Counts) Increments(double[] sums, double[] counts, int[] rows)
    {
        (double[] Sums, double[] Counts) added = (new double[sums.Length], new double[sums.Length]);
        foreach (
            (int before, int row) in rows.Zip(rows.Skip(1)).Where(pair => counts[pair.Second] > counts[pair.First])
        )
        {
            added.Sums[row] = sums[row] - sums[before];
            added.Counts[row] = counts[row] - counts[before];
        }

        return added;
    }

    private static CellStore MeanOf((double[] Sums, double[] Counts)[] parts)
    {
        var means = new CellStore();
        for (int row = 0; row < parts[0].Sums.Length; row++)
        {
            means.AddValue(parts.Sum(part => part.Sums[row]) / parts.Sum(part => part.Counts[row]));
        }

        return means;
    }

    private bool IsDetail(string name, HashSet<string> families)
    {
        string metric = SeriesName.MetricOf(name);
        bool Is(string ending) =>
            metric.EndsWith(ending, StringComparison.Ordinal) && families.Contains(metric[..^ending.Length]);
        return Is(Sum) || Is("_bucket") || (families.Contains(metric) && !_parts.ContainsKey(name));
    }

    private void AddMean(string name, string sumName, Column sums, Column counts, int[] rowsInOrder)
    {
        int[] rows = Array.FindAll(rowsInOrder, row => double.IsFinite(sums.Values[row] + counts.Values[row]));
        if (sums.Kind != ValueKind.Number || counts.Kind != ValueKind.Number)
        {
            return;
        }

        // After rate(), and in a gauge histogram, the two are no running totals.
        bool Grows(Column column) => RunningTotal.Matches("_total", column.Values.At(rows));
        bool IsStill(Column column) => column.Values.At(rows).Distinct().Count() <= 1;
        double[] Present(Column column) =>
            [
                .. sums
                    .Values.Zip(counts.Values)
                    .Select((both, row) => double.IsFinite(both.First + both.Second) ? column.Values[row] : 0),
            ];
        bool areTotals = Grows(counts) || (IsStill(counts) && IsStill(sums));
        _parts[name] = areTotals ? Increments(sums.Values, counts.Values, rows) : (Present(sums), Present(counts));
        Log.Series[counts.Name] = Log.SeriesOf(counts.Name) with { CountsObservations = areTotals };
        _columns.Add((name, MeanOf([_parts[name]])));
        Log.Series[name] = Log.SeriesOf(sumName) with { Metric = SeriesName.MetricOf(name) };
    }

    /// <summary>
    /// The means that fit are pooled. One other series that fits by a label that its name lacks is renamed.
    /// </summary>
    private void Select(string wanted)
    {
        if (_columns.Exists(column => column.Name == wanted) || Selector.Parse(wanted) is not { } selector)
        {
            return;
        }

        string[] fitting =
        [
            .. _columns
                .Select(column => column.Name)
                .Where(name => selector.IsOfFamily(name) && selector.Fits(Log.SeriesOf(name)))
                .Order(StringComparer.Ordinal),
        ];
        if (fitting.Length > 1 && selector.Metric.Length > 0 && fitting.All(_parts.ContainsKey))
        {
            _columns.Add((wanted, MeanOf(Array.ConvertAll(fitting, name => _parts[name]))));
            Log.Series[wanted] = selector.AsSeries();
        }
        else if (fitting is [var only] && !selector.Fits(SeriesName.Parse(only)))
        {
            int place = _columns.FindIndex(column => column.Name == only);
            _columns[place] = (wanted, _columns[place].Cells);
            Log.Series[wanted] = Log.SeriesOf(only);
        }
    }
}
