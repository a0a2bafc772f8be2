using Cloud.Core.Estimates;

namespace Cloud.Core;

/// <summary>How to measure an effect. The defaults compare the means of independent rows.</summary>
public sealed record EffectOptions
{
    /// <summary>Columns to hold fixed.</summary>
    public IReadOnlyList<Column>? Given { get; init; }

    /// <summary>The first value of X. Null for false, the lower of two numbers, the commonest text, or the 10th percentile.</summary>
    public object? From { get; init; }

    /// <summary>The second value of X. Null for each other level, or the 90th percentile.</summary>
    public object? To { get; init; }

    /// <summary>Mean, Median, or percentiles such as P95 and P99.9. Null for the mean.</summary>
    public IReadOnlyList<string>? Statistics { get; init; }

    /// <summary>Rows with the same value are not independent: one run, user or site.</summary>
    public Column? Cluster { get; init; }

    /// <summary>How many rows each row stands for.</summary>
    public Column? Frequency { get; init; }

    /// <summary>A survey's sampling weights.</summary>
    public Column? Weight { get; init; }

    /// <summary>Each of its values is measured apart.</summary>
    public Column? GroupBy { get; init; }

    /// <summary>The dates, epoch numbers or index by which the rows follow on from each other.</summary>
    public Column? Time { get; init; }

    /// <summary>Sums the rows up in steps of this length: a TimeSpan, text such as 10s, or a number of seconds.</summary>
    public object? Step { get; init; }

    /// <summary>The names of those among X and the given columns whose numbers are only codes. They take wildcards.</summary>
    public IReadOnlyList<string>? Categorical { get; init; }

    /// <summary>The share of the first value below which a change does not count: 0.1 is 10%.</summary>
    public double MinimumChange { get; init; }

    /// <summary>The most threads to use; null for one per core. It never changes a result.</summary>
    public int? ThrottleLimit { get; init; }

    /// <summary>Hears the share of the work that is done, from any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    internal Statistic[] ChosenStatistics =>
        Statistics is null or [] ? [Statistic.Mean] : [.. Statistics.Select(Statistic.Parse).Distinct()];

    /// <summary>Refuses options that are out of range or contradict each other.</summary>
    internal void Check()
    {
        _ = ChosenStatistics;
        Option.Require(MinimumChange >= 0 && double.IsFinite(MinimumChange), $"-MinimumChange cannot be negative.");
        Option.Require(ThrottleLimit is null or > 0, $"-ThrottleLimit must be at least 1.");
        Option.Require(Step is null || Time is not null, $"-Step needs -Time.");
        Option.Require(
            Step is null || (Cluster ?? Frequency ?? Weight) is null,
            $"-Step sums rows up, so it does not go with -Cluster, -Frequency or -Weight. Leave one of them out."
        );
    }
}
