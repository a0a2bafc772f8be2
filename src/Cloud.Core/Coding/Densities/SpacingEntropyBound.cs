using static Cloud.Core.Numerics.Elementary;

namespace Cloud.Core.Coding;

/// <summary>
/// A quick length that <see cref="DensityCode"/> is not expected to beat. It reads the density off the width of each
/// run of neighbouring values (Vasicek, 1976), so it assumes no shape, and it pays for no parameters.
/// </summary>
/// <remarks>
/// On random values it falls short of their entropy by about 0.1 bits a row, which is its margin. It is not corrected
/// for that, because ties that were spread evenly have no such margin.
/// </remarks>
internal static class SpacingEntropyBound
{
    /// <summary>
    /// The gaps in a run. The margin is inversely proportional to this. Chosen on the generated and the public pairs.
    /// </summary>
    private const int RunGaps = 8;

    /// <summary>
    /// A run counts as at most this many times as wide as the one before or after it. A mixture pays nothing for the
    /// empty space between its clusters, or on the way to an outlier. Chosen on the generated and the public pairs.
    /// </summary>
    private const double MostWidening = 3;

    /// <summary>Keeps the logarithm finite where values are equal.</summary>
    private const double LeastWidth = 1e-300;

    /// <summary>Negative infinity where the values are too few or too wild to tell.</summary>
    public static double Bits(double[] sorted)
    {
        int runs = sorted.Length - RunGaps;
        if (runs <= 2 * RunGaps || !double.IsFinite(sorted[^1] - sorted[0]))
        {
            return double.NegativeInfinity;
        }

        double[] widths = Vectors.Copy(sorted.AsSpan(RunGaps));
        Vectors.AddScaled(widths, sorted.AsSpan(0, runs), -1);
        double[] counted = Vectors.Copy(widths);
        Cap(counted.AsSpan(RunGaps..), widths.AsSpan(..^RunGaps));
        Cap(counted.AsSpan(..^RunGaps), widths.AsSpan(RunGaps..));
        LogInPlace(counted);

        double natsPerRow = Vectors.Mean(counted) + Math.Log((double)sorted.Length / RunGaps);
        return Cost.BitsPerNat * natsPerRow * sorted.Length;
    }

    private static void Cap(Span<double> widths, Span<double> neighbours) =>
        Vectors.Map(widths, neighbours, widths, default(Capped));

    private readonly struct Capped : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> width, Vector256<double> neighbour) =>
            Smaller(width, All(MostWidening) * neighbour) + All(LeastWidth);
    }
}
