namespace Cloud.Core.Numerics;

/// <summary>
/// The distinct values of a column in ascending order, how often each occurs, and each row's index among them.
/// </summary>
internal sealed record Ranking(double[] Levels, int[] Counts, int[] Ranks)
{
    private const int BucketBits = 11;
    private const int SmallBucket = 24;
    private const int RowsPerBucket = 4;

    /// <summary>Whole numbers from 0 up to this are counted, which is quicker than sorting them.</summary>
    private const int CountedRange = 256;

    /// <summary>Among 128 slots, four values each get their own 19 times in 20.</summary>
    private const int SlotBits = 7;

    public static Ranking Of(double[] values, CancellationToken cancellation = default) =>
        OfFewValues(values) ?? InOrder(values) ?? Sorted(values, cancellation);

    /// <summary>Null where it would take a sort, as it does for many values and now and then for a few.</summary>
    public static Ranking? OfFewValues(double[] values) => Counted(values) ?? Hashed(values);

    /// <summary>For each level, the share of the rows below its middle: its mid-rank, from 0 to 1.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static double[] MiddleShares(int[] counts)
    {
        double[] shares = new double[counts.Length];
        double rows = counts.Sum();
        double below = 0;
        for (int level = 0; level < shares.Length; level++)
        {
            shares[level] = (below + (counts[level] / 2.0)) / rows;
            below += counts[level];
        }

        return shares;
    }

    /// <summary>The rows at each level, where each stands for some equal ones; null stands for one each.</summary>
    [MethodImpl(Compile.HotLoop)]
    public double[] CountRows(double[]? repeats)
    {
        double[] totals = new double[Levels.Length];
        for (int row = 0; row < Ranks.Length; row++)
        {
            totals[Ranks[row]] += repeats is null ? 1 : repeats[row];
        }

        return totals;
    }

    /// <summary>The value that a sort would put at a place.</summary>
    [MethodImpl(Compile.HotLoop)]
    public double ValueAt(int place)
    {
        int level = 0;
        for (int passed = Counts[0]; passed <= place; passed += Counts[level])
        {
            level++;
        }

        return Levels[level];
    }

    /// <summary>Null unless all values are small whole numbers, as those of categories are.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static Ranking? Counted(double[] values)
    {
        int[] tally = new int[CountedRange];
        foreach (double value in values)
        {
            if (!(value >= 0 && value < CountedRange) || (int)value != value)
            {
                return null;
            }

            tally[(int)value]++;
        }

        int[] rankOf = new int[CountedRange];
        double[] levels = new double[CountedRange - tally.AsSpan().Count(0)];
        int[] counts = new int[levels.Length];
        for (int value = 0, rank = 0; rank < levels.Length; value++)
        {
            rankOf[value] = rank;
            levels[rank] = value;
            counts[rank] = tally[value];
            rank += Math.Sign(tally[value]);
        }

        int[] ranks = Scratch.Take<int>(values.Length);
        for (int row = 0; row < ranks.Length; row++)
        {
            ranks[row] = rankOf[(int)values[row]];
        }

        return new Ranking(levels, counts, ranks);
    }

    /// <summary>
    /// For a few values of any size, such as standardised categories. Null once two share a slot, as many soon do.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    private static Ranking? Hashed(double[] values)
    {
        // An empty slot holds the key 0, which no number has.
        Span<ulong> keys = stackalloc ulong[1 << SlotBits];
        foreach (double value in values)
        {
            ulong key = Key(value);
            ref ulong held = ref keys[SlotOf(key)];
            if (held != key && held != 0)
            {
                return null;
            }

            held = key;
        }

        Span<int> rankOfSlot = stackalloc int[keys.Length];
        int levelCount = RankSlots(keys, rankOfSlot);
        int[] ranks = new int[values.Length];
        for (int row = 0; row < ranks.Length; row++)
        {
            ranks[row] = rankOfSlot[SlotOf(Key(values[row]))];
        }

        return FromRanks(values, ranks, levelCount);
    }

    /// <summary>Counts the keys below each slot's own, and returns how many slots are in use.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static int RankSlots(ReadOnlySpan<ulong> keys, Span<int> ranks)
    {
        int used = 0;
        for (int slot = 0; slot < keys.Length; slot++)
        {
            if (keys[slot] == 0)
            {
                continue;
            }

            used++;
            foreach (ulong other in keys)
            {
                ranks[slot] += other != 0 && other < keys[slot] ? 1 : 0;
            }
        }

        return used;
    }

    /// <summary>Fibonacci hashing (Knuth, 1973): the top bits of the key times 2⁶⁴ over the golden ratio.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(ulong key) => (int)((key * 0x9E3779B97F4A7C15) >> (64 - SlotBits));

