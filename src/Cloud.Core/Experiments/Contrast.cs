using Cloud.Core.Effects;
using Cloud.Core.Estimates;

namespace Cloud.Core.Experiments;

/// <summary>
/// One level of a factor against its reference, in one outcome. Each round gives one difference, which is the mean over
/// the combinations of the other factors. With no effect, the random order makes either sign of it as likely.
/// </summary>
internal sealed class Contrast(
    ExperimentPlan plan,
    int factor,
    int level,
    string outcome,
    ChangeRule rule,
    SignTest test
)
{
    /// <summary>A tie counts against a change. With this share of them, hardly any change can show in 30 rounds.</summary>
    private const double ManyTies = 0.25;

    private readonly (int Reference, int Other)[] _pairs = plan.Pairs(factor, level);

    // Both are kept in ascending order.
    private readonly List<double> _references = [];
    private readonly List<double> _differences = [];

    private Factor Factor => plan.Factors[factor];

    private int Rounds => _differences.Count;

    /// <param name="values">The outcome of each combination.</param>
    public void AddRound(double[] values)
    {
        Insert(_references, _pairs.Average(pair => values[pair.Reference]));
        Insert(_differences, _pairs.Average(pair => values[pair.Other] - values[pair.Reference]));
    }

    public ExperimentResult Result()
    {
        var result = new ExperimentResult
        {
            Column = outcome,
            Statistic = nameof(Statistic.Median),
            X = Factor.Name,
            From = Factor.Levels[0],
            To = Factor.Levels[level],
            Rounds = Rounds,
            RowCount = 2L * _pairs.Length * Rounds,
            Verdict = ChangeVerdict.Missing,
        };
        string range = $"from {Factor.Label(0)} to {Factor.Label(level)}";
        if (Rounds == 0)
        {
            return result with { Summary = EffectSentence.OfMissing(result, range) };
        }

        result = CheckedAgainstMean(Measured(result)).WithWarnings(OfTies());
        return result with { Summary = $"{EffectSentence.Of(result, range, rule)} {Wording.Count(Rounds, "round")}." };
    }

    private static void Insert(List<double> sorted, double value)
    {
        int place = sorted.BinarySearch(value);
        sorted.Insert(place < 0 ? ~place : place, value);
    }

    private static double Median(List<double> sorted) =>
        (sorted[(sorted.Count - 1) / 2] / 2) + (sorted[sorted.Count / 2] / 2);

    private ExperimentResult Measured(ExperimentResult result)
    {
        double before = Median(_references);
        double change = Median(_differences);
        var difference = new Difference(before, before + change, alpha => test.MedianInterval(_differences, alpha));
        result = rule.Fill(result, difference) with { Change = change };
        return double.IsFinite(difference.Interval.Low) ? result : result with { Low = null, High = null };
    }

    /// <summary>
    /// A value that stalls one trial in five leaves the median as it was. So the mean must agree before a result is Same.
    /// It leaves out the furthest round, which may be a stall of the machine's own.
    /// </summary>
    private ExperimentResult CheckedAgainstMean(ExperimentResult result)
    {
        if (result.Verdict == ChangeVerdict.Unclear)
        {
            return result;
        }

        bool isHighestFurthest = _differences[^1] > -_differences[0];
        double mean = (isHighestFurthest ? _differences.SkipLast(1) : _differences.Skip(1)).Average();
        bool isSame = result.Verdict == ChangeVerdict.Same;
        bool agrees = isSame
            ? Math.Abs(mean) <= rule.MinimumChange * Math.Abs(result.Before!.Value)
            : Math.Sign(mean) == Math.Sign(result.Change!.Value);
        if (agrees)
        {
            return result;
        }

        string warning =
            Wording.Line(
                $"A few rounds are far from the rest. On average, {outcome} {(mean > 0 ? "rises" : "falls")} by "
            ) + Wording.Line($"{Quantities.Number(Math.Abs(mean))} when {Factor.Name} is {Factor.Label(level)}.");
        return (isSame ? result with { Verdict = ChangeVerdict.Unclear } : result).WithWarnings([warning]);
    }

    private IEnumerable<string> OfTies()
    {
        int ties = _differences.Count(difference => difference == 0);
        if (ties >= ManyTies * Rounds && ties < Rounds)
        {
            yield return Wording.Line(
                $"In {ties:N0} of {Rounds:N0} rounds, {Factor.Name} made no difference to {outcome} at all, "
            ) + "which can hide a change. Return a finer measure, such as a share of many tries.";
        }
    }
}
