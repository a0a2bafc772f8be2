using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// The difference in the share of rows that count, and in a percentile, which is such a share read back.
/// </summary>
internal static class Shares
{
    /// <summary>
    /// Exact binomial bounds for each side, on as many independent rows as the baseline's blocks show.
    /// </summary>
    /// <param name="before">The baseline.</param>
    /// <param name="after">The run.</param>
    /// <param name="counted">The values whose rows count.</param>
    public static Difference Of(Trace before, Trace after, ValueSet counted)
    {
        (double shareBefore, double designEffect) = InBlocks(before, counted);
        Estimate Side(double share, int rows) => Estimate.OfRareShare(share, Math.Max(1, rows / designEffect));
        Estimate first = Side(shareBefore, before.Count);
        Estimate second = Side(after.ShareOf(counted), after.Count);
        return Difference.Of(first, second, Uncertainty.Gaussian, designEffect: 1);
    }

    public static Difference OfPercentile(Trace before, Trace after, double level)
    {
        double percentile = before.Sorted.Quantile(level);
        double designEffect = InBlocks(before, ValueSet.Over(percentile)).DesignEffect;
        Estimate Side(Trace run) =>
            Estimate.OfQuantile(run.Sorted.Quantile, level, Math.Sqrt(level * (1 - level) * designEffect / run.Count));
        return Difference.Of(Side(before), Side(after), new Uncertainty(1, Levels.SeriesBlocks - 1), designEffect: 1);
    }

    /// <summary>
    /// The design effect is the share's variance over that of independent rows (Kish, 1965), and at least 1.
    /// </summary>
    private static (double Share, double DesignEffect) InBlocks(Trace run, ValueSet counted)
    {
        Range[] blocks = run.Blocks(Levels.SeriesBlocks);
        int[] counts = Array.ConvertAll(blocks, block => run.CountIn(block, counted));
        double share = (double)counts.Sum() / run.Count;
        double[] shares = [.. blocks.Select((block, i) => (double)counts[i] / (block.End.Value - block.Start.Value))];

        double variance = Levels.LongRunSpread(shares).Variance / shares.Length;
        double ifIndependent = share * (1 - share) / run.Count;
        return (share, ifIndependent > 0 ? Math.Max(1, variance / ifIndependent) : 1);
    }
}
