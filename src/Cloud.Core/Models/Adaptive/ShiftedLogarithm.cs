namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// The logarithm of a column's distance from a bound beyond its shorter tail, so that its origin and sign do not matter.
/// A root or a saturating curve of a skewed cause needs dozens of spline pieces in its values, and a few in this.
/// Without it, the reverse arrow would win by having the simpler curve.
/// </summary>
internal static class ShiftedLogarithm
{
    /// <summary>Keeps the bound finite for a symmetric column, whose logarithm is then all but a straight line.</summary>
    private const double LeastSkew = 1e-3;

    /// <summary>In ascending order too. Null if half of the values are at one end.</summary>
    public static double[]? Of(double[] ascending)
    {
        double median = (ascending[(ascending.Length - 1) / 2] + ascending[ascending.Length / 2]) / 2;
        (double below, double above) = (median - ascending[0], ascending[^1] - median);
        (double shortTail, double longTail) = (Math.Min(below, above), Math.Max(below, above));
        if (shortTail == 0)
        {
            return null;
        }

        // The bound lies where the two tails are equally long in the logarithms, as those of a lognormal sample are.
        double margin = shortTail * shortTail / Math.Max(longTail - shortTail, LeastSkew * shortTail);
        (double end, double sign) = above > below ? (ascending[0], 1) : (ascending[^1], -1);
        double[] distances = Vectors.Map(ascending, new Standardising(end, sign));
        Vectors.AddScaled(distances, Vectors.Filled(distances.Length, 1), margin);
        Elementary.LogInPlace(distances);
        return Vectors.Map(distances, new Scaled(sign));
    }
}
