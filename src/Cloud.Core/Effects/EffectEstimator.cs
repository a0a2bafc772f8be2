using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>Measures a statistic of the outcome at the two values of a contrast, with the given columns held fixed.</summary>
/// <param name="adjustment">The rows and the contrast.</param>
/// <param name="learnt">Null to adjust by the regression's terms alone, which is many times faster.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class EffectEstimator(Adjustment adjustment, LearntControls? learnt, CancellationToken cancellation)
{
    public Adjustment Adjustment => adjustment;

    /// <inheritdoc cref="LearntControls.PropensityScores"/>
    public double[]? PropensityScores => learnt?.PropensityScores;

    private EffectSample Sample => adjustment.Sample;

    private Contrast Contrast => adjustment.Contrast;

    /// <summary>With all that can be learnt from the rows.</summary>
    public static EffectEstimator Learning(Adjustment adjustment, Scheduler scheduler) =>
        new(adjustment, new LearntControls(adjustment, scheduler), scheduler.Cancellation);

    public MeasuredEffect Measure(Statistic statistic) =>
        statistic.Level is { } level && adjustment.WeighsSides ? QuantileOfSides(level) : Measure(Fit(statistic));

    public OutcomeModel Fit(Statistic statistic) => Fit(Sample.Y.Values, statistic);

    /// <summary>The difference that a model of the outcome itself gives.</summary>
    public MeasuredEffect Measure(OutcomeModel model)
    {
        LinearEstimate change = model.Change();
        if (!Sample.IsShare)
        {
            double before = model.ValueAt(Contrast.From);
            return new MeasuredEffect(Difference.Of(before, before + change.Value, change.Uncertainty), model, change);
        }

        if (Contrast.IsOnCurve)
        {
            double ShareAt(double value) => Math.Clamp(model.ValueAt(value), 0, 1);
            var onCurve = Difference.Of(ShareAt(Contrast.From), ShareAt(Contrast.To), change.Uncertainty);
            return new MeasuredEffect(OfShares(onCurve), model, change);
        }

        LinearEstimate first = model.LevelAt(Contrast.From);
        LinearEstimate second = model.LevelAt(Contrast.To);
        var difference = Difference.Of(
            ShareOf(first),
            ShareOf(second),
            change.Uncertainty,
            DesignEffect(change, first, second)
        );
        return new MeasuredEffect(OfShares(difference), model, change);
    }

    /// <summary>Two shares differ by at most 1.</summary>
    private static Difference OfShares(Difference difference) =>
        difference with
        {
            IntervalAt = alpha =>
            {
                (double low, double high) = difference.IntervalAt(alpha);
                return new Interval(Math.Max(-1, low), Math.Min(1, high));
            },
        };

    private static double DesignEffect(LinearEstimate change, LinearEstimate first, LinearEstimate second)
    {
        double ifIndependent = first.Uncertainty.Variance + second.Uncertainty.Variance;
        return ifIndependent > 0 && change.Uncertainty.Variance > 0 ? change.Uncertainty.Variance / ifIndependent : 1;
    }

    private OutcomeModel Fit(double[] outcome, Statistic statistic) =>
        new(adjustment, learnt?.For(outcome) ?? Controls.Of(adjustment), outcome, statistic, cancellation);

    /// <summary>Where no row counts, or every row does, the error says nothing and the number of rows has to.</summary>
    private Estimate ShareOf(LinearEstimate level)
    {
        double share = Math.Clamp(level.Value, 0, 1);
        double rows = level.Influence.EffectiveRows(Sample.Repeats);
        bool hasBothKinds = Math.Min(share, 1 - share) * rows >= 0.5 && level.Uncertainty.Variance > 0;
        return Estimate.OfShare(share, hasBothKinds ? share * (1 - share) / level.Uncertainty.Variance : rows);
    }

    /// <summary>
    /// Each side's weights give a first quantile (Firpo, 2007). The share of the rows below it is a mean, and is adjusted
    /// as one; the quantile moves by as much as that share is off (Kallus, Mao and Uehara, 2024).
    /// </summary>
    private MeasuredEffect QuantileOfSides(double level)
    {
        double[] weights = learnt?.Weights ?? adjustment.Weights;
        double[] ofSecond = Vectors.Product(weights, adjustment.X.Values);
        double[] ofFirst = Vectors.Difference(weights, ofSecond);
        double[] isBelow = new double[Sample.RowCount];
        double belowFirst = MarkRowsBelow(level, ofFirst, isBelow);
        double belowSecond = MarkRowsBelow(level, ofSecond, isBelow);

        OutcomeModel model = Fit(isBelow, Statistic.Mean);
        Estimate QuantileOf(LinearEstimate share, double[] own, double weightedShare)
        {
            // Repeated rows cannot be cut at the level, so the error is scaled to what it would be there.
            double variance = weightedShare * (1 - weightedShare);
            double error =
                variance > 0 && share.Uncertainty.Variance > 0
                    ? share.Uncertainty.StandardError * Math.Sqrt(level * (1 - level) / variance)
                    : Math.Sqrt(level * (1 - level) / share.Influence.EffectiveRows(Sample.Repeats));
            double moved = Math.Clamp(level - Math.Round(share.Value - weightedShare, 9), 0, 1);
            return Estimate.OfQuantile(new Distribution(Sample.Y.Values, own).Quantile, moved, error);
        }

        LinearEstimate first = model.LevelAt(Contrast.From);
        LinearEstimate second = model.LevelAt(Contrast.To);
        LinearEstimate change = model.Change();
        var difference = Difference.Of(
            QuantileOf(first, ofFirst, belowFirst),
            QuantileOf(second, ofSecond, belowSecond),
            change.Uncertainty,
            DesignEffect(change, first, second)
        );
        return new MeasuredEffect(difference, model, change);
    }

    /// <summary>Marks the lowest rows of one side up to a share of its weight, and returns the share that they have.</summary>
    private double MarkRowsBelow(double level, double[] weights, double[] isBelow)
    {
        // Ties are cut at random, since the order of the rows may be that of time.
        int[] rows = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > 0)];
        new SeededRandom(0).Shuffle<int>(rows);

        double total = Vectors.Sum(weights);
        double passed = 0;
        foreach (int row in rows.At(Sorting.ByValue(Sample.Y.Values.At(rows))))
        {
            if (passed + (weights[row] / 2) > level * total)
            {
                break;
            }

            isBelow[row] = 1;
            passed += weights[row];
        }

        return passed / total;
    }
}
