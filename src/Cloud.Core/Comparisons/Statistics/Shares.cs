using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>The difference in the share of rows that count, and in a percentile, which is such a share read back.</summary>
internal static class Shares
{
    /// <summary>Exact binomial bounds for each side, on as many independent rows as the baseline's blocks show.</summary>
    /// <param name="before">1 for a row that counts, and 0 for any other.</param>
    /// <param name="after">Likewise.</param>
    public static Difference OfFlags(Trace before, Trace after)
    {
        double designEffect = DesignEffect(before);
        Estimate Side(Trace flags) => Estimate.OfRareShare(Of(flags), Math.Max(1, flags.Count / designEffect));
        return Difference.Of(Side(before), Side(after), Uncertainty.Gaussian, designEffect: 1);
    }

    public static Difference OfPercentile(Trace before, Trace after, double level)
    {
        double percentile = before.Distribution.Quantile(level);
        double designEffect = DesignEffect(before.Flags(value => value > percentile));
        Estimate Side(Trace run) =>
            Estimate.OfQuantile(run.Distribution, level, Math.Sqrt(level * (1 - level) * designEffect / run.Count));
        return Difference.Of(Side(before), Side(after), new Uncertainty(1, Levels.SeriesBlocks - 1), designEffect: 1);
    }

    public static double Of(Trace flags) => Vectors.Mean(flags.Values);

    /// <summary>The variance of the share over that of independent rows (Kish, 1965), and at least 1.</summary>
    private static double DesignEffect(Trace flags)
    {
        double share = Of(flags);
        double[] blocks = Array.ConvertAll(flags.Blocks(Levels.SeriesBlocks), block =>
            Vectors.Mean(flags.Values.AsSpan(block))
        );
        double ifIndependent = share * (1 - share) / flags.Count;
        return ifIndependent > 0
            ? Math.Max(1, Levels.LongRunSpread(blocks).Variance / blocks.Length / ifIndependent)
            : 1;
    }
}
