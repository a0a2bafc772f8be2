using MathNet.Numerics.Distributions;

namespace Cloud.Core.Coding;

/// <summary>
/// A quick length that <see cref="DensityCode"/> is not expected to beat, for values that are nearly Gaussian. No
/// density saves much more over the Gaussian than a fine histogram would, if its counts were free. For such values this
/// is several times closer than <see cref="SpacingEntropyBound"/>.
/// </summary>
/// <remarks>Its constants were chosen on 28,000 columns and noises of public and generated pairs.</remarks>
internal static class NearGaussianBound
{
    private const int BinsPerDeviation = 6;

    /// <summary>The histogram reaches so many deviations each way. A value beyond is an outlier.</summary>
    private const int Reach = 6;

    /// <summary>Allows for the detail within the bins. No density needed more than 1.25.</summary>
    private const double MostSavingRatio = 1.5;

    /// <summary>Values that save more have peaks which may be far narrower than a bin.</summary>
    private const double MostSavingPerRow = 0.15;

    private const int LeastRows = 100;

    /// <summary>The Gaussian's chance of each bin.</summary>
    private static readonly double[] Chances = ChancesOfBins();

    /// <summary>Negative infinity where the values are few, or not nearly Gaussian.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static double Bits(double[] sorted)
    {
        int rows = sorted.Length;
        double mean = Vectors.Mean(sorted);
        double deviation = SymmetricDensity.Deviation(sorted);
        double low = mean - (Reach * deviation);
        if (rows < LeastRows || !(low < sorted[0] && sorted[^1] < mean + (Reach * deviation)))
        {
            return double.NegativeInfinity;
        }

        double saving = 0;
        int start = 0;
        for (int bin = 0; start < rows; bin++)
        {
            double edge = low + ((bin + 1) * deviation / BinsPerDeviation);
            int end = bin == Chances.Length - 1 ? rows : Sorting.CountBelow(sorted, edge);
            saving += end > start ? (end - start) * Math.Log2((end - start) / (rows * Chances[bin])) : 0;
            start = end;
        }

        return saving < MostSavingPerRow * rows
            ? SymmetricDensity.Gaussian(rows, deviation).Bits - (MostSavingRatio * saving)
            : double.NegativeInfinity;
    }

    private static double[] ChancesOfBins()
    {
        static double Below(int bin) => Normal.CDF(0, 1, ((double)bin / BinsPerDeviation) - Reach);
        double[] chances = new double[2 * Reach * BinsPerDeviation];
        for (int bin = 0; bin < chances.Length; bin++)
        {
            chances[bin] = Below(bin + 1) - Below(bin);
        }

        return chances;
    }
}
