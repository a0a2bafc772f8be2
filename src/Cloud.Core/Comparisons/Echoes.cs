namespace Cloud.Core.Comparisons;

/// <summary>If all rows got slower, so did the highest stretch and the far values. The median says it best.</summary>
internal static class Echoes
{
    /// <summary>A stretch is news beside the median or a percentile once it has moved this many times as far.</summary>
    private const double LeastFurther = 2;

    /// <summary>The results that do not merely repeat another of their metric and group.</summary>
    public static IEnumerable<JudgedComparison> Without(IEnumerable<JudgedComparison> results) =>
        from one in results
        group one by (one.Pending.Column, one.Pending.Group) into same
        from one in same
        where !IsExtra(one.Pending) || !same.Any(other => Repeats(one, other))
        select one;

    private static bool IsExtra(PendingComparison pending) =>
        pending.OnlyIf is not null || pending is { IsQuiet: true, Statistic: StatisticNames.Share };

    private static bool Repeats(JudgedComparison extra, JudgedComparison other)
    {
        if (!other.HasChanged || other.Pending.Statistic == StatisticNames.Share || IsExtra(other.Pending))
        {
            return false;
        }

        bool goesSameWay = (other.Verdict == extra.Verdict) != extra.Pending.IsMirrored;
        bool failsAlone = extra.IsWorse && !other.IsWorse;
        static double Size(JudgedComparison one) => Math.Abs(one.Pending.Difference!.Change);

        // A spread is news unless the level has moved by more than one of the new jumps.
        bool goesFurther =
            extra.Pending.Statistic == StatisticNames.Spread
                ? other.Pending.IsPercentile || extra.Pending.Difference!.After >= Size(other)
                : extra.Pending.OnlyIf is not null && Size(extra) >= LeastFurther * Size(other);
        return goesSameWay && !failsAlone && !goesFurther;
    }
}
