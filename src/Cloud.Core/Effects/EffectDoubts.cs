using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.Effects;

/// <summary>The reasons to doubt an effect that its interval does not convey.</summary>
internal static class EffectDoubts
{
    /// <summary>At most this share of the rows at each end is "a few".</summary>
    private const double FewShare = 0.05;

    /// <summary>A residual is far if it lies this many widths of the bulk beyond it: 11 deviations of a Gaussian.</summary>
    private const double FarWidths = 3;

    /// <summary>Far values decide an estimate if without them it would move by this share.</summary>
    private const double DecidingShare = 0.5;

    /// <summary>In standard errors of an autocorrelation. By chance it is passed once in 700 tables.</summary>
    private const double ClearAutocorrelation = 3;

    /// <summary>The order of the rows matters if allowing for it would widen the interval by this factor.</summary>
    private const double MatteringFactor = 1.25;

    /// <summary>A row is near a value if it lies within this share of the contrast.</summary>
    private const double NearShare = 0.1;

    /// <summary>The chance of a needless warning that rows are lost unevenly.</summary>
    private const double UnevenLossAlpha = 0.001;

    /// <summary>A column that steps one way this many times as often as the other has been sorted.</summary>
    private const int SortedRatio = 5;

    /// <summary>For a change in the mean that a few far residuals make or undo.</summary>
    public static string? FarValues(EffectSample sample, LinearEstimate change)
    {
        if (sample.IsShare)
        {
            return null;
        }

        double[] residuals = change.Influence.Residuals;
        long tail = (long)Math.Ceiling(FewShare * sample.RepeatedRowCount);
        (double low, double high) = Quantile.Tails(residuals, sample.Repeats, tail);
        var fence = new OutlierFence(low - (FarWidths * (high - low)), high + (FarWidths * (high - low)));
        (long count, double pull) = PullOfFarRows(change.Influence, fence, sample.Repeats);
        double moved = pull * change.ResidualUnit;
        bool decides = Math.Abs(moved) > DecidingShare * Math.Abs(change.Value) && Math.Abs(pull) > 1e-9;
        if (!decides || Quantile.Tails(sample.Y.Values, sample.Repeats, tail) is var (least, most) && least == most)
        {
            return null;
        }

        return Wording.Line(
                $"{Wording.Count(count, "far value")} of '{sample.Y.Name}' {(count == 1 ? "decides" : "decide")} the change in its mean. "
            ) + "For the typical row, use Measure-CloudEffect with -Statistic Median.";
    }

    /// <summary>For a value of a measured X that lies far from the next on both sides.</summary>
    public static string? InGap(EffectSample sample, Contrast contrast, double value)
    {
        double below = sample.X.Values.Where(own => own <= value).DefaultIfEmpty(value).Max();
        double above = sample.X.Values.Where(own => own >= value).DefaultIfEmpty(value).Min();
        if (Math.Min(value - below, above - value) <= NearShare * Math.Abs(contrast.To - contrast.From))
        {
            return null;
        }

        return Wording.Line($"No row has '{sample.X.Name}' near {sample.X.Label(value)}. ")
            + Wording.Line(
                $"The curve is drawn across the gap {Quantities.Range(sample.X, below, above)}, and the interval does not allow for a bend within it."
            );
    }

    /// <summary>For sampling weights of which a few outweigh all the others.</summary>
    public static string? DominantWeights(EffectSample sample)
    {
        double total = Vectors.Sum(sample.Weights);
        double effectiveRows = total * total / Vectors.Dot(sample.Weights, sample.Weights);
        return sample.Repeats is null && effectiveRows < FewShare * sample.RowCount
            ? Wording.Line(
                $"A few weights are so large that the {sample.RowCount:N0} rows count as {effectiveRows:N0}. Check them, or cap them."
            )
            : null;
    }

