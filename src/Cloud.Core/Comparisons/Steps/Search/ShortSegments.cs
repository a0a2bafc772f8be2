using MathNet.Numerics;

namespace Cloud.Core.Comparisons;

/// <summary>
/// A Gaussian code overrates a few high values in a row if the noise has a long tail. Where the other segment has values
/// like them, their ranks say how rare they are.
/// </summary>
internal static class ShortSegments
{
    /// <summary>The mean of more points is about Gaussian, once they are winsorised.</summary>
    private const int MostPoints = 10;

    /// <summary>A point has left the old level once it is this far on the way to the new one. Set by hand.</summary>
    private const double LeastShareOfStep = 0.25;

    /// <summary>The most that a cut can save: -log2 p, by Fisher's method for the shorter side's ranks among the other's.</summary>
    public static double MostBits(double[] values, Cut cut)
    {
        (double[] first, double[] second) = (values[..cut.Place], values[cut.End..]);
        (double[] few, double[] many) = first.Length < second.Length ? (first, second) : (second, first);
        if (few.Length > MostPoints)
        {
            return double.PositiveInfinity;
        }

        double median = Quantile.Median(few);
        double usual = Quantile.Median(many);
        int moved = few.Count(value => (value - usual) / (median - usual) > LeastShareOfStep);
        if (moved < LevelCode.LeastLength)
        {
            return 0;
        }

        int direction = median > usual ? 1 : -1;
        int AsFarAs(double value) => many.Count(other => direction * other >= direction * value);
        if (AsFarAs(median) == 0)
        {
            return double.PositiveInfinity;
        }

        double surprise = few.Sum(value => Math.Log((many.Length + 1.0) / (AsFarAs(value) + 1)));
        return -Math.Log2(SpecialFunctions.GammaUpperRegularized(few.Length, surprise));
    }
}
