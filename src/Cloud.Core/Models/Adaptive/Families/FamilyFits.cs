namespace Cloud.Core.Models.Adaptive;

/// <summary>The fits of one family to a measured effect.</summary>
/// <param name="Plain">Those that are always made: as a rule, by least squares.</param>
/// <param name="Robust">Makes the fits that resist outliers. They take longer, and are not always needed.</param>
internal sealed record FamilyFits(List<CurveFit> Plain, Func<List<CurveFit>> Robust)
{
    public static FamilyFits None => new([], () => []);
}
