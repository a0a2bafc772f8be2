namespace Cloud.Core.Coding;

/// <summary>
/// The one code for real values, shared by every column and every residual so that no hypothesis wins by
/// describing a margin better. Lengths are densities: they leave out the cost of the precision.
/// </summary>
internal static class DensityCode
{
    /// <summary>A hard edge has to be placed to 1/n, so each of the two costs as much as two parameters.</summary>
    public const int EdgeParameters = 4;

    // Naming the kind of density takes one bit for the Gaussian and three for each of the four others.
    public static readonly Cost NamingGaussian = new(Data: 0, Complexity: 1);
    private static readonly Cost NamingOther = new(Data: 0, Complexity: 3);

    public static Cost Of(ReadOnlySpan<double> values) => OfSorted(RadixSort.Sorted(values));

    public static Cost OfSorted(double[] sorted)
    {
        // A NaN sorts to one end, and so makes the range NaN.
        double range = sorted[^1] - sorted[0];
        if (!double.IsFinite(range) || range <= 0)
        {
            return Cost.Infinite;
        }

        return Scratch.Lending(() => Shortest(sorted));
    }

    private static Cost Shortest(double[] sorted)
    {
        Cost best = SymmetricDensity.Gaussian(sorted) + NamingGaussian;
        best = Cost.Min(best, LogSpline.Of(sorted) + NamingOther);
        best = Cost.Min(best, SymmetricDensity.Student(sorted) + NamingOther);
        best = Cost.Min(best, GaussianMixture.Of(sorted) + NamingOther);
        best = Cost.Min(best, Histogram.Of(sorted) + NamingOther);
        return best;
    }
}
