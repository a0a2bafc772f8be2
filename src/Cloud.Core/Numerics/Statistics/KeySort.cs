namespace Cloud.Core.Numerics;

/// <summary>Sorts rows by whole-number keys that order as their values do.</summary>
internal static class KeySort
{
    private const int BucketBits = 11;
    private const int SmallBucket = 24;

    /// <summary>The bits of a double, changed so that they order as the numbers do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyOf(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(WithoutNegativeZero(value));

        // Every bit of a negative number is flipped, and only the sign of any other.
        long flipped = (bits >> 63) | long.MinValue;
        return (ulong)(bits ^ flipped);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double WithoutNegativeZero(double value) => value + 0.0;

    /// <summary>A radix sort from the top bits down: linear in the rows, and it can be stopped part way.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static void Sort(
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
