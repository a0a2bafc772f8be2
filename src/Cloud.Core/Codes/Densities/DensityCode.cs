namespace Cloud.Core.Codes.Densities;

/// <summary>
/// The one code for real values, shared by every column and every residual so that no hypothesis wins by
/// describing a margin better. Lengths are densities: they leave out the cost of the precision.
/// </summary>
internal static class DensityCode
{
    /// <summary>A hard edge has to be placed to 1/n, so each of the two costs as much as two parameters.</summary>
    public const int EdgeParameters = 4;

    public static Cost Of(ReadOnlySpan<double> values)
    {
        double[] sorted = values.ToArray();
        Array.Sort(sorted);
        if (!(sorted[^1] - sorted[0] > 0) || !double.IsFinite(sorted[^1] - sorted[0]) || double.IsNaN(sorted[0]))
        {
            return Cost.Infinite;
        }

        // Naming the kind of density takes one bit for the Gaussian and three for each of the others.
        var other = new Cost(0, 3);
        Cost best = Bell.Gaussian(sorted) + new Cost(0, 1);
        best = Cost.Min(best, Bell.Student(sorted) + other);
        best = Cost.Min(best, LogSpline.Of(sorted) + other);
        best = Cost.Min(best, GaussianMixture.Of(sorted) + other);
        best = Cost.Min(best, Histogram.Of(sorted) + other);
        return best;
    }
}
