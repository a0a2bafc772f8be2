namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Tests whether the noise of a fitted arrow has the same distribution for every value of the cause, as its family says.
/// It is Pearson's χ² on slices of the cause and of the noise, which sees a misfit far too fine to pay for in bits.
/// </summary>
internal static class LackOfFit
{
    /// <summary>Five rows are then expected in the thinnest band of the noise.</summary>
    private const int RowsPerSlice = 50;

    /// <summary>The shares of the noise at which its bands end.</summary>
    private static readonly double[] BandEnds = [0.1, 0.3, 0.5, 0.7, 0.9];

    /// <summary>The standard deviations by which χ² exceeds its mean under a true family. 0 for too few rows.</summary>
    /// <param name="causeRanks">Ascending.</param>
    /// <param name="noise">Of each of those rows.</param>
    [MethodImpl(Compile.HotLoop)]
    public static double Of(int[] causeRanks, double[] noise)
    {
        double[] sorted = RadixSort.Sorted(noise);
        double[] edges = Array.ConvertAll(BandEnds, share => sorted[(int)(share * sorted.Length)]);
        int[] bands = Scratch.Take<int>(noise.Length);
        for (int row = 0; row < bands.Length; row++)
        {
            bands[row] = Sorting.CountBelow(edges, noise[row]);
        }

        int[] totals = Tally(bands);

        (double chiSquare, int slices) = (0, 0);
        for (int start = 0, end = 0; start < bands.Length; start = end, slices++)
        {
            end = EndOfSlice(causeRanks, start);
            int[] counts = Tally(bands.AsSpan(start..end));
            for (int band = 0; band < counts.Length; band++)
            {
                double expected = (double)totals[band] * (end - start) / bands.Length;
                chiSquare += expected > 0 ? Math.Pow(counts[band] - expected, 2) / expected : 0;
            }
        }

        int degreesOfFreedom = (slices - 1) * BandEnds.Length;
        return degreesOfFreedom > 0 ? (chiSquare - degreesOfFreedom) / Math.Sqrt(2 * degreesOfFreedom) : 0;
    }

    /// <summary>Tied causes stay in one slice, and the last slice takes what is left over.</summary>
    private static int EndOfSlice(int[] causeRanks, int start)
    {
        int end = Math.Min(causeRanks.Length, start + RowsPerSlice);
        while (end < causeRanks.Length && causeRanks[end] == causeRanks[end - 1])
        {
            end++;
        }

        return causeRanks.Length - end < RowsPerSlice / 2 ? causeRanks.Length : end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int[] Tally(ReadOnlySpan<int> bands)
    {
        int[] counts = new int[BandEnds.Length + 1];
        foreach (int band in bands)
        {
            counts[band]++;
        }

        return counts;
    }
}
