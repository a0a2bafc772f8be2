using Cloud.Core.Effects;
using Cloud.Core.Estimates;

namespace Cloud.Core.Experiments;

/// <summary>
/// The main effect of one level of a factor on one outcome. Each round gives one difference from the reference, which is
/// the mean over the combinations of the other factors. With no effect, the random order makes either sign as likely.
/// </summary>
internal sealed class MainEffect
{
    /// <summary>A tie counts against a change. With this share of them, a change can hardly show in 30 rounds.</summary>
    private const double ManyTies = 0.25;

    /// <summary>In whole numbers up to this, one step is a tenth or more, so rounding can hide a change that matters.</summary>
    private const double SmallCount = 10;

    private readonly ExperimentPlan _plan;
    private readonly Factor _factor;
    private readonly int _level;
    private readonly string _outcome;
    private readonly ChangeRule _rule;
    private readonly SignTest _test;
    private readonly (int Reference, int Other)[] _pairs;
    private readonly PairedRounds _averaged;

    /// <summary>The simple effects: one for each combination of the other factors.</summary>
    private readonly PairedRounds[] _simple;

    public MainEffect(ExperimentPlan plan, int factor, int level, string outcome, ChangeRule rule, SignTest test)
    {
        (_plan, _factor, _level, _outcome, _rule, _test) = (plan, plan.Factors[factor], level, outcome, rule, test);
        _pairs = plan.Pairs(factor, level);
        _averaged = new PairedRounds(test);
        _simple = Array.ConvertAll(_pairs, _ => new PairedRounds(test));
    }

    /// <param name="values">The outcome of each combination.</param>
    public void AddRound(double[] values)
    {
        double[] references = Array.ConvertAll(_pairs, pair => values[pair.Reference]);
        double[] differences = Array.ConvertAll(_pairs, pair => values[pair.Other] - values[pair.Reference]);
        _averaged.Add(references.Average(), differences.Average());
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            _simple[pair].Add(references[pair], differences[pair]);
        }
    }

    public ExperimentResult Result()
    {
        var result = new ExperimentResult
        {
            Column = _outcome,
            Statistic = nameof(Statistic.Median),
            X = _factor.Name,
            From = _factor.Levels[0],
            To = _factor.Levels[_level],
            Rounds = _averaged.Count,
            RowCount = 2L * _pairs.Length * _averaged.Count,
            Verdict = ChangeVerdict.Missing,
        };
        string range = $"from {_factor.Label(0)} to {_factor.Label(_level)}";
        if (_averaged.Count == 0)
        {
            return result with { Summary = EffectSentence.OfMissing(result, range) };
        }

        result = Checked(Measured(result));
        string rounds = Wording.Count(_averaged.Count, "round");
        return result with { Summary = $"{EffectSentence.Of(result, range, _rule)} {rounds}." };
    }

    private static string By(double change) =>
        $"{(change > 0 ? "rises" : "falls")} by {Quantities.Number(Math.Abs(change))}";

    private ExperimentResult Measured(ExperimentResult result)
    {
        result = _rule.Fill(result, _averaged.Difference) with { Change = _averaged.MedianChange };
        return double.IsFinite(result.Low!.Value) ? result : result with { Low = null, High = null };
    }

    /// <summary>A median of averages can hide an effect. Then a result is not Same, and any other gets a warning.</summary>
    private ExperimentResult Checked(ExperimentResult result)
    {
        string[] objections =
            result.Verdict == ChangeVerdict.Unclear ? [] : [.. OfMean(result), .. OfInteraction(result)];

        // An outcome that has been 0 so far may be a rare failure, so it gets all the rounds.
        bool mayBeRare = result.Before == 0 && _averaged.Count < _test.LastRound;
        bool isUnproven = result.Verdict == ChangeVerdict.Same && (objections.Length > 0 || mayBeRare);
        result = isUnproven ? result with { Verdict = ChangeVerdict.Unclear } : result;
        return result.WithWarnings([.. objections, .. OfTies(result)]);
    }

    /// <summary>Whether a change is at least the minimum, and is not what the verdict says.</summary>
    private bool Contradicts(ExperimentResult result, double change, double before) =>
        Math.Abs(change) > _rule.MinimumChange * Math.Abs(before)
        && (result.Verdict == ChangeVerdict.Same || Math.Sign(change) != Math.Sign(result.Change!.Value));

    /// <summary>A level that stalls one trial in five leaves the median as it was.</summary>
    private IEnumerable<string> OfMean(ExperimentResult result)
    {
        if (Contradicts(result, _averaged.MeanChange, result.Before!.Value))
        {
            yield return "A few rounds are far from the rest. "
                + Wording.Line(
                    $"On average, {_outcome} {By(_averaged.MeanChange)} when {_factor.Name} is {_factor.Label(_level)}."
                );
        }
    }

    /// <summary>Effects in opposite directions cancel out, and large values swamp an effect among small ones.</summary>
    private IEnumerable<string> OfInteraction(ExperimentResult result)
    {
        bool Differs(Difference simple) =>
            simple.Interval.ExcludesZero && Contradicts(result, simple.Change, simple.Before);
        int pair = Array.FindIndex(_simple, rounds => Differs(rounds.Difference));
        if (pair >= 0)
        {
            yield return Wording.Line($"The effect of {_factor.Name} may depend on the other settings: ")
                + Wording.Line(
                    $"with {_plan.Describe(_pairs[pair].Other)}, {_outcome} {By(_simple[pair].MedianChange)}."
                );
        }
    }

    private IEnumerable<string> OfTies(ExperimentResult result)
    {
        int ties = _averaged.Ties;
        bool isSmallCount = double.IsInteger(result.Before!.Value) && Math.Abs(result.Before.Value) <= SmallCount;
        if (ties >= ManyTies * _averaged.Count && (ties < _averaged.Count || isSmallCount))
        {
            yield return Wording.Line(
                $"In {ties:N0} of {_averaged.Count:N0} rounds, {_factor.Name} made no difference to "
            )
                + Wording.Line($"{_outcome} at all. Ties can hide a small or a rare change. ")
                + "Return a finer measure, such as a share of many tries.";
        }
    }
}
