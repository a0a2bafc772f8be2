namespace Cloud.Core.Comparisons;

/// <summary>
/// Candidate cuts by seeded binary segmentation (Kovács, Bühlmann, Li and Munk, 2023): the best split of each of some
/// overlapping intervals of every scale, the strongest first. It takes n log n steps, and sees a change that ends again.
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
        List<int> chosen = [0, sums.Count];
        foreach ((int start, int place, int end, _) in Splits(sums, leastGain).OrderByDescending(split => split.Gain))
        {
            int found = chosen.BinarySearch(place);
            if (found >= 0)
            {
                continue;
            }

            (int previous, int next) = (chosen[~found - 1], chosen[~found]);
            bool holdsNoCut = previous <= start && end <= next;
            if (holdsNoCut && place - previous >= leastLength && next - place >= leastLength)
            {
                chosen.Insert(~found, place);
            }
        }

        return [.. chosen[1..^1].Select(place => new Cut(place))];
    }

    private static IEnumerable<(int Start, int Place, int End, double Gain)> Splits(Cusum sums, double leastGain)
    {
        for (int shift = 1; shift < sums.Count; shift *= 2)
        {
            for (int start = 0; start + shift < sums.Count; start += shift)
            {
                int end = Math.Min(start + (2 * shift), sums.Count);
                (int place, double gain) = sums.BestSplit(start, end, margin: 1);
                if (gain > leastGain)
                {
                    yield return (start, place, end, gain);
                }
            }
        }
    }
}
