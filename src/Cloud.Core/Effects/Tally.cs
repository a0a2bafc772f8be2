namespace Cloud.Core.Effects;

/// <summary>
/// Rows of flags and categories repeat each other. One row of each kind, with its count, gives the same estimate and
/// the same error for far less work.
/// </summary>
internal static class Tally
{
    /// <summary>With fewer rows for each possible kind, counting them saves too little.</summary>
    private const int LeastRowsPerKind = 2;

    /// <summary>Whether two columns on their own are sure to be tallied.</summary>
    public static bool Suits(Variable x, Variable y) =>
        Math.Max(x.LevelCount, y.LevelCount) <= Variable.FewValues
        && x.LevelCount * y.LevelCount <= x.RowCount / LeastRowsPerKind;

    /// <summary>The sample itself, unless all its columns have few values.</summary>
    /// <param name="sample">Its rows are independent, and have equal weights.</param>
    public static EffectSample Of(EffectSample sample)
    {
        int[] kinds = new int[sample.RowCount];
        int kindCount = 1;
        foreach (Column column in (Column[])[sample.X, sample.Y, .. sample.Given])
        {
            if (Ranking.OfFewValues(column.Values) is not { Levels.Length: <= Variable.FewValues } ranking)
            {
                return sample;
            }

            kindCount *= ranking.Levels.Length;
            if (kindCount > sample.RowCount / LeastRowsPerKind)
            {
                return sample;
            }

            AppendDigit(kinds, ranking.Ranks, ranking.Levels.Length);
        }

        (int[] rows, double[] repeats) = Count(kinds, kindCount);
        return sample.Take(rows) with
        {
            Weights = Vectors.Map(repeats, new Scaled(1 / Vectors.Mean(repeats))),
            Repeats = repeats,
        };
    }

    [MethodImpl(Compile.HotLoop)]
    private static void AppendDigit(int[] numbers, int[] digits, int radix)
    {
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] = (numbers[row] * radix) + digits[row];
        }
    }

    /// <summary>For each kind that occurs, one of its rows and their number.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static (int[] Rows, double[] Repeats) Count(int[] kinds, int kindCount)
    {
        int[] rows = new int[kindCount];
        int[] counts = new int[kindCount];
        for (int row = 0; row < kinds.Length; row++)
        {
            rows[kinds[row]] = row;
            counts[kinds[row]]++;
        }

        double[] repeats = new double[kindCount];
        int found = 0;
        for (int kind = 0; kind < kindCount; kind++)
        {
            (rows[found], repeats[found]) = (rows[kind], counts[kind]);
            found += Math.Sign(counts[kind]);
        }

        return (rows[..found], repeats[..found]);
    }
}
