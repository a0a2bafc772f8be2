namespace Cloud.Core.Codes.Densities;

/// <summary>Equal bins between the least and the greatest value, under the multinomial NML code. It suits flat and spiky columns.</summary>
internal static class Histogram
{
    private const int Finest = 384;
    private static readonly int[] Sizes = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];

    public static Cost Of(double[] sorted)
    {
        int n = sorted.Length;
        double range = sorted[^1] - sorted[0];
        int[] below = new int[Finest + 1];
        foreach (double value in sorted)
        {
            below[Math.Min(Finest, (int)((value - sorted[0]) / range * Finest) + 1)]++;
        }

        for (int cell = 1; cell <= Finest; cell++)
        {
            below[cell] += below[cell - 1];
        }

        Cost best = Cost.Infinite;
        foreach (int size in Sizes)
        {
            double data = 0;
            for (int bin = 0, width = Finest / size; bin < size; bin++)
            {
                int count = below[(bin + 1) * width] - below[bin * width];
                data -= count == 0 ? 0 : count * Math.Log2(count * (size / range) / n);
            }

            best = Cost.Min(
                best,
                new Cost(
                    data,
                    ParametricComplexity.Bits(size, n)
                        + IntegerCode.Bits(size)
                        + Cost.Parameters(DensityCode.EdgeParameters, n)
                )
            );
        }

        return best;
    }
}
