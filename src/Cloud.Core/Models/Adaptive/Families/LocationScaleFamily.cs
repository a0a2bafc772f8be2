namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Y = f(X) + s(X) E (Immer et al., 2023), with additive noise (Hoyer et al., 2009) as the case of a constant s.
/// </summary>
internal static class LocationScaleFamily
{
    public static FamilyFits Fits(Predictor cause, ValuePart effect)
    {
        double[] values = effect.Values.At(cause.Rows);
        return LocationScaleRegression.Fits(values, cause.Curves, cause.Scales, value => value);
    }
}
