namespace Cloud.Core.Verdicts;

/// <summary>
/// Tells which way an effect goes: z-tests between its means in bins of the cause, and Spearman's correlation where
/// those show nothing.
/// </summary>
internal static class TrendTest
{
    /// <summary>Finer bins than these are not used. Chosen on generated pairs whose effect is known.</summary>
    private const int LeastRowsPerBin = 6;

    /// <summary>
    /// In standard errors. It is high because every two bins are compared. Chosen on generated pairs whose effect is
    /// known.
    /// </summary>
    private const double ClearMove = 4.5;

    /// <summary>
    /// The coarsest bins make only three comparisons. Chosen on generated pairs whose effect is known.
    /// </summary>
    private const double ClearCoarseMove = 3;

    /// <summary>
    /// A move back by less than this share of the main move is a wobble, however many rows show it. Chosen on generated
    /// pairs whose effect is known.
    /// </summary>
    private const double LeastTurn = 0.12;

    /// <summary>In standard errors of a rank correlation. Chosen on generated pairs whose effect is known.</summary>
    private const double ClearCorrelation = 2.5;

    /// <summary>
    /// Few bins show a faint turn, and many a narrow one. Chosen on generated pairs whose effect is known.
    /// </summary>
    private static readonly int[] BinCounts = [3, 6, 12, 24];

    /// <summary>Cohen's medium correlation. The means of bins may not overrule one this strong.</summary>
    private const double FirmCorrelation = 0.3;

    public static Trend Of(Response response)
    {
        double correlation = response.RankCorrelation();
        Trend ofMeans = ByBins(response) ?? ByRanks(correlation, response.RowCount);
        Trend ofCorrelation = correlation > 0 ? Trend.Rises : Trend.Falls;
        if (ofMeans == ofCorrelation || Math.Abs(correlation) < FirmCorrelation)
        {
            return ofMeans;
        }

        // A real turn shows in the ranks too. One that a few far values make does not.
        Trend ofRanks = ByBins(response.Ranked()) ?? ByRanks(correlation, response.RowCount);
        return ofRanks == ofCorrelation ? ofCorrelation : Trend.Mixed;
    }

    /// <summary>Null if no two bins clearly differ.</summary>
    private static Trend? ByBins(Response response)
    {
        double rise = 0;
        double fall = 0;
        foreach (int binCount in Array.FindAll(BinCounts, count => count * LeastRowsPerBin <= response.RowCount))
        {
            double clear = binCount == BinCounts[0] ? ClearCoarseMove : ClearMove;
            Moments[] bins = Bins(response, binCount);
            (double up, double down) = LargestMoves(bins, clear * Math.Sqrt(response.VarianceInflation));
            rise = Math.Max(rise, up);
            fall = Math.Max(fall, down);
        }

        if (Math.Min(rise, fall) > LeastTurn * Math.Max(rise, fall))
        {
            return Trend.Mixed;
        }

        if (rise + fall == 0)
        {
            return null;
        }

        return rise > fall ? Trend.Rises : Trend.Falls;
    }

    /// <summary>Of about equal size. Rows with the same cause stay together, and alone if they fill a bin.</summary>
    private static Moments[] Bins(Response response, int binCount)
    {
        int size = (response.RowCount + binCount - 1) / binCount;
        List<Moments> bins = [];
        for (int start = 0; start < response.LevelCount; )
        {
            int last = response.LevelAt(Math.Min(response.RowCount, response.RowsBelow(start) + size) - 1);
            bool endsInCommonCause = response.RowsBelow(last + 1) - response.RowsBelow(last) >= size;
            int end = endsInCommonCause && last > start ? last : last + 1;
            bins.Add(response.MomentsOf(start, end));
            start = end;
        }

        return [.. bins];
    }

    /// <summary>The largest clear rise and fall from one bin to any later one; 0 where there is none.</summary>
    private static (double Rise, double Fall) LargestMoves(Moments[] bins, double clear)
    {
        // A few rows can agree by chance, so no bin counts as quieter than the bins are on average.
        double[] counts = Array.ConvertAll(bins, bin => (double)bin.Count);
        double usual = Vectors.Dot(counts, Array.ConvertAll(bins, bin => bin.Variance)) / Vectors.Sum(counts);
        double[] errors = Array.ConvertAll(bins, bin => Math.Max(usual, bin.Variance) / bin.Count);
        double rise = 0;
        double fall = 0;
        for (int later = 1; later < bins.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                double move = bins[later].Mean - bins[earlier].Mean;
                if (move * move > clear * clear * (errors[earlier] + errors[later]))
                {
                    rise = Math.Max(rise, move);
                    fall = Math.Max(fall, -move);
                }
            }
        }

        return (rise, fall);
    }

    /// <summary>Spearman's correlation sees a drift that is too faint for bins, or hidden by heavy tails.</summary>
    private static Trend ByRanks(double correlation, int rows)
    {
        double error = Math.Sqrt(Math.Max(0, 1 - (correlation * correlation)) / (rows - 2));
        bool isClear = Math.Abs(correlation) > ClearCorrelation * error;
        if (!isClear)
        {
            return Trend.Mixed;
        }

        return correlation > 0 ? Trend.Rises : Trend.Falls;
    }
}
