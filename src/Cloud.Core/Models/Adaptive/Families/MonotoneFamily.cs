using Cloud.Core.Codes;
using Cloud.Core.Codes.Densities;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Models.Adaptive.Families;

/// <summary>
/// g(Y) = f(X) + s(X) E, the post-nonlinear model (Zhang and Hyvärinen, 2009), where g is the normal score.
/// The effect's own code pays for g, and the arrow earns what the cause saves on the scores.
/// </summary>
internal static class MonotoneFamily
{
    public static IEnumerable<Fit> Fits(Predictor cause, ValuePart effect)
    {
        double[] scores = Array.ConvertAll(cause.Rows, row => effect.Scores[row]),
            sorted = effect.Sorted;
        Cost transform = effect.Cost - Bell.Gaussian(scores) + new Cost(0, -1, 2);
        double Back(double score) =>
            sorted[Math.Clamp((int)(Normal.CDF(0, 1, score) * sorted.Length), 0, sorted.Length - 1)];
        return Regression
            .Fits(scores, cause.ScoreCurves, cause.Scales, Back)
            .Where(fit => IsResolved(scores, fit.Curve!))
            .Select(fit => fit with { Family = "Monotone " + fit.Family, Cost = fit.Cost + transform });
    }

    /// <summary>Ranks carry information for which nothing was paid. That is negligible unless the noise is only a few ranks wide.</summary>
    private static bool IsResolved(double[] scores, Curve curve)
    {
        int close = scores
            .Where(
                (score, row) => Math.Abs(score - curve.Location[row]) * Normal.PDF(0, 1, score) * scores.Length < 1.5
            )
            .Count();
        return close * 4 < scores.Length;
    }
}
