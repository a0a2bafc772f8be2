using MathNet.Numerics.Distributions;
using static Cloud.Core.Numerics.Elementary;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// g(Y) = f(X) + s(X) E, the post-nonlinear model (Zhang and Hyvärinen, 2009), where g is the normal score.
/// The effect's own code pays for g, and the arrow earns what the cause saves on the scores.
/// </summary>
internal static class MonotoneFamily
{
    /// <summary>
    /// Says that the effect is replaced by its normal scores. Chosen on the generated and the public pairs.
    /// </summary>
    private const double TransformBits = 2;

    // A fit is refused if one row in four is within a rank and a half of its curve. Chosen on the generated and the
    // public pairs.
    private const double CloseRanks = 1.5;
    private const int RowsPerCloseRow = 4;

    /// <summary>A curve with this deviation explains about half the variance of the scores.</summary>
    private const double LeastCurveDeviation = 0.7;

    public static FamilyFits Fits(Predictor cause, ValuePart effect)
    {
        double[] scores = effect.Scores.At(cause.Rows);

        // The effect's own code has named a kind of density already, so the noise gets that bit back.
        Cost transform =
            effect.Cost
            - SymmetricDensity.Gaussian(scores)
            - DensityCode.NamingGaussian
            + new Cost(0, 0, TransformBits);
        double Back(double score) => ValueAt(score, effect.Sorted);
        List<CurveFit> OfEffect(List<CurveFit> ofScores) =>
            ofScores
                .FindAll(fit => IsResolved(scores, fit.Curve.Location))
                .ConvertAll(fit => new CurveFit("Monotone " + fit.Family, fit.CostWithoutNoise + transform, fit.Curve));

        FamilyFits fits = LocationScaleRegression.Fits(scores, cause.ScoreCurves, cause.Scales, Back);

        // Scores are Gaussian by design. So is the noise of a curve that explains little, even where it runs between
        // two branches, one of which a robust fit would find.
        bool explainsLittle = fits.Plain.Exists(fit =>
            SymmetricDensity.Deviation(fit.Curve.Location) < LeastCurveDeviation
        );
        return explainsLittle
            ? new FamilyFits(OfEffect([.. fits.Plain, .. fits.Robust()]), Robust: () => [])
            : new FamilyFits(OfEffect(fits.Plain), () => OfEffect(fits.Robust()));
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
    public static bool IsResolved(double[] scores, double[] fitted)
    {
        double closeRows = Vectors.Sum(scores, fitted, new IsClose(scores.Length));
        return closeRows * RowsPerCloseRow < scores.Length;
    }

    /// <summary>1 for a score within a few ranks of its fitted value, and otherwise 0.</summary>
    private readonly struct IsClose(int rows) : IFormula
    {
        private readonly double _ranksAtPeak = rows / Math.Sqrt(2 * Math.PI);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> score, Vector256<double> fitted)
        {
            Vector256<double> ranksPerUnit = All(_ranksAtPeak) * Exp(All(-0.5) * score * score);
            Vector256<double> ranks = Vector256.Abs(score - fitted) * ranksPerUnit;
            return All(1) & Vector256.LessThan(ranks, All(CloseRanks));
        }
    }
}
