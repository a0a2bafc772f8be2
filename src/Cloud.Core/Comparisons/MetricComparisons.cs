using Cloud.Core.Estimates;
using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>Chooses the comparisons of one metric in one group, or says why it is missing.</summary>
internal sealed class MetricComparisons(GroupScope scope, StackedColumn stacked)
{
    /// <summary>If a run is due so many rows of some kind, it has none by chance once in e^10 = 22,000 times.</summary>
    public const double SureRows = 10;

    public const string LoneRunWarning =
        "With fewer than three runs a side, the intervals come from the rows within a run. Runs of one build may differ by more.";

    public const string LoneRowWarning = "One row a side has no interval, so it is compared with -MinimumChange alone.";

    private readonly Metric _recorded = scope.Group.MetricOf(stacked);

    private Column Column => stacked.Column;

    private ChangeDirection Worse => scope.Roles.Worse.Of(Column.Name);

    private bool IsSummary => scope.Group.RowCount == 2;

    /// <summary>None for a metric that only the run has, or that is empty on both sides, unless it was named.</summary>
    public PendingComparison[] All(Scheduler scheduler)
    {
        Metric present = _recorded.WithoutGaps();
        IEnumerable<PendingComparison> all =
            Column.Sample == SampleKind.Counter && stacked.Mismatch is null
                ? new SampleComparisons(scope, stacked).OfCounter()
            : Absence(present) is { } absence ? [Missing(absence, present)]
            : Column.Sample == SampleKind.None ? Measured(present, scheduler)
            : OfSamples(present, scheduler);
        return [.. all.Select(pending => Labelled(pending, present))];
    }

    private PendingComparison Labelled(PendingComparison pending, Metric present)
    {
        bool isShare = pending.Statistic == StatisticNames.Share;
        Metric used = isShare && Column.Sample == SampleKind.None ? _recorded : present;
        return pending with
        {
            Column = Column.Name,
            Unit = isShare ? null : pending.Unit ?? Quantities.UnitOf(Column),
            RowCount = used.RowsBefore + used.RowsAfter,
            Warnings = [.. Column.Warnings, .. pending.Warnings, .. Caveats(pending)],
        };
    }

    private PendingComparison[] Measured(Metric present, Scheduler scheduler)
    {
        bool isEmpty = _recorded.RowsBefore == 0 || _recorded.RowsAfter == 0 || !present.Runs.Any();
        if (isEmpty || (IsSummary && StatedErrors.IsOne(stacked)))
        {
            return [];
        }

        bool isSparseText = stacked.IsCategorical && 2 * present.RowsBefore <= _recorded.RowsBefore;
        bool hasGaps = present.RowsBefore + present.RowsAfter < _recorded.RowsBefore + _recorded.RowsAfter;
        PendingComparison[] gaps =
            hasGaps && !isSparseText && !Column.IsPartial ? [ShareComparisons.OfGaps(scope, _recorded)] : [];
        if (stacked.IsCategorical)
        {
            return [.. ShareComparisons.OfCategories(scope, _recorded, present, Column), .. gaps];
        }

        if (present.RowsBefore == 0 || present.RowsAfter == 0)
        {
            return gaps;
        }

        return [.. FlagOrValues(present, scheduler), .. gaps];
    }

    /// <summary>The rows without a value are those of other metrics, so they are no gaps.</summary>
    private PendingComparison[] OfSamples(Metric present, Scheduler scheduler)
    {
        if (present.RowsBefore == 0 || present.RowsAfter == 0)
        {
            return [];
        }

        return stacked.IsCategorical
            ? [.. ShareComparisons.OfCategories(scope, present, present, Column)]
            : [.. FlagOrValues(present, scheduler), .. new SampleComparisons(scope, stacked).OfFrequency()];
    }

    private IEnumerable<PendingComparison> FlagOrValues(Metric present, Scheduler scheduler) =>
        stacked.IsFlag(hasStatistics: scope.Statistics is not null) && !IsCounter(present)
            ? [ShareComparisons.OfFlag(scope, present, Column)]
            : Values(present, scheduler);

