namespace Cloud.Core.Models.Adaptive;

/// <summary>A function fitted to a measured effect, whose noise is still to be coded.</summary>
/// <param name="Family">Its name in a codelength row.</param>
/// <param name="CostWithoutNoise">The length of the effect and the function, less that of the noise.</param>
/// <param name="Curve">The function and the noise.</param>
internal sealed record CurveFit(string Family, Cost CostWithoutNoise, Curve Curve)
{
    /// <summary>
    /// max(0, L(Y) - L(Y in this fit's form, with no cause)), which is added to the fit's length. A form such as
    /// wrapping Y around its range can shorten the code by itself, and that saving is no sign of a cause. It takes long
    /// to measure, so only a fit that could win is asked.
    /// </summary>
    public Func<double>? MarginalGain { get; init; }
}
