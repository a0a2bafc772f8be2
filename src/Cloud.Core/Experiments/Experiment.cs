using Cloud.Core.Estimates;

namespace Cloud.Core.Experiments;

/// <summary>Weighs the rounds of a plan as they come. It runs no trial itself.</summary>
internal sealed class Experiment
{
    /// <summary>For each outcome, the effect of each level against its reference.</summary>
    private readonly MainEffect[][] _effects;

    /// <param name="plan">The factors and their order.</param>
    /// <param name="outcomes">The names of what each trial measures.</param>
    /// <param name="minimumChange">As a share of the outcome at the reference.</param>
    /// <param name="maxRounds">No more may be added.</param>
    public Experiment(ExperimentPlan plan, string[] outcomes, double minimumChange, int maxRounds)
    {
        int comparisons = outcomes.Length * plan.Factors.Sum(factor => factor.Levels.Length - 1);
        var rule = new ChangeRule(minimumChange, comparisons);
        var test = new SignTest(maxRounds);
        IEnumerable<MainEffect> EffectsOn(string outcome) =>
            from factor in Enumerable.Range(0, plan.Factors.Length)
            from level in Enumerable.Range(1, plan.Factors[factor].Levels.Length - 1)
            select new MainEffect(plan, factor, level, outcome, rule, test);

        _effects = Array.ConvertAll(outcomes, outcome => EffectsOn(outcome).ToArray());
        LeastRounds = SignCode.LeastRounds(Interval.Alpha / comparisons);
        Results = Weigh();
    }

    /// <summary>The fewest after which a result can be Higher or Lower.</summary>
    public int LeastRounds { get; }

    public int Rounds { get; private set; }

    /// <summary>Of the rounds so far. They hold whenever the experiment stops, and for whatever reason.</summary>
    public ExperimentResult[] Results { get; private set; }

    public bool IsSettled =>
        Results.All(result => result.Verdict is not (ChangeVerdict.Unclear or ChangeVerdict.Missing));

    /// <param name="trials">For each combination, its outcomes.</param>
    public void AddRound(double[][] trials)
    {
        for (int outcome = 0; outcome < _effects.Length; outcome++)
        {
            double[] values = Array.ConvertAll(trials, trial => trial[outcome]);
            Array.ForEach(_effects[outcome], effect => effect.AddRound(values));
        }

        Rounds++;
        Results = Weigh();
    }

    private ExperimentResult[] Weigh() => [.. _effects.SelectMany(some => some).Select(one => one.Result())];
}
