using Cloud.Core.Estimates;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Verdicts;

/// <summary>The largest effect of X on Y that the rows leave possible: the far end of a 95% interval.</summary>
/// <param name="Size">In the units of Y, or as a share if Y is text.</param>
/// <param name="Summary">The same in one sentence.</param>
internal sealed record EffectBound(double Size, string Summary)
{
    /// <summary>The outer fifths centre on the 10th and 90th percentiles, between which an arrow is measured.</summary>
    private const int Fifths = 5;

    /// <summary>Sums in another order of rows differ only far beyond so many digits.</summary>
    private const int StableDigits = 6;

    /// <summary>The widest gap in Y between two groups of X: its values, or the fifths of a measurement.</summary>
    public static EffectBound? Of(Pair pair)
    {
        (Variable x, Variable y) = (pair.X, pair.Y);
        int groupCount = x.IsDiscrete ? x.LevelCount : Fifths;
        int[] groups = x.IsDiscrete ? x.Ranks : FifthOfEachRow(x);
        bool isShare = y.IsText || y.LevelCount == 2;
        double WidestGapIn(double[] scores) => WidestGap(LevelScores.ByGroup(groups, groupCount, y, scores), isShare);

        double gap = Outcomes(y).Max(WidestGapIn);
        double range = y.IsText ? 1 : y.Levels[^1] - y.Levels[0];
        double size = Math.Min(1, gap) * range;
        string between = x.IsDiscrete ? $"between the values of {x.Name}" : $"between the fifths of {x.Name}";
        return size > 0 && double.IsFinite(size) ? Worded(y.Source, size, between) : null;
    }

    /// <param name="y">The column that would differ.</param>
    /// <param name="size">By how much.</param>
    /// <param name="where">Such as "between the values of arm".</param>
    public static EffectBound Worded(Column y, double size, string where)
    {
        size = double.Parse(
            size.ToString($"G{StableDigits}", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
        string subject = y.Kind switch
        {
            ValueKind.Text => $"The share of a value of {y.Name}",
            ValueKind.Boolean => $"The chance of {y.Name}",
            _ => $"The mean of {y.Name}",
        };
        string amount = Quantities.Amount(y.Kind == ValueKind.Text ? y with { Kind = ValueKind.Boolean } : y, size);
        return new EffectBound(size, Wording.Line($"{subject} could still differ by up to {amount} {where}."));
    }

    /// <summary>The levels with the most rows, commonest first.</summary>
    public static IEnumerable<int> Commonest(Variable column, int most) =>
        Enumerable
            .Range(0, column.LevelCount)
            .OrderByDescending(level => column.Counts[level])
            .ThenBy(level => column.Source.Label(column.Levels[level]), StringComparer.Ordinal)
            .Take(most);

    /// <summary>Scores for the levels of Y: its values, or for text a flag for each of its commonest values.</summary>
    private static IEnumerable<double[]> Outcomes(Variable y)
    {
        double[] Flag(int flagged) => [.. Enumerable.Range(0, y.LevelCount).Select(level => level == flagged ? 1d : 0)];
        return y.IsText ? Commonest(y, Variable.FewValues).Select(Flag) : [LevelScores.Positions(y)];
    }

    private static int[] FifthOfEachRow(Variable x) =>
        Array.ConvertAll(Ranking.MiddleShares(x.Counts), share => (int)(share * Fifths)).At(x.Ranks);

    /// <summary>
    /// Between the group that may lie highest and the one that may lie lowest, with their errors combined as in
    /// Newcombe's interval.
    /// </summary>
    private static double WidestGap(Moments[] all, bool isShare)
    {
        Moments[] groups = Array.FindAll(all, group => group.Count > 0);
        int degreesOfFreedom = groups.Sum(group => group.Count - 1);
        if (groups.Length < 2 || degreesOfFreedom == 0)
        {
            return 0;
        }

        // A few rows can agree by chance, so no group counts as quieter than the groups are on average.
        double pooled = groups.Sum(group => (group.Count - 1) * group.Variance) / degreesOfFreedom;
        double critical = StudentT.InvCDF(0, 1, degreesOfFreedom, 1 - (Interval.Alpha / 2));
        Interval Bounds(Moments group) =>
            isShare
                ? Estimate.OfShare(group.Mean, group.Count).Bounds(critical)
                : Interval.Around(group.Mean, critical * Math.Sqrt(Math.Max(pooled, group.Variance) / group.Count));

        Interval[] bounds = Array.ConvertAll(groups, Bounds);
        double Gap(int high, int low)
        {
            double reach = double.Hypot(bounds[high].High - groups[high].Mean, groups[low].Mean - bounds[low].Low);
            return high == low ? 0 : groups[high].Mean - groups[low].Mean + reach;
        }

        // A group is never compared with itself, so each end has a runner-up.
        IEnumerable<int> places = Enumerable.Range(0, groups.Length);
        int[] highest =
        [
            .. places.OrderByDescending(place => bounds[place].High).ThenBy(place => groups[place].Mean).Take(2),
        ];
        int[] lowest = [.. places.OrderBy(place => bounds[place].Low).ThenBy(place => groups[place].Mean).Take(2)];
        return highest.Max(high => lowest.Max(low => Gap(high, low)));
    }
}
