namespace Cloud.Core.Experiments;

/// <summary>
/// A full factorial design in randomised complete blocks (Fisher, 1935): each round tries every combination of the
/// factors once, in a new random order.
/// </summary>
internal sealed class ExperimentPlan
{
    /// <summary>With more, a single round takes too long to keep the machine's drift out of it.</summary>
    public const int MostCombinations = 64;

    private readonly int _seed;

    /// <exception cref="CloudException">There is nothing to compare, or too much.</exception>
    public ExperimentPlan(Factor[] factors, int seed)
    {
        Option.Require(factors.Length > 0, $"The settings are empty. Give each a name and two or more values.");
        foreach (Factor factor in factors)
        {
            Option.Require(factor.Levels.Length > 0, $"The setting '{factor.Name}' has no values.");
            RequireDistinct(factor);
        }

        double combinations = factors.Aggregate(1.0, (product, factor) => product * factor.Levels.Length);
        Option.Require(combinations > 1, $"No setting has a second value, so there is nothing to compare.");
        Option.Require(
            combinations <= MostCombinations,
            $"The settings make {combinations:N0} combinations, and the most is {MostCombinations}. Try fewer at once."
        );
        (Factors, CombinationCount, _seed) = (factors, (int)combinations, seed);
    }

    public Factor[] Factors { get; }

    /// <summary>A combination is a number below this, whose digits are the levels of the factors.</summary>
    public int CombinationCount { get; }

    /// <summary>The combinations, in the order of a round. Warm-up rounds have the numbers below 1.</summary>
    public int[] OrderOf(int round)
    {
        int[] order = [.. Enumerable.Range(0, CombinationCount)];
        new SeededRandom(_seed, stream: round).Shuffle<int>(order);
        return order;
    }

    public int LevelIn(int combination, int factor) => combination / Stride(factor) % Factors[factor].Levels.Length;

    /// <summary>Each combination that has a level, beside the one that differs only in having the reference.</summary>
    public (int Reference, int Other)[] Pairs(int factor, int level) =>
        [
            .. Enumerable
                .Range(0, CombinationCount)
                .Where(combination => LevelIn(combination, factor) == level)
                .Select(combination => (combination - (level * Stride(factor)), combination)),
        ];

    /// <summary>Such as "level = Optimal, threads = 4".</summary>
    public string Describe(int combination) =>
        string.Join(", ", Factors.Select((factor, i) => $"{factor.Name} = {factor.Label(LevelIn(combination, i))}"));

    private static void RequireDistinct(Factor factor)
    {
        string? repeated = factor.Levels.GroupBy(Factor.Text).FirstOrDefault(same => same.Count() > 1)?.Key;
        Option.Require(
            repeated is null,
            $"Two values of '{factor.Name}' both read '{Wording.Clip(repeated ?? "")}'. Give values that tell them apart."
        );
    }

    private int Stride(int factor) =>
        Factors.Skip(factor + 1).Aggregate(1, (product, later) => product * later.Levels.Length);
}
