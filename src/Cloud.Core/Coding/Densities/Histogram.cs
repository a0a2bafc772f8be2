namespace Cloud.Core.Coding;

/// <summary>
/// The NML histogram code (Kontkanen and Myllymäki, 2007), with m equal bins over the range R:
/// L = -Σ c log(c m / (n R)) + log C(m, n) + log* m, for the counts c. It suits flat and spiky columns.
/// </summary>
internal static class Histogram
{
    /// <summary>Every number of bins divides this, so the values are counted only once.</summary>
    private const int Cells = 384;

    /// <summary>
    /// Each is about √2 times the one before. The longest is a limit on work, and none is fitted to data.
    /// </summary>
    private static readonly int[] BinCounts = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];

    [ThreadStatic]
    private static (int Rows, double[] Complexities) _last;

    public static Cost Of(double[] sorted)
    {
        int n = sorted.Length;
        double range = sorted[^1] - sorted[0];
        int[] below = CountsBelow(sorted, range);
        double edgeBits = Cost.Parameters(DensityCode.EdgeParameters, n);
        Cost best = Cost.Infinite;
        double[] complexities = Complexities(n);
        for (int i = 0; i < BinCounts.Length; i++)
        {
            best = Cost.Min(best, new Cost(DataBits(below, BinCounts[i], range, n), complexities[i] + edgeBits));
        }

        return best;
    }

    /// <summary>
    /// Of each number of bins. A fit codes the same number of rows again and again, so the last are kept.
    /// </summary>
    private static double[] Complexities(int rows)
    {
        if (_last.Rows != rows)
        {
            _last = (
                rows,
                Array.ConvertAll(BinCounts, bins => ParametricComplexity.Bits(bins, rows) + IntegerCode.Bits(bins))
            );
        }

        return _last.Complexities;
    }

    /// <summary>How many values lie in the cells before each cell.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static int[] CountsBelow(double[] sorted, double range)
    {
        int[] below = new int[Cells + 1];
        for (int row = 0; row < sorted.Length; row++)
        {
            int cell = (int)((sorted[row] - sorted[0]) / range * Cells);
            below[Math.Min(Cells, cell + 1)] = row + 1;
        }

        for (int cell = 1; cell <= Cells; cell++)
        {
            below[cell] = Math.Max(below[cell], below[cell - 1]);
        }

        return below;
    }

    [MethodImpl(Compile.HotLoop)]
    private static double DataBits(int[] below, int bins, double range, int rows)
    {
        int cellsPerBin = Cells / bins;
        double bits = 0;
        for (int bin = 0; bin < bins; bin++)
        {
            int count = below[(bin + 1) * cellsPerBin] - below[bin * cellsPerBin];
            if (count > 0)
            {
                double density = count * (bins / range) / rows;
                bits -= count * Math.Log2(density);
            }
        }

        return bits;
    }
}
