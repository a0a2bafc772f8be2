namespace Cloud.Core.Verdicts;

/// <summary>
/// Spearman's correlation of two ranked columns. It is summed in whole numbers, so no order of rows changes a digit.
/// </summary>
internal static class RankCorrelation
{
    public static double Of(Variable x, Variable y)
    {
        int[] xRanks = CentredRanks(x);
        int[] yRanks = CentredRanks(y);
        return SumOfProducts(xRanks, yRanks) / Math.Sqrt(SumOfProducts(xRanks, xRanks) * SumOfProducts(yRanks, yRanks));
    }

    /// <summary>
    /// For each row, twice the distance of its mid-rank from the middle: the rows below less those above.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    private static int[] CentredRanks(Variable column)
    {
        int[] ofLevel = new int[column.LevelCount];
        int below = 0;
        for (int level = 0; level < ofLevel.Length; level++)
        {
            int above = column.RowCount - below - column.Counts[level];
            ofLevel[level] = below - above;
            below += column.Counts[level];
        }

        return ofLevel.At(column.Ranks);
    }

    [MethodImpl(Compile.HotLoop)]
    private static double SumOfProducts(int[] a, int[] b)
    {
        Int128 sum = 0;
        for (int row = 0; row < a.Length; row++)
        {
            sum += (long)a[row] * b[row];
        }

        return (double)sum;
    }
}
