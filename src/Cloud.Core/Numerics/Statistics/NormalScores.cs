using MathNet.Numerics.Distributions;

namespace Cloud.Core.Numerics;

/// <summary>The values that a standard normal variable would have at the same ranks.</summary>
internal static class NormalScores
{
    /// <summary>Longer lists are not worth the memory that keeping them takes.</summary>
    private const int MostKept = 10_000;

    /// <summary>An analysis needs lists of a few lengths. The last of each remainder of seven is kept.</summary>
    private static readonly double[]?[] Kept = new double[7][];

    /// <summary>The columns of one analysis share the list, so it must not be changed.</summary>
    public static double[] Ascending(int count)
    {
        ref double[]? kept = ref Kept[count % Kept.Length];
        double[]? scores = Volatile.Read(ref kept);
        if (scores?.Length == count)
        {
            return scores;
        }

        scores = new double[count];
        for (int rank = 0; rank < count / 2; rank++)
        {
            scores[rank] = At((rank + 0.5) / count);
            scores[count - 1 - rank] = -scores[rank];
        }

        if (count <= MostKept)
        {
            Volatile.Write(ref kept, scores);
        }

        return scores;
    }

    /// <summary>A score for each row, where the rows of one level share out its ranks at random.</summary>
    public static double[] Spread(int[] levels, int levelCount, SeededRandom random)
    {
        int[] shuffled = [.. Enumerable.Range(0, levels.Length)];
        random.Shuffle<int>(shuffled);
        return Placed(Ascending(levels.Length), Sorting.ByLabel(levels, levelCount, shuffled), levels.Length);
    }

    /// <summary>The score with a share of the rows below it.</summary>
    public static double At(double share) => Normal.InvCDF(0, 1, share);

    /// <summary>Gives some rows the scores of their ranks, and the other rows 0.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static double[] Placed(double[] ascending, ReadOnlySpan<int> ascendingRows, int rowCount)
    {
        double[] scores = new double[rowCount];
        for (int rank = 0; rank < ascendingRows.Length; rank++)
        {
            scores[ascendingRows[rank]] = ascending[rank];
        }

        return scores;
    }
}
