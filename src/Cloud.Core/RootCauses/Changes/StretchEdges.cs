namespace Cloud.Core.RootCauses;

/// <summary>Finds where a change begins and ends, going outwards from the window in which it is largest.</summary>
internal sealed class StretchEdges(Signal signal, WindowMeans means)
{
    /// <summary>A step that is so many usual steps out belongs to a change, however large that becomes.</summary>
    private const double ClearStep = 3;

    /// <summary>Noise can make one part of a long change stand out. The rest then has this much of its shift.</summary>
    private const double GoodPart = 0.4;

    public double ClearShift => ClearStep * (signal.WasConstant ? signal.Resolution : signal.StepDeviation);

    /// <summary>The first step of the change, and the step after its last.</summary>
    public (int Onset, int End) Around(Range window, double shift)
    {
        double reference = MeanOf(window) - shift;
        int onset = EdgeOf(reference, shift, from: window.End.Value - 1, direction: -1);
        int end = EdgeOf(reference, shift, from: onset, direction: 1) + 1;
        (int firstBurst, int afterLastBurst) = Bursts(shift) ?? (onset, end);
        return (
            HasShifted(signal.Start..onset, like: onset..end)
                ? signal.Start
                : Math.Min(onset, EdgeOf(reference, shift, from: firstBurst, direction: -1)),
            HasShifted(end..signal.Count, like: onset..end) ? signal.Count : Math.Max(end, afterLastBurst)
        );
    }

    private double MeanOf(Range steps) => means.Of(steps.Start.Value, steps.End.Value - steps.Start.Value);

    private bool HasShifted(Range steps, Range like) =>
        MeanOf(steps) / MeanOf(like) >= GoodPart
        && Math.Abs(MeanOf(steps)) > ClearShift / Math.Sqrt(steps.End.Value - steps.Start.Value);

    /// <summary>A change that comes back is one change. Null unless its bursts are far beyond all of the baseline.</summary>
    private (int First, int AfterLast)? Bursts(double shift)
    {
        bool IsBurst(double value) => Math.Sign(shift) * value > Math.Abs(shift) / 2;
        bool baselineComesNear = Array.FindIndex(signal.Values, value => IsBurst(2 * value)) < signal.Start;
        int first = Array.FindIndex(signal.Values, IsBurst);
        return baselineComesNear || first < 0 ? null : (first, Array.FindLastIndex(signal.Values, IsBurst) + 1);
    }

    /// <summary>
    /// The last step, going one way, up to which the signal is on balance nearer to its new level than to the baseline
    /// (Page, 1954).
    /// </summary>
    private int EdgeOf(double reference, double shift, int from, int direction)
    {
        double threshold = Math.Min(Math.Abs(shift) / 2, ClearShift);
        (int edge, double best) = (from, double.NegativeInfinity);
        double balance = 0;
        for (int step = from; step >= signal.Start && step < signal.Count; step += direction)
        {
            double towardsChange = Math.Sign(shift) * (signal.Values[step] - reference);
            balance += double.IsNaN(towardsChange) ? 0 : Math.Clamp(towardsChange - threshold, -threshold, threshold);
            (edge, best) = balance > best ? (step, balance) : (edge, best);
        }

        return edge;
    }
}
