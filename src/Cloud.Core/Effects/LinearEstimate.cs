using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>An estimate that is a weighted sum of the outcomes.</summary>
/// <param name="Value">In the outcome's units.</param>
/// <param name="Uncertainty">In the same.</param>
/// <param name="Influence">Of each row, with residuals in units of <paramref name="ResidualUnit"/>.</param>
/// <param name="ResidualUnit">The deviation of the outcome.</param>
internal sealed record LinearEstimate(double Value, Uncertainty Uncertainty, Influence Influence, double ResidualUnit)
{
    public Interval Interval =>
        Interval.Around(Value, Uncertainty.CriticalValue(Interval.Alpha) * Uncertainty.StandardError);
}
