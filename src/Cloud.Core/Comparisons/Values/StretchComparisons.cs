using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Compares the highest and the lowest stretch of rows in order of time. A part of a run that is broken shows in these,
/// while it leaves the median as it was.
/// </summary>
internal static class StretchComparisons
{
    // A stretch is a fiftieth of the baseline. It has nine rows at least, so that a few spikes do not move its median,
    // or three in a baseline too short for that.
    private const int MostStretches = 50;
    private const int AmpleStretchRows = 9;
    private const int LeastStretchRows = 3;
    private const int LeastStretches = 10;

    /// <summary>Long and brief stretches are weighed at the error rate of one among fifty comparisons.</summary>
    private const double StrictAlpha = Interval.Alpha / 50;

    public static PendingComparison[] Of(ComparedValues values)
    {
        if (!values.Scope.IsSeries || values.IsMostlyConstant)
        {
            return [];
        }

        int? chosenRows = values.Scope.RowsPerStep(values.Metric.Before[0]);
        int rows = chosenRows ?? UsualRows(values);
        Ends? usual = EndsOf(values, rows);

        // Among events, the share of far values sees a brief fault.
        bool mayHideFault = chosenRows is null && rows > AmpleStretchRows && values.Scope.IsSampled;
        Ends? brief = mayHideFault ? BriefEnds(values) : null;
        Ends? ends = usual is null || brief is null ? usual ?? brief : Clearer(usual, brief);
        if (ends is null)
        {
            return [];
        }

        PendingComparison peak = values.Pending(StatisticNames.Peak, ends.Peak);
        PendingComparison trough = values.Pending(StatisticNames.Trough, ends.Trough);
        return [peak with { OnlyIf = ChangeVerdict.Higher }, trough with { OnlyIf = ChangeVerdict.Lower }];
    }

    private static int UsualRows(ComparedValues values)
    {
        int rowsPerRun = values.Baseline.Count / values.Metric.Before.Length;
        int least = Math.Clamp(rowsPerRun / LeastStretches, LeastStretchRows, AmpleStretchRows);
        return Math.Max(rowsPerRun / MostStretches, least);
    }

    /// <summary>Null if a side has too few stretches of so many rows.</summary>
    private static Ends? EndsOf(ComparedValues values, int rows)
    {
        double[] Medians(Trace[] runs) => [.. runs.SelectMany(run => run.OfBlocks(Statistic.Median, run.Count / rows))];
        (double[] before, double[] after) = (Medians(values.Metric.Before), Medians(values.Metric.After));
        if (before.Length < LeastStretches || after.Length < 2)
        {
            return null;
        }

        // Neighbouring stretches of a slow series are alike, so the top few can lie closer than its next swing will.
        double leastScale = Math.Max(Moments.Of(before).Deviation, values.Baseline.Sorted.Resolution) / 2;
        return new Ends(Extremes.OfLargest(before, after, leastScale), Extremes.OfSmallest(before, after, leastScale));
    }

    /// <summary>
    /// An hour's outage is lost in a fiftieth of a week. Brief bursts are common, so such a stretch counts only if it
    /// lies twice as far from the median as any in the baseline, as a far value must.
    /// </summary>
    private static Ends? BriefEnds(ComparedValues values)
    {
        Difference TwiceAsFar(Difference end) => end.AtLeast(_ => Math.Abs(end.Before - values.Baseline.Median));
        return EndsOf(values, AmpleStretchRows) is { } ends ? new(TwiceAsFar(ends.Peak), TwiceAsFar(ends.Trough)) : null;
    }

    private static Ends Clearer(Ends usual, Ends brief)
    {
        bool isBriefHigher = brief.Peak.IntervalAt(StrictAlpha).Low > Math.Max(0, usual.Peak.IntervalAt(StrictAlpha).Low);
        bool isBriefLower =
            brief.Trough.IntervalAt(StrictAlpha).High < Math.Min(0, usual.Trough.IntervalAt(StrictAlpha).High);
        return new Ends(isBriefHigher ? brief.Peak : usual.Peak, isBriefLower ? brief.Trough : usual.Trough);
    }

    private sealed record Ends(Difference Peak, Difference Trough);
}
