namespace Cloud.Core.Effects;

/// <summary>
/// The chance that a row is at one level of X, from a score that ranks the rows by it: the share at that level among
/// rows with a like score (subclassification; Rosenbaum and Rubin, 1984).
/// </summary>
internal static class Propensity
{
    /// <summary>
    /// With m rows of each kind in a stratum, chance differences between strata add 1 / m to the variance.
    /// </summary>
    private const int LeastRowsOfEachKind = 10;

    /// <summary>The weights that make the rows of one level stand for all the rows, and 0 for the others.</summary>
    /// <param name="scores">Rise with the chance.</param>
    /// <param name="isAtLevel">1 or 0.</param>
    /// <param name="weights">Of the rows in an average.</param>
    public static double[] InverseWeights(double[] scores, double[] isAtLevel, double[] weights)
    {
        double[] inverse = new double[scores.Length];
        foreach (int[] stratum in Strata(scores, isAtLevel))
        {
            double[] own = weights.At(stratum);
            double chance = Vectors.Dot(own, isAtLevel.At(stratum)) / Vectors.Sum(own);
            foreach (int row in stratum)
            {
                inverse[row] = isAtLevel[row] * weights[row] / chance;
            }
        }

        return inverse;
    }

    /// <summary>
    /// Of each kind. Strata that grow in both size and number leave neither bias nor noise in the end.
    /// </summary>
    public static double LeastRowsInStratum(double rowsOfRarerKind) =>
        Math.Max(LeastRowsOfEachKind, Math.Sqrt(rowsOfRarerKind));

    /// <summary>Stretches of the score, each as short as leaves it enough rows at the level and off it.</summary>
    private static IEnumerable<int[]> Strata(double[] scores, double[] isAtLevel)
    {
        int[] order = Sorting.ByValue(scores);
        int leftAt = (int)Vectors.Sum(isAtLevel);
        int leftOff = order.Length - leftAt;

        double least = LeastRowsInStratum(Math.Min(leftAt, leftOff));
        int start = 0;
        int at = 0;
        for (int end = 1; end < order.Length; end++)
        {
            at += (int)isAtLevel[order[end - 1]];
            int off = end - start - at;
            bool isFull = Math.Min(at, off) >= least && Math.Min(leftAt - at, leftOff - off) >= least;
            if (isFull && scores[order[end]] > scores[order[end - 1]])
            {
                yield return order[start..end];
                (start, leftAt, leftOff, at) = (end, leftAt - at, leftOff - off, 0);
            }
        }

        yield return order[start..];
    }
}
