namespace Cloud.Core.Numerics;

/// <summary>Some rows, with the mean and variance of their values: a group, or a component of a mixture.</summary>
internal readonly struct GaussianComponent(double count, double mean, double variance)
{
    public readonly double Count = count;
    public readonly double Mean = mean;
    public readonly double Variance = variance;

    /// <summary>Keeps the mean of no rows defined.</summary>
    private const double LeastCount = 1e-9;

    /// <summary>
    /// As a share of the squared mean. A far value cannot be pinned down more exactly for the price of one parameter. A
    /// tolerance, not fitted to data.
    /// </summary>
    private const double VarianceOfMean = 1e-9;

    /// <summary>From the sum of some offsets from an origin, and that of their squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static GaussianComponent Of(double origin, double count, double sum, double squares)
    {
        double rows = count + LeastCount;
        double shift = sum / rows;
        double meanSquare = squares / rows;
        double variance = meanSquare - (shift * shift);
        double rounding = Singles.Rounding * meanSquare;
        return new GaussianComponent(rows, origin + shift, variance > rounding ? variance : rounding);
    }

    /// <summary>An added variance keeps a component from collapsing onto a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GaussianComponent Widened(double added) =>
        new(Count, Mean, Variance + added + (VarianceOfMean * Mean * Mean / Count));

    /// <summary>The density that a component adds to a mixture of so many rows, at its own mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Peak(int rows) => Count / rows / Math.Sqrt(2 * Math.PI * Variance);
}
