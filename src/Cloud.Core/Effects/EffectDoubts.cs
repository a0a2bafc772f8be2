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

    /// <summary>A column that steps one way this many times as often as the other has been sorted.</summary>
    private const int SortedRatio = 5;

    /// <summary>The chance of a far value can still be measured at the median, so the warning names that.</summary>
    public static string? FarValues(EffectSample sample, LinearEstimate change)
    {
        if (sample.IsShare)
        {
            return null;
        }

        double[] residuals = change.Influence.Residuals;
        int tail = (int)Math.Ceiling(FewShare * residuals.Length);
        (double low, double high) = Quantile.Tails(residuals, tail);
        var fence = new OutlierFence(low - (FarWidths * (high - low)), high + (FarWidths * (high - low)));
        (int count, double pull) = PullOfFarRows(change.Influence, fence);
        double moved = pull * change.ResidualUnit;
        bool decides = Math.Abs(moved) > DecidingShare * Math.Abs(change.Value) && Math.Abs(pull) > 1e-9;
        if (!decides || Quantile.Tails(sample.Y.Values, tail) is var (least, most) && least == most)
        {
            return null;
        }

        return Wording.Line(
                $"{Wording.Count(count, "far value")} of '{sample.Y.Name}' {(count == 1 ? "decides" : "decide")} the change in its mean. "
            ) + "For the typical row, use Measure-CloudEffect with -Statistic Median.";
    }

    public static string? ReversedSign(EffectSample sample, Difference adjusted, Difference unadjusted)
    {
        // Of two changes that may both be 0, the signs mean nothing.
        bool isEitherClear = adjusted.Interval.ExcludesZero || unadjusted.Interval.ExcludesZero;
        if (Math.Sign(adjusted.Change) * Math.Sign(unadjusted.Change) >= 0 || !isEitherClear)
        {
            return null;
        }

        string given = Wording.List(sample.Given.Select(column => column.Name), most: 5);
        return Wording.Line($"Holding {given} fixed reverses the sign of the change in '{sample.Y.Name}'. ")
            + Wording.Line(
                $"That is right for columns that come before '{sample.X.Name}', and wrong for one that it moves."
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
        if (!followOn || IsSorted(sample.Y.Values.At(order)))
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

    /// <summary>A fixed effect for each level takes that level's own rows beyond the quantile.</summary>
    public static string? SmallLevels(Adjustment adjustment, Statistic statistic)
    {
        int levels = adjustment.Absorbed.Select(column => column.Count).DefaultIfEmpty().Max();
        return statistic.Level is not null && levels > adjustment.FittedRows * statistic.TailShare
            ? Wording.Line($"The levels of a given column have too few rows each to show their own {statistic.Name}, ")
                + "so this is closer to the change in their largest or smallest value."
            : null;
    }

    /// <summary>The rows beyond a fence, and what lies beyond it adds to the estimate.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static (int Count, double Pull) PullOfFarRows(Influence influence, OutlierFence fence)
    {
        int count = 0;
        double pull = 0;
        for (int row = 0; row < influence.Residuals.Length; row++)
        {
            double residual = influence.Residuals[row];
            if (!fence.Holds(residual) && influence.Weights[row] != 0)
            {
                count++;
                pull += influence.Weights[row] * (residual - fence.Clamp(residual));
            }
        }

        return (count, pull);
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
