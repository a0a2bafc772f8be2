using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Chooses the comparisons of one metric's numbers: the typical value, the tail, and what a broken part shows in.
/// </summary>
internal static class ValueComparisons
{
    /// <summary>
    /// A percentile is compared by default if so many rows of each run lie beyond it. The interval of the share beyond
    /// then stays above 0, also among dozens of comparisons.
    /// </summary>
    private const int LeastRowsInTail = 15;

    private static readonly Statistic[] UpperTails = [.. new[] { 95, 99, 99.9 }.Select(Statistic.Percentile)];
    private static readonly Statistic[] LowerTails = [.. new[] { 5, 1, 0.1 }.Select(Statistic.Percentile)];
    private static readonly Statistic NearestUpperTail = Statistic.Percentile(90);
    private static readonly Statistic NearestLowerTail = Statistic.Percentile(10);

    /// <summary>The median, and the percentiles that so many rows in a run allow, on the side that is worse.</summary>
    public static Statistic[] UsualStatistics(double rows, ChangeDirection worse)
    {
        if (!AllowsAnyTail(rows))
        {
            return [Statistic.Median];
        }

        bool isLower = worse == ChangeDirection.Lower;
        Statistic nearest = isLower ? NearestLowerTail : NearestUpperTail;
        Statistic[] tails = Array.FindAll(isLower ? LowerTails : UpperTails, tail => Allows(rows, tail));
        return [Statistic.Median, .. tails.Length > 0 ? tails : [nearest]];
    }

    /// <summary>Whether so many rows in a run allow a percentile. Both sides need equally many.</summary>
    public static bool AllowsAnyTail(double rows) => Allows(rows, NearestUpperTail);

    /// <summary>
    /// For a share in each step: its mean, which sees a rare kind too, and its stretches. Its spread and its tail only
    /// follow from its level and from the traffic.
    /// </summary>
    public static IEnumerable<PendingComparison> OfShares(GroupScope scope, Metric recorded)
    {
        var values = new ComparedValues(scope, recorded);
        PendingComparison mean = StatisticComparison.Of(values, Statistic.Mean);

        // A baseline that never had the kind has no scatter, and a single observation would be beyond doubt.
        static double ErrorOf(Trace steps) =>
            steps.Count < 2 ? 0 : Moments.Of(steps.Values).Deviation / Math.Sqrt(steps.Count);
        Uncertainty ofSteps = Uncertainty.Gaussian.Times(double.Hypot(ErrorOf(values.Baseline), ErrorOf(values.Run)));
        return StretchComparisons
            .Of(values)
            .Prepend(mean with { Difference = mean.Difference!.AtLeast(ofSteps.Reach) })
            .Select(pending => pending with { IsForecast = values.IsForecast });
    }

    /// <param name="scope">How the rows came about.</param>
    /// <param name="recorded">With no gaps, and a value on each side.</param>
    /// <param name="worse">The direction in which its values fail a gate.</param>
    public static IEnumerable<PendingComparison> Of(GroupScope scope, Metric recorded, ChangeDirection worse)
    {
        var values = new ComparedValues(scope, recorded);
        Statistic[] statistics = scope.Statistics ?? UsualStatistics(values.RowsPerRun, worse);
        IEnumerable<PendingComparison> all = statistics.Select(statistic => StatisticComparison.Of(values, statistic));
        if (scope.Statistics is null)
        {
            all =
            [
                .. all,
                .. StretchComparisons.Of(values),
                .. SpreadComparisons.Of(values),
                .. FarValues.Of(values, worse),
            ];
        }

        return all.Select(pending => pending with { IsForecast = values.IsForecast });
    }

    private static bool Allows(double rows, Statistic tail) => Math.Round(rows * tail.TailShare, 6) >= LeastRowsInTail;
}
