namespace Cloud.Core.Estimates;

/// <summary>The parts of a sample that vary apart from each other: its rows, its clusters, or blocks of time.</summary>
/// <param name="UnitOfRow">From 0 up.</param>
/// <param name="Count">The number of units.</param>
internal sealed record IndependentUnits(int[] UnitOfRow, int Count)
{
    /// <summary>
    /// The usual number for batch means (Schmeiser, 1982, advises up to 30), and some more since the blocks also have
    /// to show their autocorrelation.
    /// </summary>
    private const int BlockCount = 40;

    /// <summary>The units are successive blocks of a series, so neighbours may still be alike.</summary>
    public bool AreInSequence { get; private init; }

    /// <summary>For rows as units: how many equal, independent rows each stands for. Null for one each.</summary>
    public double[]? Repeats { get; private init; }

    /// <summary>The units, each as often as it is repeated.</summary>
    public double RepeatedCount => Repeats is null ? Count : Vectors.Sum(Repeats);

    /// <summary>Amounts of repeated rows, as those of one row each.</summary>
    public static double[] PerRepeat(double[] amounts, double[]? repeats) =>
        repeats is null ? amounts : Vectors.Map(amounts, repeats, default(Quotient));

    public static IndependentUnits Rows(int count, double[]? repeats = null) =>
        new([.. Enumerable.Range(0, count)], count) { Repeats = repeats };

    public static IndependentUnits Clusters(double[] keys)
    {
        var ranking = Ranking.Of(keys);
        return new IndependentUnits(ranking.Ranks, ranking.Levels.Length);
    }

    /// <summary>Successive blocks of about equal mass.</summary>
    /// <param name="masses">How much each row matters, the earliest first.</param>
    public static IndependentUnits Blocks(double[] masses)
    {
        double perBlock = Vectors.Sum(masses) / BlockCount;
        int[] blockOfRow = new int[masses.Length];
        int block = 0;
        double passed = 0;
        double end = perBlock;
        for (int row = 0; row < masses.Length; row++)
        {
            double middle = passed + (masses[row] / 2);
            if (middle > end && masses[row] > 0)
            {
                block += passed > 0 ? 1 : 0;
                end = Math.Ceiling(middle / perBlock) * perBlock;
            }

            blockOfRow[row] = block;
            passed += masses[row];
        }

        return new IndependentUnits(blockOfRow, block + 1) { AreInSequence = true };
    }

    /// <summary>The sum of some values in each unit.</summary>
    [MethodImpl(Compile.HotLoop)]
    public double[] Totals(double[] values)
    {
        double[] totals = new double[Count];
        for (int row = 0; row < values.Length; row++)
        {
            totals[UnitOfRow[row]] += values[row];
        }

        return totals;
    }

    /// <summary>Whether all the rows of each unit have the same value.</summary>
    public bool AreConstantIn(double[] values)
    {
        double[] lastValues = new double[Count];
        for (int row = 0; row < values.Length; row++)
        {
            lastValues[UnitOfRow[row]] = values[row];
        }

        return Enumerable.Range(0, values.Length).All(row => values[row] == lastValues[UnitOfRow[row]]);
    }
}
