using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>One group of rows, with all that its comparisons need to know of the table and the options.</summary>
internal sealed record GroupScope(RunTable Table, ColumnRoles Roles, RowGroup Group, ComparisonOptions Options)
{
    /// <summary>
    /// More clusters on a side than this are users or sessions, each too small to have statistics of its own.
    /// </summary>
    private const int MostRuns = 30;

    public LogClock? Clock => Table.Clock;

    public Grouping Grouping => Roles.Grouping;

    /// <summary>Null for the usual ones.</summary>
    public Statistic[]? Statistics { get; } = Options.ChosenStatistics;

    public double MinimumChange => Options.MinimumChange;

    /// <summary>The rows follow on from each other. A benchmark's numbered iterations are only samples.</summary>
    public bool IsSeries { get; } =
        Table.FollowsBaseline || (Table.Clock is not null && !ColumnWords.IsIdentifier(Table.Time!.Name));

    /// <summary>The rows are a sampler's readings of a state, and not events.</summary>
    public bool IsSampled => IsSeries && !Grouping.IsEvents;

    public bool HasManyRuns => Math.Min(RunCount(isBaseline: true), RunCount(isBaseline: false)) > MostRuns;

    public int RunCount(bool isBaseline) => Group.PartsOf(isBaseline).Length;

    public int RowCount(bool isBaseline) => Group.PartsOf(isBaseline).Sum(part => part.Rows.Length);

    /// <inheritdoc cref="ColumnChoice.IsNamed"/>
    public bool IsNamed(string column) => Roles.Choice.IsNamed(column);

    /// <summary>The rows that a run has in one -Step. Null if there is no such option.</summary>
    public int? RowsPerStep(Trace run)
    {
        double span = run.Times[^1] - run.Times[0];
        return Table.Step is { } step && span > 0
            ? (int)Math.Clamp(Math.Round(step / span * run.Count), 1, run.Count)
            : null;
    }

    /// <summary>When a change began. Null unless there may be one, and the rows are one series a side.</summary>
    /// <param name="difference">The change.</param>
    /// <param name="values">What was compared.</param>
    /// <param name="changed">The values that lie towards the change.</param>
    /// <param name="isLocal">The change is that of one stretch.</param>
    public double? OnsetOf(Difference difference, Metric values, ValueSet changed, bool isLocal = false) =>
        IsSeries && !values.HasSeveralRuns && difference.Interval.ExcludesZero
            ? Stretch.Onset(values, changed, isLocal)
            : null;
}
