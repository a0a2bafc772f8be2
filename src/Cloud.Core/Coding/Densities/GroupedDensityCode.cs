namespace Cloud.Core.Coding;

/// <summary>
/// Codes the values of each group with a density of its own. A setting need not just shift or stretch its effect: other
/// settings split the effect into lumps, and each level moves those in its own way.
/// </summary>
internal sealed class GroupedDensityCode
{
    public const string Family = "Density by level";

    /// <summary>A density needs about this many values before it can be more than a Gaussian. Smaller groups share one.</summary>
    private const int LeastValues = 30;

    /// <summary>
    /// Each group names the kind and the size of its density, at the price of two parameters. Without that price, a
    /// category that is a threshold of the values would often pass for their cause. Chosen on the real pairs.
    /// </summary>
    private const int ChoicesPerGroup = 2;

    private readonly double[] _values;
    private readonly int[] _partOfValue;
    private readonly int _partCount;

    private GroupedDensityCode(double[] values, int[] partOfValue, int partCount) =>
        (_values, _partOfValue, _partCount) = (values, partOfValue, partCount);

    /// <summary>
    /// Whether a column may be a setting: a flag, or levels that are as even as chance would leave them. For any other,
    /// a density for each level is the joint distribution under another name, which a hidden cause gives too.
    /// </summary>
    /// <param name="counts">Of its levels.</param>
    public static bool MayBeSetting(int[] counts)
    {
        // Chance alone leaves about 0.7 bits for each level between the uniform code and the best one.
        const double SpareBits = 2;
        double even = counts.Average();
        double excessBits = counts.Order().Sum(count => count * Math.Log2(count / even));
        return counts.Length == 2 || excessBits <= counts.Length + SpareBits;
    }

    /// <summary>Null unless at least two groups are large enough, and hold most of the values.</summary>
    /// <param name="values">Without ties.</param>
    /// <param name="groups">Of each value, from 0.</param>
    /// <param name="groupCount">One more than the last group.</param>
    public static GroupedDensityCode? Of(double[] values, int[] groups, int groupCount)
    {
        int[] counts = new int[groupCount];
        foreach (int group in groups)
        {
            counts[group]++;
        }

        int[] large = [.. Enumerable.Range(0, groupCount).Where(group => counts[group] >= LeastValues)];
        int rest = values.Length - large.Sum(group => counts[group]);
        if (large.Length < 2 || 2 * rest > values.Length)
        {
            return null;
        }

        bool restIsEnough = rest >= LeastValues;
        int partOfRest = restIsEnough ? large.Length : Array.IndexOf(large, large.MaxBy(group => counts[group]));
        int[] partOfGroup = [.. Enumerable.Repeat(partOfRest, groupCount)];
        for (int part = 0; part < large.Length; part++)
        {
            partOfGroup[large[part]] = part;
        }

        return new GroupedDensityCode(values, partOfGroup.At(groups), restIsEnough ? large.Length + 1 : large.Length);
    }

    /// <summary>The length of the values, or null if it is no shorter than a rival's.</summary>
    /// <param name="rivalBits">The length of the best other code given the groups.</param>
    /// <param name="ungroupedBits">The length of the values under one density.</param>
    public Cost? ShorterThan(double rivalBits, double ungroupedBits)
    {
        var choices = new Cost(0, 0, Cost.Parameters(ChoicesPerGroup * _partCount, _values.Length));
        double[][] parts = Split(_values, _partOfValue);
        if (parts.Sum(SpacingEntropyBound.Bits) + choices.Bits >= rivalBits)
        {
            return null;
        }

        Cost cost = CostOf(parts) + choices;
        cost += cost.Bits < rivalBits ? new Cost(GainByChance(ungroupedBits), 0) : default;
        return cost.Bits < rivalBits ? cost : null;
    }

    /// <summary>The normal score of each value within its group, which is what the groups leave of it.</summary>
    public double[] Scores()
    {
        double[][] parts = Split(_values, _partOfValue);
        double ScoreOf(double value, int place)
        {
            double[] part = parts[_partOfValue[place]];
            return NormalScores.At((Sorting.CountBelow(part, value) + 0.5) / part.Length);
        }

        return [.. _values.Select(ScoreOf)];
    }

    private static Cost CostOf(double[][] parts)
    {
        double range = parts.Max(part => part[^1]) - parts.Min(part => part[0]);

        // A density pays for its parameters within its own range, so where that range lies is still to be said.
        Cost OfPart(double[] part) =>
            DensityCode.OfSorted(part) + new Cost(0, 0, Math.Log2(range / (part[^1] - part[0])));

        // In order of size, so that renaming the groups cannot change the last digit.
        return parts.Select(OfPart).OrderBy(cost => cost.Bits).Aggregate((sum, cost) => sum + cost);
    }

    /// <summary>
    /// What random groups of the same sizes would save. Where one density suits heaped values badly, the best of several
    /// can do better for no reason.
    /// </summary>
    private double GainByChance(double ungroupedBits)
    {
        int[] sizes = [.. Split(_values, _partOfValue).Select(part => part.Length).Order()];
        int[] shuffled = [.. sizes.SelectMany((size, part) => Enumerable.Repeat(part, size))];
        new SeededRandom(0).Shuffle<int>(shuffled);
        return Math.Max(0, ungroupedBits - CostOf(Split(RadixSort.Sorted(_values), shuffled)).Bits);
    }

    /// <summary>The sorted values of each part.</summary>
    [MethodImpl(Compile.HotLoop)]
    private double[][] Split(double[] values, int[] partOfValue)
    {
        int[] order = Sorting.ByLabel(partOfValue, _partCount);
        double[] byPart = values.At(order);
        double[][] parts = new double[_partCount][];
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            int part = partOfValue[order[start]];
            while (end < order.Length && partOfValue[order[end]] == part)
            {
                end++;
            }

            parts[part] = RadixSort.Sorted(byPart.AsSpan(start..end));
        }

        return parts;
    }
}
