using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Turns the buckets of Prometheus histograms into the share of observations above each bound. A bucket's own rate
/// rises with the traffic, and also when the observations get smaller.
/// </summary>
internal sealed class Buckets
{
    public const string Ending = "_bucket";

    private const string BoundLabel = "le";
    private const int MostNamesShown = 5;
    private const double Percent = 100;

    private readonly RawTable _cells;
    private readonly TableParser _parser;
    private readonly ReadLog _log;
    private readonly Bucket[] _all;

    public Buckets(RawTable cells, TableParser parser, ReadLog log)
    {
        (_cells, _parser, _log) = (cells, parser, log);
        _all = [.. Enumerable.Range(0, cells.Names.Length).Select(BucketAt).OfType<Bucket>()];
    }

    public IEnumerable<string> Names => _all.Select(bucket => _cells.Names[bucket.Place]);

    /// <summary>The shares, and the count of each histogram that has it only as its top bucket.</summary>
    /// <param name="isWanted">Is asked about each histogram's metric.</param>
    /// <param name="named">The columns that stay as they are.</param>
    /// <param name="rowsInOrder">Of time.</param>
    public List<(string Name, CellStore? Cells)> Derived(
        Func<string, bool> isWanted,
        HashSet<string> named,
        Lazy<int[]> rowsInOrder
    )
    {
        ILookup<string, int> places = Enumerable
            .Range(0, _cells.Names.Length)
            .Where(place => _cells.Stores[place] is not null)
            .ToLookup(place => _log.SeriesOf(_cells.Names[place]).Key);
        List<(string Name, CellStore? Cells)> derived = [];
        List<string> skipped = [];
        foreach (var histogram in _all.Where(one => isWanted(one.Shown.Metric)).GroupBy(one => one.Histogram.Key))
        {
            Bucket? top = histogram.FirstOrDefault(bucket => bucket.IsTop);
            int[] counts = [.. places[CountOf(histogram.First().Histogram).Key]];
            int[] totals = top is null ? counts : [top.Place];
            if (totals is not [int total, ..])
            {
                skipped.AddRange(histogram.Select(bucket => _cells.Names[bucket.Place]).Except(named));
                continue;
            }

            Column all = _parser.ParseColumn(_cells, total);
            derived.AddRange(counts.Length == 0 ? [AsCount(top!, all, rowsInOrder.Value)] : []);
            derived.AddRange(histogram.Where(one => !one.IsTop).SelectMany(one => Share(one, all, rowsInOrder.Value)));
        }

        if (skipped.Count > 0)
        {
            string names = Wording.List(skipped, MostNamesShown);
            _log.Warn($"Skipped {names}: a share needs the +Inf bucket or the _count too. For a rate, use -Column.");
        }

        return [.. derived.ExceptBy(_cells.Names, column => column.Name)];
    }

    private static SeriesName CountOf(SeriesName histogram) =>
        histogram with
        {
            Metric = histogram.Metric + Histograms.Count,
        };

    private static SeriesName HistogramOf(SeriesName bucket) =>
        bucket.Keeping(label => label != BoundLabel) with
        {
            Metric = bucket.Metric.EndsWith(Ending, StringComparison.Ordinal)
                ? bucket.Metric[..^Ending.Length]
                : bucket.Metric,
        };

    /// <summary>It is known by its label, since rate() and sum() drop the metric.</summary>
    private Bucket? BucketAt(int place)
    {
        string name = _cells.Names[place];
        SeriesName series = _log.SeriesOf(name);
        string? label = series.Labels.GetValueOrDefault(BoundLabel);
        double? bound =
            label == SeriesName.Overflow ? double.PositiveInfinity
            : double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
            : null;
        return bound is null || _cells.Stores[place] is null
            ? null
            : new Bucket(place, bound.Value, HistogramOf(series), HistogramOf(SeriesName.Parse(name)));
    }

    private (string, CellStore?) AsCount(Bucket top, Column all, int[] rowsInOrder)
    {
        string name = CountOf(top.Shown).With(top.Shown.Labels.Keys);
        bool isTotal = Observations.Of(all, all, rowsInOrder) is { WereTotals: true };
        _log.Series[name] = CountOf(top.Histogram) with { CountsObservations = isTotal };
        return (name, _cells.Stores[top.Place]);
    }

    private (string, CellStore?)[] Share(Bucket bucket, Column all, int[] rowsInOrder)
    {
        if (Observations.Of(_parser.ParseColumn(_cells, bucket.Place), all, rowsInOrder) is not { } within)
        {
            return [];
        }

        // The bound is written anew, since one server's "1" is another's "1.0".
        string above = string.Create(CultureInfo.InvariantCulture, $"above {bucket.Bound}");
        string name = $"{bucket.Shown.With(bucket.Shown.Labels.Keys)} {above}";
        _log.Series[name] = bucket.Histogram with { Statistic = above, Digest = HistogramDigest.ShareAbove };
        IEnumerable<double> shares = Observations.Means(within).Select(share => Percent * Math.Clamp(1 - share, 0, 1));
        return [(name, Histograms.CellsOf(shares))];
    }

    /// <param name="Place">Among the columns.</param>
    /// <param name="Bound">It counts the observations up to this.</param>
    /// <param name="Histogram">With all its labels.</param>
    /// <param name="Shown">With those that the column's name has.</param>
    private sealed record Bucket(int Place, double Bound, SeriesName Histogram, SeriesName Shown)
    {
        public bool IsTop => double.IsPositiveInfinity(Bound);
    }
}
