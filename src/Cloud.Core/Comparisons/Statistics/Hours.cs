using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>
/// The hours of a long log, counted from the start of its run. A cycle that is lost in the noise of single rows, such
/// as requests, shows in these.
/// </summary>
/// <param name="Origin">The start of hour 0.</param>
/// <param name="Length">An hour, in the unit of the times.</param>
internal sealed record Hours(double Origin, double Length)
{
    private const double Seconds = 3600;

    /// <summary>Two days, the least that shows a daily cycle.</summary>
    private const int LeastBaselineHours = 48;

    /// <summary>Null unless the clock has hours, and the baseline enough of them.</summary>
    public static Hours? Of(LogClock clock, double baselineStart, double runStart) =>
        Seconds * clock.UnitsPerSecond is { } length && runStart - baselineStart >= LeastBaselineHours * length
            ? new Hours(runStart, length)
            : null;

    /// <summary>The median of each hour that has rows, at the middle of that hour.</summary>
    public Trace MediansOf(Trace rows)
    {
        (List<double> middles, List<double> medians) = ([], []);
        for (int start = 0; start < rows.Count; )
        {
            double hour = Math.Floor((rows.Times[start] - Origin) / Length);
            int end = Math.Max(rows.EndOfMoment(start), Sorting.CountBelow(rows.Times, StartOf(hour + 1)));
            middles.Add(MiddleOf(hour));
            medians.Add(FrequencyTable.MedianOf(rows.Values.AsSpan(start..end)));
            start = end;
        }

        return new Trace([.. middles], [.. medians]);
    }

    /// <summary>
    /// The rate in each whole hour of the baseline and of the run, whose last hour ends when it does.
    /// </summary>
    /// <param name="before">The baseline.</param>
    /// <param name="after">The run, which has some length.</param>
    /// <param name="per">The time that a rate is given for.</param>
    public Metric RatesOf(Arrivals before, Arrivals after, double per)
    {
        Trace Rates(Arrivals side, int firstHour, int count, double end)
        {
            int[] hours = [.. Enumerable.Range(firstHour, count)];
            double[] limits = [.. hours.Select(hour => StartOf(hour)), end];
            int[] places = [.. limits[..^1].Select(limit => Sorting.CountBelow(side.Times, limit)), side.Count];
            return new Trace(
                Array.ConvertAll(hours, hour => MiddleOf(hour)),
                [.. side.TotalsBetween(places).Zip(Vectors.Steps(limits), (total, length) => per * total / length)]
            );
        }

        int baselineHours = (int)((Origin - before.First) / Length);
        int runHours = Math.Max(1, (int)Math.Round(after.Length / Length));
        return new Metric(
            [Rates(before, -baselineHours, baselineHours, Origin)],
            [Rates(after, firstHour: 0, runHours, after.Last)]
        );
    }

    private double StartOf(double hour) => Origin + (hour * Length);

    private double MiddleOf(double hour) => StartOf(hour + 0.5);
}
