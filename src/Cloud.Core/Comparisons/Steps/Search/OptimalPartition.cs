namespace Cloud.Core.Comparisons;

/// <summary>
/// The cuts that leave the least sum of squares, with a penalty for each: optimal partitioning, pruned as in PELT.
/// A greedy choice would cut between two near steps, and leave room for neither.
/// </summary>
internal static class OptimalPartition
{
    /// <summary>In ascending order.</summary>
    /// <param name="places">Where a cut may be, ascending.</param>
    /// <param name="sums">Of the series.</param>
    /// <param name="penalty">For each cut.</param>
    /// <param name="leastLength">Of a segment.</param>
    [MethodImpl(Compile.HotLoop)]
    public static Cut[] Among(int[] places, Cusum sums, double penalty, int leastLength)
    {
        int[] borders =
        [
            0,
            .. places.Where(place => place >= leastLength && place <= sums.Count - leastLength),
            sums.Count,
        ];
        double[] bestGains = new double[borders.Length];
        int[] previous = new int[borders.Length];
        double Gain(int first, int last)
        {
            (int start, int end) = (borders[first], borders[last]);
            return bestGains[first] + (sums.Sum(start, end) * sums.Mean(start, end));
        }

        List<int> starts = [];
        int admitted = 0;
        for (int last = 1; last < borders.Length; last++)
        {
            // A start that has fallen behind a later one stays behind it.
            for (; borders[last] - borders[admitted] >= leastLength; admitted++)
            {
                starts.RemoveAll(first => Gain(first, admitted) < bestGains[admitted]);
                starts.Add(admitted);
            }

            previous[last] = starts.MaxBy(first => Gain(first, last));
            bestGains[last] = Gain(previous[last], last) - penalty;
        }

        Stack<Cut> cuts = [];
        for (int border = previous[^1]; border > 0; border = previous[border])
        {
            cuts.Push(new Cut(borders[border]));
        }

        return [.. cuts];
    }
}
