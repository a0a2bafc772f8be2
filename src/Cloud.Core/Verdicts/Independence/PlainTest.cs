using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace Cloud.Core.Verdicts;

/// <summary>A textbook test of whether two columns are related.</summary>
/// <param name="Name">As a sentence has it, such as "a chi-squared test".</param>
/// <param name="PValue">Two-sided.</param>
internal sealed record PlainTest(string Name, double PValue)
{
    /// <summary>In a screen: the columns that it held fixed, beyond those of -Given.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = ValueList<string>.None;

    /// <summary>Of the tests that suit the types of a pair, the one with the smallest p-value.</summary>
    public static PlainTest Strongest(Pair pair) =>
        Suitable(pair.X, pair.Y).Where(test => !double.IsNaN(test.PValue)).MinBy(test => test.PValue)
        ?? new PlainTest("no test", 1);

    private static IEnumerable<PlainTest> Suitable(Variable x, Variable y)
    {
        if (x.IsDiscrete && y.IsDiscrete)
        {
            yield return new PlainTest("a chi-squared test", ChiSquared(x, y));
        }

        if (!x.IsText && !y.IsText)
        {
            double pearson = Correlation.Pearson(
                LevelScores.Positions(x).At(x.Ranks),
                LevelScores.Positions(y).At(y.Ranks)
            );
            yield return new PlainTest("a test of their correlation", OfCorrelation(pearson, x.RowCount));
            yield return new PlainTest(
                "a test of their rank correlation",
                OfCorrelation(RankCorrelation.Of(x, y), x.RowCount)
            );
        }

        foreach (PlainTest test in BetweenGroups(x, y).Concat(BetweenGroups(y, x)))
        {
            yield return test;
        }
    }

    private static IEnumerable<PlainTest> BetweenGroups(Variable grouping, Variable outcome)
    {
        if (!grouping.IsDiscrete || outcome.IsText || outcome.LevelCount == 2)
        {
            yield break;
        }

        Moments[] values = LevelScores.ByGroup(
            grouping.Ranks,
            grouping.LevelCount,
            outcome,
            LevelScores.Positions(outcome)
        );
        Moments[] ranks = LevelScores.ByGroup(
            grouping.Ranks,
            grouping.LevelCount,
            outcome,
            Ranking.MiddleShares(outcome.Counts)
        );
        int between = grouping.LevelCount - 1;
        int within = grouping.RowCount - grouping.LevelCount;
        yield return new PlainTest("an analysis of variance", FTail(ShareBetween(values), between, within));
        yield return new PlainTest(
            "a Kruskal-Wallis test",
            ChiSquaredTail((grouping.RowCount - 1) * ShareBetween(ranks), between)
        );
        if (values is [{ Count: > 1 } first, { Count: > 1 } second])
        {
            yield return new PlainTest("Welch's t-test", Welch(first, second));
        }
    }

    /// <summary>χ² = n (Σ nᵢⱼ² / (nᵢ nⱼ) - 1), which needs only the cells that occur.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double ChiSquared(Variable x, Variable y)
    {
        int[] rowsByX = Sorting.ByLabel(x.Ranks, x.LevelCount);
        int[] cells = new int[y.LevelCount];
        double sum = 0;
        int start = 0;
        foreach (int count in x.Counts)
        {
            ReadOnlySpan<int> rows = rowsByX.AsSpan(start, count);
            foreach (int row in rows)
            {
                cells[y.Ranks[row]]++;
            }

            foreach (int row in rows)
            {
                int level = y.Ranks[row];
                sum += (double)cells[level] * cells[level] / count / y.Counts[level];
                cells[level] = 0;
            }

            start += count;
        }

        return ChiSquaredTail(x.RowCount * (sum - 1), (x.LevelCount - 1.0) * (y.LevelCount - 1));
    }

    private static double OfCorrelation(double correlation, int rows) => FTail(correlation * correlation, 1, rows - 2);

    /// <summary>With the degrees of freedom of Welch and Satterthwaite.</summary>
    private static double Welch(Moments first, Moments second)
    {
        double a = first.Variance / first.Count;
        double b = second.Variance / second.Count;
        double degreesOfFreedom = (a + b) * (a + b) / ((a * a / (first.Count - 1)) + (b * b / (second.Count - 1)));
        double tSquared = Math.Pow(second.Mean - first.Mean, 2) / (a + b);
        return FTail(tSquared / (tSquared + degreesOfFreedom), 1, degreesOfFreedom);
    }

    /// <summary>η²: the share of the sum of squares that lies between the groups.</summary>
    private static double ShareBetween(Moments[] groups)
    {
        double mean = groups.Sum(group => group.Count * group.Mean) / groups.Sum(group => group.Count);
        double between = groups.Sum(group => group.Count * Math.Pow(group.Mean - mean, 2));
        double within = groups.Sum(group => (group.Count - 1) * group.Variance);
        return between / (between + within);
    }

    /// <summary>The upper tail of F, from the share of the sum of squares that is explained.</summary>
    private static double FTail(double explained, double between, double within) =>
        within > 0 && explained > 0
            ? SpecialFunctions.BetaRegularized(within / 2, between / 2, Math.Max(0, 1 - explained))
            : 1;

    private static double ChiSquaredTail(double statistic, double degreesOfFreedom) =>
        statistic > 0 ? SpecialFunctions.GammaUpperRegularized(degreesOfFreedom / 2, statistic / 2) : 1;
}
