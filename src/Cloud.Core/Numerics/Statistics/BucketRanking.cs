namespace Cloud.Core.Numerics;

/// <summary>Ranks any column: its rows are dealt into buckets by value, and each bucket is sorted on its own.</summary>
internal static class BucketRanking
{
    private const int MostBuckets = 2048;
    private const int RowsPerBucket = 4;

    /// <summary>Only one bucket has keys at a time, which saves eight bytes a row.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static Ranking Of(double[] values, CancellationToken cancellation)
    {
        int[] order = new int[values.Length];
        int[] ends = Scatter(values, order, out int largest);

        int[] ranks = new int[values.Length];
        ulong[] bucketKeys = new ulong[largest];
        ulong[] spareKeys = new ulong[largest];
        int[] spareOrder = new int[largest];
        int levelCount = 0;
        int start = 0;
        for (int bucket = 0; start < values.Length; bucket++)
        {
            Span<int> rows = order.AsSpan(start..ends[bucket]);
            Span<ulong> keys = bucketKeys.AsSpan(0, rows.Length);
            GatherKeys(values, rows, keys);
            KeySort.Sort(keys, rows, spareKeys, spareOrder, cancellation);
            levelCount = AssignRanks(keys, rows, ranks, levelCount);
            start = ends[bucket];
        }

        return Ranking.FromRanks(values, ranks, levelCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void GatherKeys(double[] values, ReadOnlySpan<int> rows, Span<ulong> keys)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            keys[i] = KeySort.KeyOf(values[rows[i]]);
        }
    }

    /// <summary>Ranks the rows of a sorted bucket above the levels so far, and returns their new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AssignRanks(ReadOnlySpan<ulong> keys, ReadOnlySpan<int> rows, int[] ranks, int levelCount)
    {
        // No number has the key 0.
        ulong previous = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            levelCount += keys[i] == previous ? 0 : 1;
            ranks[rows[i]] = levelCount - 1;
            previous = keys[i];
        }

        return levelCount;
    }

    /// <summary>Deals the rows into buckets of equal width, and returns where each bucket ends.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static int[] Scatter(double[] values, int[] order, out int largest)
    {
        double low = double.MaxValue;
        double high = double.MinValue;
        foreach (double value in values)
        {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }

        int buckets = Math.Clamp(values.Length / RowsPerBucket, 1, MostBuckets);
        double scale = (buckets - 1) / (high - low);
        if (!double.IsNormal(scale))
        {
            // The range is too small or too large to divide, so every row goes to the first bucket.
            low = 0;
            scale = 0;
        }

        int[] ends = new int[buckets + 1];
        foreach (double value in values)
        {
            int bucket = BucketOf(value, low, scale);
            ends[bucket + 1]++;
        }

        largest = 0;
        for (int bucket = 1; bucket < ends.Length; bucket++)
        {
            largest = Math.Max(largest, ends[bucket]);
            ends[bucket] += ends[bucket - 1];
        }

        for (int row = 0; row < values.Length; row++)
        {
            int bucket = BucketOf(values[row], low, scale);
            int at = ends[bucket];
            ends[bucket] = at + 1;
            order[at] = row;
        }

        return ends;
    }

    /// <summary>An infinite value times a scale of 0 is NaN, which .NET 8 turns into the smallest integer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BucketOf(double value, double low, double scale) => Math.Max(0, (int)((value - low) * scale));
}
