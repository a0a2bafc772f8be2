using MathNet.Numerics;
using static Cloud.Core.Numerics.Elementary;

namespace Cloud.Core.Coding;

/// <summary>
/// The Gaussian, L = n/2 · log(2πe σ²), and Student's t fitted by EM (Liu and Rubin, 1995). Each pays ½ log n for its
/// centre and for its scale.
/// </summary>
internal static class SymmetricDensity
{
    /// <summary>The centre and the scale.</summary>
    private const int Parameters = 2;

    /// <summary>Naming one of the four <see cref="DegreesOfFreedomChoices"/>.</summary>
    private const double ChoiceBits = 2;

    /// <summary>The interquartile range of a t distribution with light tails, in units of its scale.</summary>
    private const double QuartileRangePerScale = 1.45;

    /// <summary>A limit on the work of fitting the centre and the scale.</summary>
    private const int StepsPerChoice = 4;

    /// <summary>Of Student's t, halving down to the Cauchy distribution. Not fitted to data.</summary>
    private static readonly double[] DegreesOfFreedomChoices = [8, 4, 2, 1];

    public static Cost Gaussian(double[] values) => Gaussian(values.Length, Deviation(values));

    public static Cost Gaussian(int rows, double deviation)
    {
        double dataBits = rows / 2.0 * Math.Log2(2 * Math.PI * Math.E * deviation * deviation);
        return new Cost(dataBits, Cost.Parameters(Parameters, rows));
    }

    public static double Deviation(double[] values) => Math.Sqrt(Squares(values) / values.Length);

    /// <summary>Student's t by EM, with ever heavier tails for as long as that helps.</summary>
    public static Cost Student(double[] sorted)
    {
        int n = sorted.Length;
        double centre = sorted[n / 2];
        double quartileRange = sorted[3 * n / 4] - sorted[n / 4];
        double scale = quartileRange / QuartileRangePerScale;
        double complexity = Cost.Parameters(Parameters, n) + ChoiceBits;
        Cost best = Cost.Infinite;
        foreach (double degreesOfFreedom in DegreesOfFreedomChoices)
        {
            for (int step = 0; step < StepsPerChoice; step++)
            {
                (centre, scale) = StudentStep(sorted, degreesOfFreedom, centre, scale);
            }

            var cost = new Cost(StudentBits(sorted, degreesOfFreedom, centre, scale), complexity);
            if (!(cost.Bits < best.Bits))
            {
                break;
            }

            best = cost;
        }

        return best;
    }

    private static double Squares(double[] values) =>
        Vectors.Sum(values, values, new SquaredOffset(Vectors.Mean(values)));

    /// <summary>One EM step: the mean and deviation under weights that fall with distance from the centre.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static (double Centre, double Scale) StudentStep(
        double[] values,
        double degreesOfFreedom,
        double centre,
        double scale
    )
    {
        double width = degreesOfFreedom * scale * scale;
        Span<Vector256<double>> blocks = Vectors.Lanes(values);
        Vector256<double> weightLanes = default;
        Vector256<double> sumLanes = default;
        Vector256<double> squareLanes = default;
        foreach (Vector256<double> block in blocks)
        {
            Vector256<double> offset = block - All(centre);
            Vector256<double> weight = All(1) / (All(width) + (offset * offset));
            weightLanes += weight;
            sumLanes += weight * offset;
            squareLanes += weight * offset * offset;
        }

        double weights = Vectors.Total(weightLanes);
        double sum = Vectors.Total(sumLanes);
        double squares = Vectors.Total(squareLanes);
        foreach (double value in values.AsSpan(Vectors.Width * blocks.Length))
        {
            double offset = value - centre;
            double weight = 1 / (width + (offset * offset));
            weights += weight;
            sum += weight * offset;
            squares += weight * offset * offset;
        }

        double variance = (squares / weights) - (sum * sum / weights / weights);
        return (centre + (sum / weights), Math.Sqrt(variance));
    }

    private static double StudentBits(double[] values, double degreesOfFreedom, double centre, double scale)
    {
        double logPeak =
            SpecialFunctions.GammaLn((degreesOfFreedom + 1) / 2)
            - SpecialFunctions.GammaLn(degreesOfFreedom / 2)
            - Math.Log(Math.Sqrt(degreesOfFreedom * Math.PI) * scale);
        double nats = new StudentNoise(degreesOfFreedom).TailNats(values, centre, scale) - (values.Length * logPeak);
        return Cost.BitsPerNat * nats;
    }

    private readonly struct SquaredOffset(double centre) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => (a - All(centre)) * (a - All(centre));
    }
}