    /// <summary>For an outcome that is missing more often at one of two levels, as that of a timeout is.</summary>
    /// <param name="columns">With all their rows.</param>
    /// <param name="contrast">Of two levels.</param>
    public static string? UnevenLoss(EffectColumns columns, Contrast contrast)
    {
        Estimate LostAt(double level)
        {
            int[] rows = [.. Enumerable.Range(0, columns.X.Count).Where(row => columns.X.Values[row] == level)];
            double all = rows.Sum(row => Frequencies.At(columns.Frequency, row));
            double lost = rows.Where(row => double.IsNaN(columns.Y.Values[row]))
                .Sum(row => Frequencies.At(columns.Frequency, row));
            return Estimate.OfShare(lost / all, all);
        }

        var loss = Difference.Of(LostAt(contrast.From), LostAt(contrast.To), Uncertainty.Gaussian, designEffect: 1);
        if (!loss.IntervalAt(UnevenLossAlpha).ExcludesZero)
        {
            return null;
        }

        Column x = columns.X;
        return Wording.Line(
                $"'{columns.Y.Name}' has no usable value in {Quantities.Percent(loss.Before)} of the rows where '{x.Name}' is {x.Label(contrast.From)}, "
            )
            + Wording.Line(
                $"and in {Quantities.Percent(loss.After)} where it is {x.Label(contrast.To)}. If those are the slow or failed ones, the change is wrong."
            );
    }

    public static string? SlowDrift(EffectSample sample, LinearEstimate change) =>
        change.Uncertainty.IsUnderstated
            ? Wording.Line(
                $"'{sample.Y.Name}' drifts so slowly that these rows cannot tell the effect of '{sample.X.Name}' from the drift, "
            ) + "and the interval may be too narrow. Hold fixed what drives the drift, or switch back and forth."
            : null;

    /// <summary>For rows that were taken as independent, but whose errors follow on from each other as they came.</summary>
    public static string? RowOrder(EffectSample sample, LinearEstimate change)
    {
        if (sample.InputPlaces is not { } places)
        {
            return null;
        }

        int[] order = Sorting.ByValue(Array.ConvertAll(places, place => (double)place));
        var influence = new Influence(change.Influence.Weights.At(order), change.Influence.Residuals.At(order));
        bool followOn = SerialCorrelation.AtLagOne(influence.Scores()) > ClearAutocorrelation / Math.Sqrt(order.Length);

        // A running total looks like a sorted column, but then X goes by stretches too.
        double[] outcomes = sample.Y.Values.At(order);
        bool isCounter =
            Array.TrueForAll(Vectors.Steps(outcomes), step => step >= 0)
            && !sample.IsShare
            && IsSorted(sample.X.Values.At(order));
        if (!followOn || (IsSorted(outcomes) && !isCounter))
        {
            return null;
        }

        double asSeries = influence
            .Uncertainty(IndependentUnits.Blocks(Array.ConvertAll(influence.Weights, Math.Abs)))
            .StandardError;
        double asRows = influence.Uncertainty(IndependentUnits.Rows(order.Length)).StandardError;
        return asSeries > MatteringFactor * asRows
            ? RowOrderCheck.DriftWarning([sample.X.Name, sample.Y.Name])
                + " If they come in groups, name those with -Cluster."
            : null;
    }

    /// <summary>The rows beyond a fence, and what lies beyond it adds to the estimate.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static (long Count, double Pull) PullOfFarRows(Influence influence, OutlierFence fence, double[]? repeats)
    {
        double count = 0;
        double pull = 0;
        for (int row = 0; row < influence.Residuals.Length; row++)
        {
            double residual = influence.Residuals[row];
            if (!fence.Holds(residual) && influence.Weights[row] != 0)
            {
                count += repeats?[row] ?? 1;
                pull += influence.Weights[row] * (residual - fence.Clamp(residual));
            }
        }

        return ((long)Math.Round(count), pull);
    }

    /// <summary>On the whole or within groups. Two values that are sorted change only a few times.</summary>
    private static bool IsSorted(double[] values)
    {
        double[] steps = Vectors.Steps(values);
        int up = steps.Count(step => step > 0);
        int down = steps.Count(step => step < 0);
        return Math.Max(up, down) >= SortedRatio * Math.Min(up, down) || up + down < SortedRatio;
    }
}
