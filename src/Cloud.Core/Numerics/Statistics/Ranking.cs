namespace Cloud.Core.Numerics;

/// <summary>
/// The distinct values of a column in ascending order, how often each occurs, and each row's index among them.
/// </summary>
internal sealed record Ranking(double[] Levels, int[] Counts, int[] Ranks)
{
    public static Ranking Of(double[] values, CancellationToken cancellation = default) =>
        OfFewValues(values) ?? InOrder(values) ?? BucketRanking.Of(values, cancellation);

    /// <summary>Null where it would take a sort, as it does for many values and now and then for a few.</summary>
    public static Ranking? OfFewValues(double[] values) =>
        FewValueRanking.Counted(values) ?? FewValueRanking.Hashed(values);

    /// <summary>From the rank of each row among so many levels.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static Ranking FromRanks(double[] values, int[] ranks, int levelCount)
    {
        double[] levels = new double[levelCount];
        int[] counts = new int[levelCount];
        for (int row = 0; row < ranks.Length; row++)
        {
            levels[ranks[row]] = KeySort.WithoutNegativeZero(values[row]);
            counts[ranks[row]]++;
        }

        return new Ranking(levels, counts, ranks);
    }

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
}
