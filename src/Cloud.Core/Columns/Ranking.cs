using System.Runtime.CompilerServices;

namespace Cloud.Core.Columns;

/// <summary>The distinct values of a column in ascending order, how often each occurs, and each row's index among them.</summary>
internal sealed record Ranking(double[] Levels, int[] Counts, int[] Ranks)
{
    private const int BucketBits = 11;
    private const int SmallBucket = 24;

    public static Ranking Of(double[] values, CancellationToken cancellation = default)
    {
        int n = values.Length;
        ulong[] keys = Array.ConvertAll(values, Key);
        int[] order = [.. Enumerable.Range(0, n)];
        Sort(keys, order, new ulong[n], new int[n], cancellation);

        int distinct = 0;
        for (int i = 0; i < n; i++)
        {
            distinct += i == 0 || keys[i] != keys[i - 1] ? 1 : 0;
        }

        var ranking = new Ranking(new double[distinct], new int[distinct], new int[n]);
        for (int i = 0, level = -1; i < n; i++)
        {
            if (i == 0 || keys[i] != keys[i - 1])
            {
                ranking.Levels[++level] = Value(keys[i]);
            }

            ranking.Counts[level]++;
            ranking.Ranks[order[i]] = level;
        }

        return ranking;
    }

    /// <summary>The bits of a double, changed so that they order as the numbers do. Adding 0 turns -0 into 0.</summary>
    private static ulong Key(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return (ulong)(bits ^ ((bits >> 63) | long.MinValue));
    }

    private static double Value(ulong key) => BitConverter.Int64BitsToDouble((long)key ^ ((~(long)key >> 63) | long.MinValue));

    /// <summary>A radix sort from the top bits down: linear in the rows, and it can be stopped part way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<ulong> keys, Span<int> order, Span<ulong> spareKeys, Span<int> spareOrder, CancellationToken cancellation)
    {
        if (keys.Length <= SmallBucket)
        {
            InsertionSort(keys, order);
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        ulong low = ulong.MaxValue, high = 0;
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
