using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cloud.Core.Columns;

/// <summary>The distinct values of a column in ascending order, how often each occurs, and each row's index among them.</summary>
internal sealed record Ranking(double[] Levels, int[] Counts, int[] Ranks)
{
    private const int BucketBits = 11;
    private const int SmallBucket = 24;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Ranking Of(double[] values, CancellationToken cancellation = default)
    {
        // The sorted keys become the levels in place, which keeps ten million rows within a few hundred megabytes.
        double[] levels = new double[values.Length];
        Span<ulong> keys = MemoryMarshal.Cast<double, ulong>(levels.AsSpan());
        int[] order = new int[values.Length],
            ranks = new int[values.Length];
        int[] ends = Scatter(values, keys, order, out int largest);
        (ulong[] spareKeys, int[] spareOrder) = (new ulong[largest], new int[largest]);
        for (int bucket = 0, start = 0; start < values.Length; start = ends[bucket++])
        {
            Sort(keys[start..ends[bucket]], order.AsSpan(start..ends[bucket]), spareKeys, spareOrder, cancellation);
        }

        int level = -1;
        ulong previous = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            int row = order[i];
            if (keys[i] != previous)
            {
                levels[++level] = Value(previous = keys[i]);
                order[level] = 0;
            }

            order[level]++;
            ranks[row] = level;
        }

        Array.Resize(ref levels, level + 1);
        Array.Resize(ref order, level + 1);
        return new Ranking(levels, order, ranks);
    }

    /// <summary>Deals the rows into buckets of equal width, and returns where each bucket ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Scatter(double[] values, Span<ulong> keys, int[] order, out int largest)
    {
        double low = double.MaxValue,
            high = double.MinValue;
        foreach (double value in values)
        {
            (low, high) = (value < low ? value : low, value > high ? value : high);
        }

        int buckets = Math.Clamp(values.Length / 4, 1, 1 << BucketBits);
        double scale = (buckets - 1) / (high - low);
        (low, scale) = double.IsNormal(scale) ? (low, scale) : (0, 0);
        int[] ends = new int[buckets + 1];
        foreach (double value in values)
        {
            ends[(int)((value - low) * scale) + 1]++;
        }

        largest = ends.Max();
        for (int bucket = 1; bucket < ends.Length; bucket++)
        {
            ends[bucket] += ends[bucket - 1];
        }

        for (int row = 0; row < values.Length; row++)
        {
            int at = ends[(int)((values[row] - low) * scale)]++;
            (keys[at], order[at]) = (Key(values[row]), row);
        }

        return ends;
    }

    /// <summary>The bits of a double, changed so that they order as the numbers do. Adding 0 turns -0 into 0.</summary>
    private static ulong Key(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return (ulong)(bits ^ ((bits >> 63) | long.MinValue));
    }

    private static double Value(ulong key) =>
        BitConverter.Int64BitsToDouble((long)key ^ ((~(long)key >> 63) | long.MinValue));

    /// <summary>A radix sort from the top bits down: linear in the rows, and it can be stopped part way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        ulong low = ulong.MaxValue,
            high = 0;
        foreach (ulong key in keys)
        {
            (low, high) = (Math.Min(low, key), Math.Max(high, key));
        }

        if (low == high)
        {
            return;
        }

        int bits = Math.Min(BucketBits, int.Log2(keys.Length));
        int shift = Math.Max(0, (int)ulong.Log2(high - low) + 1 - bits);
        Span<int> ends = stackalloc int[(1 << bits) + 1];
        foreach (ulong key in keys)
        {
            ends[(int)((key - low) >> shift) + 1]++;
        }

        for (int bucket = 1; bucket < ends.Length; bucket++)
        {
            ends[bucket] += ends[bucket - 1];
        }

        for (int i = 0; i < keys.Length; i++)
        {
            int at = ends[(int)((keys[i] - low) >> shift)]++;
            (spareKeys[at], spareOrder[at]) = (keys[i], order[i]);
        }

        spareKeys[..keys.Length].CopyTo(keys);
        spareOrder[..keys.Length].CopyTo(order);
        for (int bucket = 0, start = 0; start < keys.Length; start = ends[bucket++])
        {
            if (ends[bucket] - start > 1)
            {
                Sort(keys[start..ends[bucket]], order[start..ends[bucket]], spareKeys, spareOrder, cancellation);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void InsertionSort(Span<ulong> keys, Span<int> order)
    {
        for (int i = 1; i < keys.Length; i++)
        {
            (ulong key, int row, int at) = (keys[i], order[i], i);
            for (; at > 0 && keys[at - 1] > key; at--)
            {
                (keys[at], order[at]) = (keys[at - 1], order[at - 1]);
            }

            (keys[at], order[at]) = (key, row);
        }
    }
}
