namespace Cloud.Core.Numerics;

/// <summary>Ranks a column of few distinct values without sorting it.</summary>
internal static class FewValueRanking
{
    /// <summary>Whole numbers from 0 up to this are counted, which is quicker than sorting them.</summary>
    private const int CountedRange = 256;

    /// <summary>Among 128 slots, four values each get their own 19 times in 20.</summary>
    private const int SlotBits = 7;

    /// <summary>Null unless all values are small whole numbers, as those of categories are.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static Ranking? Counted(double[] values)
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
    public static Ranking? Hashed(double[] values)
    {
        // An empty slot holds the key 0, which no number has.
        Span<ulong> keys = stackalloc ulong[1 << SlotBits];
        foreach (double value in values)
        {
            ulong key = KeySort.KeyOf(value);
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
            ranks[row] = rankOfSlot[SlotOf(KeySort.KeyOf(values[row]))];
        }

        return Ranking.FromRanks(values, ranks, levelCount);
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
}
