using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Makes all the comparisons of a table: of each metric, and of the rows, in the whole run and in each group.
/// </summary>
internal sealed class GroupComparisons(RunTable table, ColumnRoles roles, ComparisonOptions options)
{
    private const int MostNamesShown = 5;

    /// <summary>A shorter baseline has seen too little of what is usual in a series.</summary>
    private const int AmpleBaseline = 30;

    private readonly GroupScope[] _scopes =
    [
        .. roles
            .Grouping.Groups.Prepend(roles.Grouping.Whole)
            .OfType<RowGroup>()
            .Select(group => new GroupScope(table, roles, group, options)),
    ];

    public PendingComparison[] All(Scheduler scheduler)
    {
        Func<IEnumerable<PendingComparison>>[] tasks =
        [
            .. _scopes.SelectMany(scope => TasksOf(scope, scheduler.Serial)),
        ];
        IEnumerable<PendingComparison> made = scheduler
            .Map(tasks.Length, i => tasks[i]().ToArray())
            .SelectMany(found => found);
        return [.. ReportedFailures.Of(table), .. _scopes.SelectMany(GoneFromSomeRuns), .. made];
    }

    /// <summary>On what was not compared, and on a baseline or a run that is too short to trust.</summary>
    public IEnumerable<string> Warnings(PendingComparison[] made)
    {
        HashSet<string> compared = [.. made.Select(pending => pending.Column)];
        string[] columns =
        [
            .. roles
                .Metrics.Where(metric => !compared.Contains(metric.Name) && IsNew(metric))
                .Select(metric => metric.Name),
        ];
        string[] groups =
        [
            .. _scopes
                .Where(scope => scope.RowCount(isBaseline: true) == 0 && IsSure(scope, isBaseline: false))
                .Select(scope => scope.Group.Name!),
        ];
        foreach (string[] names in new[] { columns, groups }.Where(names => names.Length > 0))
        {
            yield return Wording.Line(
                $"Skipped {Wording.List(names, MostNamesShown)}, for which the baseline has no values."
            );
        }

        (int before, int after) = (table.BaselineRowCount, table.RowCount - table.BaselineRowCount);
        if (_scopes[0].IsSeries && before < AmpleBaseline)
        {
            yield return Wording.Line(
                $"The baseline has only {Wording.Count(before, "row")}, so a change can be missed."
            );
        }

        if (EndsBeforeUntil())
        {
            yield return Wording.Line(
                $"The log ends at {table.Clock!.Label(table.Clock.Last)}, well before -Until. Check that it did not stop early."
            );
        }

        double RowsPerRun(int rows, bool isBaseline) =>
            (double)rows / table.Runs.Count(run => run.IsBaseline == isBaseline);
        bool needsNoCheck = _scopes[0].IsSeries && (roles.ComparesRows || table.IsCut || roles.Grouping.IsHistory);
        if (
            !needsNoCheck
            && before >= AmpleBaseline
            && 2 * RowsPerRun(after, isBaseline: false) < RowsPerRun(before, isBaseline: true)
        )
        {
            yield return Wording.Line(
                $"The run has {Wording.Count(after, "row")} and the baseline {before:N0}. Check that it did not end early."
            );
        }
    }

    /// <summary>Whether the rows end further from -Until than twice their longest pause.</summary>
    private bool EndsBeforeUntil() =>
        table.Until - table.Clock?.Last is > 0 and var shortfall
        && table.AllParts.All(run => Array.TrueForAll(Vectors.Steps(run.Times), gap => 2 * gap < shortfall));

    private static bool IsNew(StackedColumn metric) =>
        !metric.HasBaselineValues && (metric.Column.Kind == ValueKind.Text ? !metric.IsIn[0] : metric.HasRunValues);

