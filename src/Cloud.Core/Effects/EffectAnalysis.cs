using Cloud.Core.Effects;
using Cloud.Core.Estimates;

namespace Cloud.Core;

/// <summary>
/// How much Y changes with X, with an interval. It assumes that X is the cause, and that nothing but the given columns
/// drives both.
/// </summary>
public sealed class EffectAnalysis
{
    private EffectAnalysis(GroupedRun<PendingEffect[]> run, double minimumChange)
    {
        int comparisons = run.Outputs.Sum(group => group.Output.Count(effect => effect.Difference is not null));
        var rule = new ChangeRule(minimumChange, comparisons);
        Results = new ValueList<EffectResult>(
            run.Outputs.SelectMany(group =>
                group.Output.Select(effect => effect.Judge(rule) with { Group = group.Group })
            )
        );
        Failures = new ValueList<KeyValuePair<string, CloudException>>(
            run.Failures.Select(failure => KeyValuePair.Create(failure.Group, failure.Error))
        );
        Warnings = new ValueList<string>(run.Warnings);
    }

    /// <summary>One for each group, compared level of X and statistic, in that order.</summary>
    public IReadOnlyList<EffectResult> Results { get; }

    /// <summary>The groups that could not be measured, each with its reason.</summary>
    public IReadOnlyList<KeyValuePair<string, CloudException>> Failures { get; }

    /// <summary>What concerns no one result: the rows that are in no group.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Measures the effect of one column on another. Rows with a missing value are dropped and counted.</summary>
    /// <param name="x">The cause: a flag, a category or a measurement.</param>
    /// <param name="y">The outcome: a number, a Boolean or two words.</param>
    /// <param name="options">What to hold fixed, what to compare, and how the rows depend on each other.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="CloudException">The columns or options cannot give an effect.</exception>
    public static EffectAnalysis Run(
        Column x,
        Column y,
        EffectOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        options ??= new EffectOptions();
        options.Check();
        var scheduler = new Scheduler(
            options.ThrottleLimit ?? Environment.ProcessorCount,
            options.Progress,
            cancellation
        );
        var columns = EffectColumns.Of(x, y, options);
        var study = new EffectStudy(columns, options);
        GroupedRun<PendingEffect[]> run = options.GroupBy is { } key
            ? GroupedRun.Of(
                key,
                (rows, serial) => study.Measure(columns.Take(rows), serial),
                scheduler,
                options.Frequency
            )
            : new([(null!, study.Measure(columns, scheduler))], [], []);
        return new EffectAnalysis(run, options.MinimumChange);
    }
}
