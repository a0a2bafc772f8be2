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
    /// <summary>Says that the effect is replaced by its normal scores.</summary>
    private const double TransformBits = 2;

    /// <summary>
    /// The effect's own code has named a kind of density already, so the noise gets back the Gaussian's bit.
    /// </summary>
    private const double DensityNameBits = 1;

    // A fit is refused if one row in four is within a rank and a half of its curve.
    private const double CloseRanks = 1.5;
    private const int RowsPerCloseRow = 4;

    public static IEnumerable<Fit> Fits(Predictor cause, ValuePart effect)
    {
        double[] scores = Array.ConvertAll(cause.Rows, row => effect.Scores[row]);
        Cost transform = effect.Cost - Bell.Gaussian(scores) + new Cost(0, -DensityNameBits, TransformBits);
        return Regression
            .Fits(scores, cause.ScoreCurves, cause.Scales, score => ValueAt(score, effect.Sorted))
            .Where(fit => IsResolved(scores, fit.Curve!))
            .Select(fit => fit with { Family = "Monotone " + fit.Family, Cost = fit.Cost + transform });
    }

    private static double ValueAt(double score, double[] sorted)
    {
        int rank = (int)(Normal.CDF(0, 1, score) * sorted.Length);
        return sorted[Math.Clamp(rank, 0, sorted.Length - 1)];
    }

    /// <summary>
    /// Ranks carry information for which nothing was paid. That is negligible unless the noise is only a few ranks
    /// wide.
    /// </summary>
    private static bool IsResolved(double[] scores, Curve curve)
    {
        int closeRows = 0;
        for (int row = 0; row < scores.Length; row++)
        {
            double distance = Math.Abs(scores[row] - curve.Location[row]);
            double ranks = distance * Normal.PDF(0, 1, scores[row]) * scores.Length;
            if (ranks < CloseRanks)
            {
                closeRows++;
            }
        }

        return closeRows * RowsPerCloseRow < scores.Length;
    }
}