    private IEnumerable<Func<IEnumerable<PendingComparison>>> TasksOf(GroupScope scope, Scheduler serial)
    {
        Func<IEnumerable<PendingComparison>> InGroup(Func<IEnumerable<PendingComparison>> task) =>
            () => task().Select(pending => pending with { Group = scope.Group.Name });

        bool isGroup = scope.Group.Name is not null;
        if (scope.RowCount(isBaseline: false) == 0)
        {
            return IsSure(scope, isBaseline: true) ? [InGroup(() => [Gone(scope)])] : [];
        }

        // The rows of a rare group count in the whole.
        bool isRare =
            isGroup
            && !roles.Grouping.IsDesigned
            && !roles.Grouping.IsNamed
            && scope.RowCount(isBaseline: true) < MetricComparisons.SureRows;
        if (isRare || scope.RowCount(isBaseline: true) == 0)
        {
            return [];
        }

        IEnumerable<StackedColumn> metrics = isGroup ? roles.Metrics.Where(IsComparedInGroups) : roles.Metrics;
        IEnumerable<Func<IEnumerable<PendingComparison>>> tasks = metrics.Select(metric =>
            InGroup(() => new MetricComparisons(scope, metric).All(serial))
        );
        return roles.ComparesRows && scope.IsSeries
            ? tasks.Append(InGroup(() => new TrafficComparisons(scope).All()))
            : tasks;
    }

    /// <summary>A metric that is missing from the whole run is not reported again for each group.</summary>
    private bool IsComparedInGroups(StackedColumn metric)
    {
        bool isCounter = metric.Column.Sample == SampleKind.Counter;
        bool isMissingFromWhole =
            roles.Grouping.Whole is not null && (metric.Mismatch is not null || !(metric.IsOnBothSides || isCounter));
        return !isMissingFromWhole && !roles.Grouping.Keys.Contains(metric);
    }

    /// <summary>Whether a group that has rows on this side should have some on the other too.</summary>
    private bool IsSure(GroupScope scope, bool isBaseline)
    {
        double runOverBaseline = (double)(table.RowCount - table.BaselineRowCount) / table.BaselineRowCount;
        int rows = scope.RowCount(isBaseline);
        double due = rows * (isBaseline ? runOverBaseline : 1 / runOverBaseline);
        return roles.Grouping.IsDesigned
            || (roles.Grouping.IsNamed && !table.FollowsBaseline)
            || Math.Min(rows, due) >= MetricComparisons.SureRows;
    }

    /// <summary>A group that every run of the baseline has, and that only some of the runs under test have.</summary>
    private IEnumerable<PendingComparison> GoneFromSomeRuns(GroupScope scope)
    {
        int baselineRuns = table.Runs.Count(run => run.IsBaseline);
        int runs = table.Runs.Length - baselineRuns;
        int runsWithout = runs - scope.RunCount(isBaseline: false);
        bool isInSome = runsWithout > 0 && runsWithout < runs;
        if (!isInSome || scope.RunCount(isBaseline: true) < baselineRuns || table.FollowsBaseline)
        {
            return [];
        }

        int rows = scope.RowCount(isBaseline: true);
        int rowsOfOthers =
            table.RowCount
            - table.BaselineRowCount
            - scope.Group.PartsOf(isBaseline: false).Sum(part => table.Runs[part.Run].Rows.Length);
        double duePerRun = (double)rows / table.BaselineRowCount * rowsOfOthers / runsWithout;
        return roles.Grouping.IsDesigned || Math.Min(rows, duePerRun) >= MetricComparisons.SureRows
            ? [Missing(scope, Wording.Line($"is in the baseline, but not in {runsWithout:N0} of the {runs:N0} runs"))]
            : [];
    }

    private static PendingComparison Gone(GroupScope scope)
    {
        string rows = Wording.Count(scope.RowCount(isBaseline: true), "row");
        return Missing(scope, Wording.Line($"has {rows} in the baseline, and none in the run"));
    }

    private static PendingComparison Missing(GroupScope scope, string absence) =>
        new(StatisticNames.Count, Difference: null)
        {
            Column = Sampling.TallyName,
            Group = scope.Group.Name,
            KnownBefore = scope.RowCount(isBaseline: true),
            RowCount = scope.Group.RowCount,
            Absence = absence,
        };
}
