using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>Compares the median jump from one reading to the next, which a change of level leaves as it is.</summary>
internal static class SpreadComparisons
{
    public static PendingComparison[] Of(ComparedValues values)
    {
        if (!values.Scope.IsSampled || values.IsMostlyConstant || values.Metric.HasSeveralRuns)
        {
            return [];
        }

        Metric jumps = values.Metric.Map(Jumps);
        if (Math.Min(jumps.RowsBefore, jumps.RowsAfter) < Levels.SeriesBlocks)
        {
            return [];
        }

        // Jumps that are small beside the minimum change of the level are of no interest, however much they grow.
        double leastJump = Math.Max(values.Baseline.Sorted.Resolution, values.LeastChange);
        Difference difference = Levels.OfSeries(jumps.Before[0], jumps.After[0], Statistic.Median);
        PendingComparison spread = values.Pending(StatisticNames.Spread, difference.AtLeast(_ => leastJump), jumps);
        return [spread with { OnlyIf = ChangeVerdict.Higher }];
    }

    private static Trace Jumps(Trace run)
    {
        Trace moments = run.ByMoment();
        return new Trace(moments.Times[1..], Array.ConvertAll(Vectors.Steps(moments.Values), Math.Abs));
    }
}
