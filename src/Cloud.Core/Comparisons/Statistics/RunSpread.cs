using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Intervals from how runs differ. Two processes of one build differ by more than the rows of either show (Kalibera and
/// Jones, 2013).
/// </summary>
internal static class RunSpread
{
    /// <summary>Fewer runs a side show too little of how runs differ.</summary>
    public const int AmpleRuns = 3;

    /// <summary>
    /// Those of three runs a side. With fewer, Student's t has tails so long that a second run would blind a gate that
    /// one run does not.
    /// </summary>
    public const double LeastDegreesOfFreedom = 2 * (AmpleRuns - 1);

    /// <summary>The means of a statistic over the runs, with the interval of the two-sample t-test.</summary>
    public static Difference Of(Metric metric, Func<Trace, double> statistic)
    {
        var before = Moments.Of(Sorting.Ascending(Array.ConvertAll(metric.Before, run => statistic(run))));
        var after = Moments.Of(Sorting.Ascending(Array.ConvertAll(metric.After, run => statistic(run))));
        int degrees = before.Count + after.Count - 2;
        double variance = (((before.Count - 1) * before.Variance) + ((after.Count - 1) * after.Variance)) / degrees;
        return Difference.Of(before.Mean, after.Mean, ErrorOf(variance, degrees, before.Count, after.Count));
    }

    /// <summary>
    /// Widens an interval to what the baseline's runs differ by. One broken run among those under test then cannot hide
    /// behind the spread that it causes.
    /// </summary>
    public static Difference Allow(Difference pooled, double[] baseline, int runCount)
    {
        var before = Moments.Of(Sorting.Ascending(baseline));
        return pooled.AtLeast(ErrorOf(before.Variance, before.Count - 1, before.Count, runCount).Reach);
    }

    private static Uncertainty ErrorOf(double variance, int degrees, int runsBefore, int runsAfter) =>
        new(Math.Sqrt(variance * ((1.0 / runsBefore) + (1.0 / runsAfter))), Math.Max(LeastDegreesOfFreedom, degrees));
}