    private bool IsCounter(Metric present) =>
        scope.IsSampled
        && Column.Sample == SampleKind.None
        && CounterColumns.Include(Column, present, scope.Table.Header);

    private IEnumerable<PendingComparison> Values(Metric present, Scheduler scheduler)
    {
        bool isRowPerRun = present.Runs.All(run => run.Count == 1);
        bool needsModel = scope.Roles.Given.Length > 0 || (scope.HasManyRuns && !isRowPerRun);
        if (needsModel && present.Runs.Any(run => run.Sorted.Levels.Length > 1))
        {
            return AdjustedComparisons.Of(scope, stacked, Math.Min(present.RowsBefore, present.RowsAfter), scheduler);
        }

        if (Column.Series is { Digest: HistogramDigest.ShareAbove } && scope.Statistics is null)
        {
            return ValueComparisons.OfShares(scope, present);
        }

        if (
            IsCounter(present)
            && CounterColumns.Rates(present, scope.Clock!) is { RowsBefore: > 0, RowsAfter: > 0 } rates
        )
        {
            string warning = Wording.Line($"'{Column.Name}' is a counter that only grows, so its rate was compared.");
            string? unit = scope.Clock!.UnitsPerSecond is null ? null : $"{Column.Unit}/s";
            return ValueComparisons
                .Of(scope, rates, Worse)
                .Select(pending => pending with { Unit = unit, Warnings = [warning] });
        }

        IEnumerable<PendingComparison> all = ValueComparisons.Of(
            scope,
            isRowPerRun ? present.Pooled() : present,
            Worse
        );
        return IsSummary && StatedErrors.Of(scope, stacked) is { } error
            ? all.Select(pending => pending with { Difference = pending.Difference?.Plus(error), HasInterval = true })
            : all;
    }

    /// <summary>Null if the metric can be compared, or need not be.</summary>
    private string? Absence(Metric present)
    {
        // Values in any group will do: a benchmark need not report every unit that another does.
        bool isRequired = scope.IsNamed(Column.Name) && !stacked.IsOnBothSides;
        if (present.RowsBefore == 0)
        {
            return isRequired ? "has no values in the baseline" : null;
        }

        if (stacked.Mismatch is { } mismatch)
        {
            return $"holds {mismatch}";
        }

        if (_recorded.After.Length == 0)
        {
            return "is in the baseline, but not in the run";
        }

        int runs = scope.RunCount(isBaseline: false);
        int runsWithout = runs - _recorded.After.Length;
        if (runsWithout > 0 && _recorded.Before.Length == scope.RunCount(isBaseline: true))
        {
            return Wording.Line($"is in the baseline, but not in {runsWithout:N0} of the {runs:N0} runs");
        }

        double filledShare = (double)present.RowsBefore / _recorded.RowsBefore;

        // A series that comes and goes may be away for a few steps. The share of its missing cells then decides.
        bool isDue =
            filledShare == 1
            || filledShare * _recorded.RowsAfter >= SureRows
            || (filledShare > 0.5 && !scope.Table.FollowsBaseline);
        bool mayBeEmpty = Column.IsIdle || (Column.Kind == ValueKind.Text && filledShare <= 0.5);
        return present.RowsAfter == 0 && (isRequired || (isDue && !mayBeEmpty)) ? "has no values in the run" : null;
    }

    private PendingComparison Missing(string absence, Metric present)
    {
        bool isMeasure = !stacked.IsCategorical && Column.Kind != ValueKind.Boolean && Column.Sample != SampleKind.Rate;
        return new PendingComparison(isMeasure ? Statistic.Median.Name : StatisticNames.Share, Difference: null)
        {
            Absence = absence,
            KnownBefore = isMeasure && present.RowsBefore > 0 ? Trace.Chained(present.Before).Median : null,
        };
    }

    private string[] Caveats(PendingComparison pending)
    {
        bool hasFewRuns = Math.Min(_recorded.Before.Length, _recorded.After.Length) < RunSpread.AmpleRuns;
        return pending switch
        {
            { Difference: null } => [],
            { HasInterval: false } => [LoneRowWarning],
            _ => hasFewRuns && !scope.Table.FollowsBaseline ? [LoneRunWarning] : [],
        };
    }
}
