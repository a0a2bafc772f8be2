using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>Compares what only rows in order of time have: their highest and lowest stretch, and their jumps.</summary>
internal static class SeriesComparisons
{
    // A stretch is a fiftieth of the baseline. It has nine rows at least, so that a few spikes do not move its median,
    // or three in a baseline too short for that.
    private const int MostStretches = 50;
    private const int AmpleStretchRows = 9;
    private const int LeastStretchRows = 3;
    private const int LeastStretches = 10;

    /// <summary>A part of a run that is broken leaves its median as it was.</summary>
    public static PendingComparison[] OfStretches(ComparedValues values)
    {
        if (!values.Scope.IsSeries || values.IsMostlyConstant)
        {
            return [];
        }

        int rows = StretchRows(values);
        double[] Medians(Trace[] runs) => [.. runs.SelectMany(run => run.OfBlocks(Statistic.Median, run.Count / rows))];
        (double[] before, double[] after) = (Medians(values.Metric.Before), Medians(values.Metric.After));
        if (before.Length < LeastStretches || after.Length < 2)
        {
            return [];
        }

        // Neighbouring stretches of a slow series are alike, so the top few can lie closer than its next swing will.
        double leastScale = Math.Max(Moments.Of(before).Deviation, values.Baseline.Sorted.Resolution) / 2;
        PendingComparison peak = values.Pending(StatisticNames.Peak, Extremes.OfLargest(before, after, leastScale));
        PendingComparison trough = values.Pending(
            StatisticNames.Trough,
            Extremes.OfSmallest(before, after, leastScale)
        );
        return [peak with { OnlyIf = ChangeVerdict.Higher }, trough with { OnlyIf = ChangeVerdict.Lower }];
    }

    /// <summary>The median jump from one reading to the next, which a change of level leaves as it is.</summary>
    public static PendingComparison[] OfSpread(ComparedValues values)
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

    private static int StretchRows(ComparedValues values)
    {
        int rowsPerRun = values.Baseline.Count / values.Metric.Before.Length;
        int least = Math.Clamp(rowsPerRun / LeastStretches, LeastStretchRows, AmpleStretchRows);
        return values.Scope.RowsPerStep(values.Metric.Before[0]) ?? Math.Max(rowsPerRun / MostStretches, least);
    }

    private static Trace Jumps(Trace run)
    {
        Trace moments = run.ByMoment();
        return new Trace(moments.Times[1..], Array.ConvertAll(Vectors.Steps(moments.Values), Math.Abs));
    }
}
