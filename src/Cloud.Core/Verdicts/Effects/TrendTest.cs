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
        Trend ofMeans = ByBins(response);
        double correlation = Correlation.Spearman(response.Causes, response.Effects);
        Trend ofCorrelation = correlation > 0 ? Trend.Rises : Trend.Falls;
        if (ofMeans == ofCorrelation || Math.Abs(correlation) < FirmCorrelation)
        {
            return ofMeans;
        }

        // A real turn shows in the ranks too. One that a few far values make does not.
        return ByBins(response.Ranked()) == ofCorrelation ? ofCorrelation : Trend.Mixed;
    }

    private static Trend ByBins(Response response)
    {
        var fence = OutlierFence.Around(response.Effects);
        double rise = 0;
        double fall = 0;
        foreach (int binCount in BinCounts.Where(count => count * LeastRowsPerBin <= response.Count))
        {
            double clear = binCount == BinCounts[0] ? ClearCoarseMove : ClearMove;
            Moments[] bins = Bins(response, binCount, fence);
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
            return ByRanks(response);
        }

        return rise > fall ? Trend.Rises : Trend.Falls;
    }

    /// <summary>Of about equal size. Rows with the same cause stay together, and alone if they fill a bin.</summary>
    private static Moments[] Bins(Response response, int binCount, OutlierFence fence)
    {
        int size = (response.Count + binCount - 1) / binCount;
        List<Moments> bins = [];
        for (int start = 0; start < response.Count; )
        {
            int last = Math.Min(response.Count, start + size) - 1;
            int end = response.TieEnd(last);
            bool endsInCommonCause = end - response.TieStart(last) >= size;
            if (endsInCommonCause && response.TieStart(last) > start)
            {
                end = response.TieStart(last);
            }

            bins.Add(Moments.Of(response.Effects.AsSpan(start..end), fence));
            start = end;
        }

        return [.. bins];
    }

    /// <summary>The largest clear rise and fall from one bin to any later one; 0 where there is none.</summary>
    private static (double Rise, double Fall) LargestMoves(Moments[] bins, double clear)
    {
        // A few rows can agree by chance, so no bin counts as quieter than the bins are on average.
        double usual = bins.Sum(bin => bin.Variance * bin.Count) / bins.Sum(bin => bin.Count);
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
    private static Trend ByRanks(Response response)
    {
        double correlation = Correlation.Spearman(response.Causes, response.Effects);
        double error = Math.Sqrt(Math.Max(0, 1 - (correlation * correlation)) / (response.Count - 2));
        bool isClear = Math.Abs(correlation) > ClearCorrelation * error;
        if (!isClear)
        {
            return Trend.Mixed;
        }

        return correlation > 0 ? Trend.Rises : Trend.Falls;
    }
}
