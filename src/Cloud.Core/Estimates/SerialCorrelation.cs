namespace Cloud.Core.Estimates;

/// <summary>
/// Widens a standard error from successive blocks for what one block carries over to the next. With an autocorrelation
/// of r, n blocks are as good as n (1 - r) / (1 + r) independent ones (Bartlett, 1935; Santer et al., 2000).
/// </summary>
internal static class SerialCorrelation
{
    /// <summary>A difference fits two levels.</summary>
    private const int FittedLevels = 2;

    /// <summary>Two a side. A series that seems to have fewer may be a random walk, which has no level at all.</summary>
    private const double LeastBlocks = 2 * FittedLevels;

    /// <summary>The autocorrelation at lag 1 of values whose mean is 0.</summary>
    public static double AtLagOne(double[] scores)
    {
        double squares = Vectors.Dot(scores, scores);
        return squares > 0 ? Vectors.Dot(scores.AsSpan(1), scores.AsSpan(..^1)) / squares : 0;
    }

    /// <param name="ifIndependent">What the blocks would give if they were independent.</param>
    /// <param name="scores">Each block's part in the error, the earliest first.</param>
    public static Uncertainty Allow(Uncertainty ifIndependent, double[] scores)
    {
        int blocks = scores.Length;
        if (blocks <= LeastBlocks)
        {
            return ifIndependent;
        }

        // Each fitted level lowers the estimate by (1 + 3r) / n (Kendall, 1954).
        double observed = AtLagOne(scores);
        double autocorrelation = Math.Clamp(observed + (FittedLevels * (1 + (3 * observed)) / blocks), 0, 1);
        double independentBlocks = blocks * (1 - autocorrelation) / (1 + autocorrelation);
        double counted = Math.Max(LeastBlocks, independentBlocks);
        double inflation = (blocks - FittedLevels) / (counted - FittedLevels);
        return new Uncertainty(
            ifIndependent.StandardError * Math.Sqrt(inflation),
            Math.Min(ifIndependent.DegreesOfFreedom, counted - 1)
        )
        {
            IsUnderstated = independentBlocks < LeastBlocks,
        };
    }
}
