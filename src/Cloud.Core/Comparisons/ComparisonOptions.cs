using Cloud.Core.Estimates;

namespace Cloud.Core;

/// <summary>What to compare, and with what. Columns are given by name, since each run has its own.</summary>
public sealed record ComparisonOptions
{
    /// <summary>The runs to compare with, each as its columns. Null for the rows before <see cref="Since"/>.</summary>
    /// <remarks>Without either, the rows are a history, and every step in it is a result.</remarks>
    public IReadOnlyList<IReadOnlyList<Column>>? Baseline { get; init; }

    /// <summary>The time of each row. Null for the first column of dates, or else the order of the rows.</summary>
    public string? Time { get; init; }

    /// <summary>
    /// The run's first time: a DateTime, a DateTimeOffset, a time of day that occurs once, a number in the unit of
    /// <see cref="Time"/>, or the text of any of these.
    /// </summary>
    public object? Since { get; init; }

    /// <summary>The last time to use, in the same forms. Null for the last row.</summary>
    public object? Until { get; init; }

    /// <summary>
    /// The length of the stretches among which the highest and lowest are compared. Null to choose it.
    /// </summary>
    public object? Step { get; init; }

    /// <summary>In a history: the column that names each build, such as the commit.</summary>
    public string? Label { get; init; }

    /// <summary>The metrics to compare. They take wildcards. Null for all but identifiers.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The metrics to leave out. They take wildcards.</summary>
    public IReadOnlyList<string>? ExcludedColumns { get; init; }

    /// <summary>The metric that matters most. It gets half of the 5% chance of a false alarm to itself.</summary>
    public string? Target { get; init; }

    /// <summary>The columns that together name a group. Null to find endpoints, hosts and benchmarks.</summary>
    public IReadOnlyList<string>? GroupBy { get; init; }

    /// <summary>Columns to hold fixed, such as the load.</summary>
    public IReadOnlyList<string>? Given { get; init; }

    /// <summary>Rows with the same value are one run.</summary>
    public string? Cluster { get; init; }

    /// <summary>
    /// Mean, Median, or percentiles such as P95. Null for the median, the tail and the extreme stretches.
    /// </summary>
    public IReadOnlyList<string>? Statistics { get; init; }

    /// <summary>The share of the baseline's value below which a change does not count: 0.1 is 10%.</summary>
    public double MinimumChange { get; init; }

    /// <summary>
    /// Which changes are for the worse, in the columns that <see cref="WorseByColumn"/> does not name.
    /// </summary>
    public ChangeDirection Worse { get; init; }

    /// <summary>The same for the columns that fit a pattern. Of several that fit, the most exact holds.</summary>
    public IReadOnlyDictionary<string, ChangeDirection>? WorseByColumn { get; init; }

    /// <summary>The most threads to use; null for one per core. It never changes a result.</summary>
    public int? ThrottleLimit { get; init; }

    /// <summary>Hears the share of the work that is done, from any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The culture of a date that is given as text.</summary>
    internal CultureInfo? Culture { get; init; }

    /// <summary>The columns that the reading found to name hosts.</summary>
    internal IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>The mix of the groups is compared also over time, where the rate of each group would show it.</summary>
    internal bool ComparesKeys { get; init; }

    /// <summary>The run may be a choice of its columns, and both sides have their absent counters already.</summary>
    internal bool IsCompleted { get; init; }

    /// <summary>Nothing says where a change would begin, so that is searched for.</summary>
    internal bool IsHistory => Baseline is null && Since is null;

    /// <summary>Null for the usual ones.</summary>
    internal Statistic[]? ChosenStatistics =>
        Statistics is null or [] ? null : [.. Statistics.Select(Statistic.Parse).Distinct()];

    /// <summary>Refuses options that are out of range or contradict each other.</summary>
    internal void Check()
    {
        _ = ChosenStatistics;
        Option.Require(MinimumChange >= 0 && double.IsFinite(MinimumChange), $"-MinimumChange cannot be negative.");
        Option.Require(ThrottleLimit is null or > 0, $"-ThrottleLimit must be at least 1.");
        Option.Require(Time is not null || (Since ?? Until ?? Step) is null, $"-Since, -Until and -Step need -Time.");
        Option.Require(
            Baseline is not null || Time is not null,
            $"There is nothing to compare with. Pass -Baseline, or -Time with or without -Since."
        );
        Option.Require(
            IsHistory || Label is null,
            $"-Label names the steps of a history, so it cannot go with -Since or -Baseline."
        );
        Option.Require(
            !IsHistory || (Given is null or [] && Cluster is null),
            $"-Given and -Cluster need -Since or -Baseline."
        );
    }
}