    /// <summary>Null unless the values ascend already.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static Ranking? InOrder(double[] values)
    {
        for (int row = 1; row < values.Length; row++)
        {
            if (!(values[row] >= values[row - 1]))
            {
                return null;
            }
        }

        int[] ranks = new int[values.Length];
        for (int row = 1; row < values.Length; row++)
        {
            ranks[row] = ranks[row - 1] + (values[row] > values[row - 1] ? 1 : 0);
        }

        return FromRanks(values, ranks, ranks[^1] + 1);
    }

    /// <summary>Only one bucket has keys at a time, which saves eight bytes a row.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static Ranking Sorted(double[] values, CancellationToken cancellation)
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
            Sort(keys, rows, spareKeys, spareOrder, cancellation);
            levelCount = AssignRanks(keys, rows, ranks, levelCount);
            start = ends[bucket];
        }

        return FromRanks(values, ranks, levelCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void GatherKeys(double[] values, ReadOnlySpan<int> rows, Span<ulong> keys)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            keys[i] = Key(values[rows[i]]);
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

    [MethodImpl(Compile.HotLoop)]
    private static Ranking FromRanks(double[] values, int[] ranks, int levelCount)
    {
        double[] levels = new double[levelCount];
        int[] counts = new int[levelCount];
        for (int row = 0; row < ranks.Length; row++)
        {
            levels[ranks[row]] = WithoutNegativeZero(values[row]);
            counts[ranks[row]]++;
        }

        return new Ranking(levels, counts, ranks);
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

        int buckets = Math.Clamp(values.Length / RowsPerBucket, 1, 1 << BucketBits);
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

    /// <summary>The bits of a double, changed so that they order as the numbers do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Key(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(WithoutNegativeZero(value));

        // Every bit of a negative number is flipped, and only the sign of any other.
        long flipped = (bits >> 63) | long.MinValue;
        return (ulong)(bits ^ flipped);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double WithoutNegativeZero(double value) => value + 0.0;

    /// <summary>A radix sort from the top bits down: linear in the rows, and it can be stopped part way.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static void Sort(
        Span<ulong> keys,
        Span<int> order,
        Span<ulong> spareKeys,
        Span<int> spareOrder,
        CancellationToken cancellation
    )
    {
        if (keys.Length <= SmallBucket)
        {
            InsertionSort(keys, order);
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        ulong low = ulong.MaxValue;
        ulong high = 0;
        foreach (ulong key in keys)
        {
            low = Math.Min(low, key);
            high = Math.Max(high, key);
        }

        if (low == high)
        {
            return;
        }

        int bits = Math.Min(BucketBits, int.Log2(keys.Length));
        int rangeBits = (int)ulong.Log2(high - low) + 1;
        int shift = Math.Max(0, rangeBits - bits);
        Span<int> ends = stackalloc int[(1 << bits) + 1];
        ScatterByBits(keys, order, spareKeys, spareOrder, ends, low, shift);

        int start = 0;
        for (int bucket = 0; start < keys.Length; bucket++)
        {
            int end = ends[bucket];
            if (end - start > 1)
            {
                Sort(keys[start..end], order[start..end], spareKeys, spareOrder, cancellation);
            }

            start = end;
        }
    }

    /// <summary>Deals the rows into buckets by (key - low) >> shift, and notes where each bucket ends.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static void ScatterByBits(
        Span<ulong> keys,
        Span<int> order,
        Span<ulong> spareKeys,
        Span<int> spareOrder,
        Span<int> ends,
        ulong low,
        int shift
    )
    {
        foreach (ulong key in keys)
        {
            int bucket = (int)((key - low) >> shift);
            ends[bucket + 1]++;
        }

        for (int bucket = 1; bucket < ends.Length; bucket++)
        {
            ends[bucket] += ends[bucket - 1];
        }

        for (int i = 0; i < keys.Length; i++)
        {
            int bucket = (int)((keys[i] - low) >> shift);
            int at = ends[bucket];
            ends[bucket] = at + 1;
            spareKeys[at] = keys[i];
            spareOrder[at] = order[i];
        }

        spareKeys[..keys.Length].CopyTo(keys);
        spareOrder[..keys.Length].CopyTo(order);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void InsertionSort(Span<ulong> keys, Span<int> order)
    {
        for (int i = 1; i < keys.Length; i++)
        {
            ulong key = keys[i];
            int row = order[i];
            int at = i;
            while (at > 0 && keys[at - 1] > key)
            {
                keys[at] = keys[at - 1];
                order[at] = order[at - 1];
                at--;
            }

            keys[at] = key;
            order[at] = row;
        }
    }
}
