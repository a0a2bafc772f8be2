namespace Cloud.Core.Verdicts;

/// <summary>A number for each level of a column, and its moments within groups of rows.</summary>
internal static class LevelScores
{
    /// <summary>The levels scaled to [0, 1], so that no sum of squares overflows.</summary>
    public static double[] Positions(Variable column) => Array.ConvertAll(column.Levels, column.Position);

    /// <param name="groups">The group of each row.</param>
    /// <param name="groupCount">A group without rows gets a count of 0.</param>
    /// <param name="outcome">The column that is scored.</param>
    /// <param name="scores">For each of its levels.</param>
    [MethodImpl(Compile.HotLoop)]
    public static Moments[] ByGroup(int[] groups, int groupCount, Variable outcome, double[] scores)
    {
        int[] counts = new int[groupCount];
        double[] sums = new double[groupCount];
        for (int row = 0; row < groups.Length; row++)
        {
            counts[groups[row]]++;
            sums[groups[row]] += scores[outcome.Ranks[row]];
        }

        double[] means = [.. sums.Select((sum, group) => sum / Math.Max(1, counts[group]))];
        double[] squares = new double[groupCount];
        for (int row = 0; row < groups.Length; row++)
        {
            double deviation = scores[outcome.Ranks[row]] - means[groups[row]];
            squares[groups[row]] += deviation * deviation;
        }

        return
        [
            .. counts.Select(
                (count, group) => new Moments(count, means[group], squares[group] / Math.Max(1, count - 1))
            ),
        ];
    }
}
