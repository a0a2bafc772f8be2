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

        return
        [
            Pending(values, StatisticNames.Peak, ends.Peak) with
            {
                OnlyIf = ChangeVerdict.Higher,
            },
            Pending(values, StatisticNames.Trough, ends.Trough) with
            {
                OnlyIf = ChangeVerdict.Lower,
            },
        ];
    }

    /// <summary>A nightly job that doubles has risen from its own usual height, and not from that of the day.</summary>
    private static PendingComparison Pending(ComparedValues values, string statistic, End end)
    {
        PendingComparison pending = values.Pending(statistic, end.Difference);
        if (values.RunScales is not { } scales)
        {
            return pending;
        }

        Difference adjusted = pending.Difference!;
        int stretch = Array.IndexOf(Medians(values.Metric.After, end.Rows), adjusted.After);
        double recorded = Medians(values.Recorded.After, end.Rows)[stretch];
        double scale = Medians([scales], end.Rows)[stretch];
        Interval IntervalAt(double alpha)
        {
            (double low, double high) = adjusted.IntervalAt(alpha);
            return new Interval(scale * low, scale * high);
        }

        return pending with
        {
            Difference = new Difference(recorded - (scale * adjusted.Change), recorded, IntervalAt),
        };
    }

    private static int UsualRows(ComparedValues values)
    {
        int rowsPerRun = values.Baseline.Count / values.Metric.Before.Length;
        int least = Math.Clamp(rowsPerRun / LeastStretches, LeastStretchRows, AmpleStretchRows);
        return Math.Max(rowsPerRun / MostStretches, least);
    }

    private static double[] Medians(Trace[] runs, int rows) =>
        [.. runs.SelectMany(run => run.OfBlocks(Statistic.Median, run.Count / rows))];

    /// <summary>Null if a side has too few stretches of so many rows.</summary>
    private static Ends? EndsOf(ComparedValues values, int rows)
    {
        (double[] before, double[] after) = (Medians(values.Metric.Before, rows), Medians(values.Metric.After, rows));
        if (before.Length < LeastStretches || after.Length < 2)
        {
            return null;
        }

        // Neighbouring stretches of a slow series are alike, so the top few can lie closer than its next swing will.
        double leastScale = Math.Max(Moments.Of(before).Deviation, values.Baseline.Sorted.Resolution) / 2;
        return new Ends(
            new End(Extremes.OfLargest(before, after, leastScale), rows),
            new End(Extremes.OfSmallest(before, after, leastScale), rows)
        );
    }

    /// <summary>
    /// An hour's outage is lost in a fiftieth of a week. Brief bursts are common, so such a stretch counts only if it
    /// lies twice as far from the median as any in the baseline, as a far value must.
    /// </summary>
    private static Ends? BriefEnds(ComparedValues values)
    {
        End TwiceAsFar(End end)
        {
            double distance = Math.Abs(end.Difference.Before - values.Baseline.Median);
            return end with { Difference = end.Difference.AtLeast(_ => distance) };
        }

        return EndsOf(values, AmpleStretchRows) is { } ends
            ? new(TwiceAsFar(ends.Peak), TwiceAsFar(ends.Trough))
            : null;
    }

    private static Ends Clearer(Ends usual, Ends brief)
    {
        bool isBriefHigher = brief.Peak.Strict.Low > Math.Max(0, usual.Peak.Strict.Low);
        bool isBriefLower = brief.Trough.Strict.High < Math.Min(0, usual.Trough.Strict.High);
        return new Ends(isBriefHigher ? brief.Peak : usual.Peak, isBriefLower ? brief.Trough : usual.Trough);
    }

    /// <summary>The highest or the lowest among the stretches of so many rows.</summary>
    private sealed record End(Difference Difference, int Rows)
    {
        public Interval Strict => Difference.IntervalAt(StrictAlpha);
    }

    private sealed record Ends(End Peak, End Trough);
}
