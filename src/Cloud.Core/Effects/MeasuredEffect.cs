using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>One statistic's difference across a contrast, and the fit that it came from.</summary>
/// <param name="Difference">In the outcome's units.</param>
/// <param name="Model">Of the outcome; for a quantile of two levels, of whether a row lies below it.</param>
/// <param name="Change">The model's own change.</param>
internal sealed record MeasuredEffect(Difference Difference, OutcomeModel Model, LinearEstimate Change)
{
    /// <summary>
    /// ½ (√(f⁴ + 4f²) - f²), where f = |t| / √df (Cinelli and Hazlett, 2020). It is about shares of variance among the
    /// rows, so t is that of independent rows, whatever the clusters.
    /// </summary>
    public double Robustness(EffectSample sample)
    {
        (double low, double high) = Difference.Interval;
        double error = (high - low) / 2 / Change.Uncertainty.CriticalValue(Interval.Alpha);
        if (error == 0 || Change.Uncertainty.StandardError == 0)
        {
            return Difference.Change == 0 ? 0 : 1;
        }

        Uncertainty byRows = Change.Influence.Uncertainty(IndependentUnits.Rows(sample.RowCount, sample.Repeats));
        double rowError = error * (byRows.StandardError * Change.ResidualUnit / Change.Uncertainty.StandardError);
        double degreesOfFreedom = Math.Max(1, sample.RepeatedRowCount - Model.ParameterCount);
        double f = Math.Abs(Difference.Change) / rowError / Math.Sqrt(degreesOfFreedom);

        // The formula, in a form that loses no digits for a large f.
        return 2 / (1 + Math.Sqrt(1 + (4 / (f * f))));
    }
}
