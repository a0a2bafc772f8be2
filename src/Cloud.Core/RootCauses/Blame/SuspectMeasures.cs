namespace Cloud.Core.RootCauses;

/// <summary>The predictors of the conditional logit that ranks the suspects.</summary>
/// <param name="Surprise">The logarithm of the bits per step of the incident that its parents do not explain.</param>
/// <param name="Size">The logarithm of the size of its departure, less the part that its parents explain.</param>
/// <param name="Delay">ln(1 + the steps by which it changed after the incident began).</param>
/// <param name="TargetBits">The bits per step that it saves on the target.</param>
internal sealed record SuspectMeasures(double Surprise, double Size, double Delay, double TargetBits)
{
    public double[] ToVector() => [Surprise, Size, Delay, TargetBits];
}
