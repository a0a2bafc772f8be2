namespace Cloud.Core.Comparisons;

/// <summary>
/// Candidate cuts by seeded binary segmentation (Kovács, Bühlmann, Li and Munk, 2023): the best split of each of some
/// overlapping intervals of every scale. It takes n log n steps, and sees a change that ends again.
/// </summary>
internal static class SeededIntervals
{
    /// <summary>In ascending order.</summary>
    /// <param name="sums">Of the series.</param>
    /// <param name="variance">Of a point of weight 1.</param>
    /// <param name="leastLength">Of a segment.</param>
    public static Cut[] Candidates(Cusum sums, double variance, int leastLength)
    {
        // A split that does not even pay for its place, with log n nats, is not worth pricing.
        double leastGain = 2 * Math.Log(sums.Count) * variance;
        int[] places = [.. Splits(sums, leastGain).Distinct().Order()];

        // The two cuts around a change that ends again share one gain.
        return OptimalPartition.Among(places, sums, penalty: leastGain / 2, leastLength);
    }

    private static IEnumerable<int> Splits(Cusum sums, double leastGain)
    {
        for (int shift = 1; shift < sums.Count; shift *= 2)
        {
            for (int start = 0; start + shift < sums.Count; start += shift)
            {
                int end = Math.Min(start + (2 * shift), sums.Count);
                (int place, double gain) = sums.BestSplit(start, end, margin: 1);
                if (gain > leastGain)
                {
                    yield return place;
                }
            }
        }
    }
}
