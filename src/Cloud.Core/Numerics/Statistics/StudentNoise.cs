using static Cloud.Core.Numerics.Elementary;

namespace Cloud.Core.Numerics;

/// <summary>
/// Student's t with ν degrees of freedom and scale s: for z = r / s, -ln p(r) = ln s + (ν + 1)/2 · ln(1 + z²/ν) + c.
/// A location is fitted by reweighted least squares, and ln s by Fisher scoring (Lange, Little and Taylor, 1989).
/// </summary>
/// <remarks>
/// The methods that take squared residuals and ln s repeat those that take z. They save a pair, which fits dozens of
/// scales, a pass over the rows for each.
/// </remarks>
internal sealed class StudentNoise(double degreesOfFreedom)
{
    /// <summary>1 / median |z|, which is 1.31 for ν = 3 and 1.38 for ν = 5.</summary>
    public const double ScalePerMedian = 1.3;

    /// <summary>The most that a row can ask log s to rise. It stops one far outlier from overshooting a step.</summary>
    private const double MostLogScaleRise = 12;

    /// <summary>The Fisher information of one row about log s.</summary>
    public double Information { get; } = 2 * degreesOfFreedom / (degreesOfFreedom + 3);

    /// <summary>The length of the residuals, up to a constant.</summary>
    public double Bits(double[] squares, double[] logScale) =>
        Cost.BitsPerNat * Vectors.Sum(squares, logScale, new Nats(degreesOfFreedom));

    /// <summary>The weight of each row in a fit of the location.</summary>
    public void Weigh(double[] squares, double[] logScale, double[] weights) =>
        Vectors.Map(squares, logScale, weights, new Weight(degreesOfFreedom));

    /// <summary>Where a step of Fisher scoring would take log s, if each row were alone.</summary>
    public void Score(double[] squares, double[] logScale, double[] targets) =>
        Vectors.Map(squares, logScale, targets, new ScoredLogScale(degreesOfFreedom, Information));

    /// <summary>Σ (ν + 1)/2 · ln(1 + z²/ν), for z = (value - centre) / scale.</summary>
    public double TailNats(double[] values, double centre = 0, double scale = 1) =>
        (degreesOfFreedom + 1)
        / 2
        * Vectors.Sum(values, values, new Tail(centre, 1 / (degreesOfFreedom * scale * scale)));

    /// <summary>The weight of each row in a fit of the location.</summary>
    public double[] Weights(double[] z, double[] inverseScale) =>
        Vectors.Map(z, inverseScale, new WeightOfZ(degreesOfFreedom));

    /// <summary>The derivative of each row's log-likelihood by ln s.</summary>
    public double[] ScaleGradients(double[] z) => Vectors.Map(z, new ScaleGradient(degreesOfFreedom));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Variance(Vector256<double> logScale) =>
        RoughExp(Clamp(logScale + logScale, -LargestExponent, LargestExponent));

    private readonly struct Nats(double degreesOfFreedom) : IFormula
    {
        private readonly double _inverseDegreesOfFreedom = 1 / degreesOfFreedom;
        private readonly double _power = (degreesOfFreedom + 1) / 2;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> square, Vector256<double> logScale)
        {
            Vector256<double> noise = square * Variance(-logScale);
            return logScale + (All(_power) * Log(All(1) + (noise * All(_inverseDegreesOfFreedom))));
        }
    }

    private readonly struct Weight(double degreesOfFreedom) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> square, Vector256<double> logScale) =>
            All(degreesOfFreedom + 1) / ((All(degreesOfFreedom) * Variance(logScale)) + square);
    }

    private readonly struct ScoredLogScale(double degreesOfFreedom, double information) : IFormula
    {
        private readonly double _inverseInformation = 1 / information;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> square, Vector256<double> logScale)
        {
            Vector256<double> weighted = All(degreesOfFreedom + 1) * square;
            Vector256<double> score = (weighted / ((All(degreesOfFreedom) * Variance(logScale)) + square)) - All(1);
            return logScale + Smaller(All(_inverseInformation) * score, All(MostLogScaleRise));
        }
    }

    private readonly struct Tail(double centre, double rate) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) =>
            Log(All(1) + (All(rate) * (a - All(centre)) * (a - All(centre))));
    }

    private readonly struct WeightOfZ(double degreesOfFreedom) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> z, Vector256<double> inverseScale) =>
            All(degreesOfFreedom + 1) * inverseScale * inverseScale / (All(degreesOfFreedom) + (z * z));
    }

    private readonly struct ScaleGradient(double degreesOfFreedom) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> z, Vector256<double> b) =>
            All(degreesOfFreedom)
            - (All(degreesOfFreedom * (degreesOfFreedom + 1)) / (All(degreesOfFreedom) + (z * z)));
    }
}
