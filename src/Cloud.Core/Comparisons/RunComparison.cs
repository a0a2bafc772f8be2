using Cloud.Core.Comparisons;
using Cloud.Core.Estimates;

namespace Cloud.Core;

/// <summary>
/// How much each metric of a run differs from a baseline. It compares named statistics, each with an interval. A gate
/// fails on any that is beyond doubt and large enough, and on anything that can no longer be measured.
/// </summary>
public sealed class RunComparison
{
    private RunComparison(RunTable table, ColumnRoles roles, ComparisonOptions options, Scheduler scheduler)
    {
        var groups = new GroupComparisons(table, roles, options);
        PendingComparison[] made = groups.All(scheduler);
        RequireAny(made, roles);

        int count = made.Count(pending => pending.Difference is not null);
        bool IsOfTarget(PendingComparison pending) => pending.Column == roles.Choice.Target;
        int ofTarget = made.Count(pending => pending.Difference is not null && IsOfTarget(pending));
        JudgedComparison Judge(PendingComparison pending)
        {
            var rule = new ChangeRule(options.MinimumChange, SharedAmong(count, ofTarget, IsOfTarget(pending)));
            return new JudgedComparison(pending, rule, roles.Worse.Of(pending));
        }

        JudgedComparison[] judged = scheduler.Quiet.Map(made.Length, i => Judge(made[i]));

        string[] given = Array.ConvertAll(roles.Given, column => column.Name);
        Judged = [.. Echoes.Without(judged.Where(one => one.IsResult)).OrderBy(PlaceOf).ThenByDescending(SizeOf)];
        Results = new ValueList<ComparisonResult>(
            scheduler.Quiet.Map(Judged.Length, i => Judged[i].ToResult(table, given))
        );
        Warnings = new ValueList<string>([.. table.Warnings, .. roles.Warnings, .. groups.Warnings(made)]);
        Notes =
        [
            .. roles.Notes,
            Wording.Line($"Made {Wording.Count(count, "comparison")}, which share the 5% chance of a false alarm."),
        ];
        Roles = roles;

        StackedColumn[] ofRun = Array.FindAll(table.Columns, column => column.IsIn[^1] && !column.Column.IsTally);
        HasUnrelatedSides = ofRun.Length > 0 && !ofRun.Any(column => column.IsIn[0]);
    }

    private RunComparison(RunTable table, ColumnRoles roles, HistorySearch history)
    {
        Judged = Array.ConvertAll(history.Results, one => one.Judged);
        Results = new ValueList<ComparisonResult>(Array.ConvertAll(history.Results, one => one.Result));
        Steps = history.Steps;
        Warnings = new ValueList<string>([.. table.Warnings, .. roles.Warnings, .. history.Warnings]);
        Notes = [.. roles.Notes, history.Note];
        Roles = roles;
    }

    /// <summary>
    /// One for each metric, statistic and group: what is missing, then what changed, the largest change first. A history
    /// has one for each change, by metric and then by time, and then one for each metric that has none.
    /// </summary>
    public IReadOnlyList<ComparisonResult> Results { get; }

    /// <summary>What concerns no one result, such as the columns that were skipped.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal string[] Notes { get; }

    /// <summary>Of a history, the earliest first. Empty if there is a baseline or a first time.</summary>
    internal HistoryStep[] Steps { get; } = [];

    internal ColumnRoles Roles { get; }

    /// <summary>The baseline has none of the columns that the run has, so it is probably the wrong file.</summary>
    internal bool HasUnrelatedSides { get; }

    /// <summary>One for each of <see cref="Results"/>.</summary>
    internal JudgedComparison[] Judged { get; }

    /// <summary>Compares one recording with its baseline, or finds the steps in it.</summary>
    /// <exception cref="CloudException">An option does not fit the columns, or nothing can be compared.</exception>
    public static RunComparison Run(
        IEnumerable<Column> run,
        ComparisonOptions options,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(run);
        IReadOnlyList<Column> columns = [.. run];
        return Run([columns], options, cancellation);
    }

    /// <summary>Compares several runs of one build with their baseline.</summary>
    /// <inheritdoc cref="Run(IEnumerable{Column}, ComparisonOptions, CancellationToken)"/>
    public static RunComparison Run(
        IReadOnlyList<IReadOnlyList<Column>> runs,
        ComparisonOptions options,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(runs);
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        Option.Require(runs.Count > 0 && options.Baseline is not [], $"Each side needs at least one run.");
        Option.Require(runs.Count == 1 || !options.IsHistory, $"A history is one recording. Join its parts first.");
        var scheduler = new Scheduler(
            options.ThrottleLimit ?? Environment.ProcessorCount,
            options.Progress,
            cancellation
        );
        var table = new RunTable(runs, options, scheduler.Quiet);
        var roles = new ColumnRoles(table, options);
        return options.IsHistory
            ? new RunComparison(table, roles, new HistorySearch(table, roles, options, scheduler))
            : new RunComparison(table, roles, options, scheduler);
    }

    /// <summary>
    /// Bonferroni's divisor. A target's comparisons share one half of the 5%, and the rest the other.
    /// </summary>
    private static int SharedAmong(int count, int ofTarget, bool isTarget) =>
        ofTarget == 0 || 2 * ofTarget >= count ? Math.Max(1, count) : 2 * (isTarget ? ofTarget : count - ofTarget);

    private static int PlaceOf(JudgedComparison one) =>
        one.Verdict == ChangeVerdict.Missing ? 0
        : one.HasChanged ? 1
        : 2;

    /// <summary>
    /// The change as a share of the baseline's value. A share that is no clear change counts by its points.
    /// </summary>
    private static double SizeOf(JudgedComparison one) =>
        one.Pending.Difference switch
        {
            null or { Change: 0 } => 0,
            var share when one.Pending.Statistic == StatisticNames.Share && !one.HasChanged => Math.Abs(share.Change),
            var difference => Math.Round(Math.Abs(difference.Change / difference.Before), 9),
        };

    private static void RequireAny(PendingComparison[] made, ColumnRoles roles)
    {
        bool hasMetric = made.Any(pending => pending.Column != Sampling.TallyName || pending.Difference is null);
        if (!hasMetric && (made.Length == 0 || roles.Metrics.Length > 0))
        {
            string found =
                roles.Metrics.Length == 0
                    ? "There is no column that can be compared. Check -Column"
                    : $"No column can be compared: the baseline has no values for {Wording.List(roles.Metrics.Select(metric => metric.Name), most: 5)}. Check their names";
            throw new CloudException(
                CloudError.NothingCompared,
                [Wording.Line($"{found}."), .. roles.Notes, .. roles.Warnings]
            );
        }
    }
}
