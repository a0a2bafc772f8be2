using Cloud.Core.Metrics;
using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>Recognises the metrics of a sampler's log that are compared by their rate.</summary>
internal static class CounterColumns
{
    /// <summary>One that stands still in the baseline is known by its name, as in Prometheus.</summary>
    /// <param name="column">Gives the name, and what is known of its series.</param>
    /// <param name="readings">Without gaps.</param>
    /// <param name="header">The names of all columns.</param>
    public static bool Include(Column column, Metric readings, string[] header)
    {
        string name = column.Name;
        bool Grows(Trace run) => RunningTotal.Matches(name, run.Values);
        if (readings.Before.All(Grows))
        {
            return true;
        }

        if (!RunningTotal.IsNamedSo(name) || !readings.Runs.All(run => RunningTotal.FallsOnlyByResets(run.Values)))
        {
            return false;
        }

        return !RunningTotal.IsNamedAsCount(name)
            || column.Series is { CountsObservations: true }
            || readings.Runs.Any(Grows)
            || HasSum(name, header);
    }

    /// <summary>A rate over a longer time is smoother, so all runs are read as seldom as the one with the fewest readings.</summary>
    public static Metric Rates(Metric readings, LogClock clock)
    {
        Metric moments = readings.Map(run => run.ByMoment());
        double longestGap = moments.Runs.Max(run => Cadence.Of(run.Times).Gap);
        Trace Thinned(Trace run)
        {
            double gap = Cadence.Of(run.Times).Gap;
            int stride = gap > 0 ? (int)Math.Round(longestGap / gap) : 1;
            int[] kept = [.. Enumerable.Range(0, run.Count).Where(reading => reading % stride == 0)];
            return new Trace(run.Times.At(kept), run.Values.At(kept));
        }

        return moments.Map(run => Rates(Thinned(run), clock)).WithoutGaps();
    }

    /// <summary>The rise in a second, or in a unit of an index. It is unknown at a reset.</summary>
    /// <param name="readings">One for each time.</param>
    /// <param name="clock">Of those times.</param>
    public static Trace Rates(Trace readings, LogClock clock)
    {
        var counter = new Counter(readings.Times, readings.Values, [.. Enumerable.Range(0, readings.Count)]);
        return new Trace(readings.Times, counter.Rates(readings.Count, per: clock.UnitsPerSecond ?? 1));
    }

    /// <summary>The _count of a histogram or a summary has a _sum beside it, and a count of replicas has none.</summary>
    private static bool HasSum(string count, string[] header)
    {
        string metric = SeriesName.MetricOf(count);
        string sum = $"{metric[..metric.LastIndexOf('_')]}_sum";
        return Array.Exists(header, name => SeriesName.MetricOf(name) == sum);
    }
}
