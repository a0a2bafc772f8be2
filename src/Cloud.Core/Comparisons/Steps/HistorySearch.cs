using Cloud.Core.Estimates;
using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>Finds every lasting change of every metric and group in one log, with no baseline.</summary>
internal sealed class HistorySearch
{
    /// <summary>
    /// Beyond naming its series and its place, a change must save this much. A code saves k bits by chance at most
    /// once in 2^k times, so this is near the usual 5%.
    /// </summary>
    private const double DoubtBits = 4;

    /// <summary>Two levels.</summary>
    private const int LeastPoints = 2 * LevelCode.LeastLength;

    private const int MostNamesShown = 5;

    private readonly ChangeRule _rule;
    private readonly WorseRule _worse;

    /// <exception cref="CloudException">No series is long enough, or one that an option names is not.</exception>
    public HistorySearch(RunTable table, ColumnRoles roles, ComparisonOptions options, Scheduler scheduler)
    {
        // The search pays for the number of series in bits, so the verdict does not do so again.
        _rule = new ChangeRule(options.MinimumChange, Comparisons: 1);
        _worse = roles.Worse;

        HistorySeries[] all = SeriesOf(table, roles, options, scheduler.Quiet);
        HistorySeries[] searched = Array.FindAll(all, series => series.Points.Count >= LeastPoints);
        string[] skipped =
        [
            .. roles
                .Metrics.Where(metric => metric.HasValues || metric.Column.Sample == SampleKind.None)
                .Select(metric => metric.Name)
                .Except(searched.Where(IsOfValues).Select(series => series.Subject.Column)),
        ];
        RequireEnough(searched, skipped, roles);

        int varying = searched.Count(series =>
            series.Points.Values.AsSpan().ContainsAnyExcept(series.Points.Values[0])
        );
        double LeastBits(HistorySeries series) =>
            DoubtBits + Math.Log2(Math.Max(1, varying)) + Math.Log2(series.Points.Count);
        var writer = new HistoryResults(table, options);
        HistoryResult[][] found = scheduler.Map(searched.Length, i =>
        {
            HistorySeries series = searched[i];
            return writer.Of(series, Judged(series, LeastBits(series), scheduler.Cancellation));
        });

        // The sort is stable, so the changes of one series stay together and in order of time.
        Results =
        [
            .. found
                .OrderByDescending(own => own.Any(one => one.Finding.Pending.Onset is not null))
                .SelectMany(own => own),
        ];
        IEnumerable<string> farOff = searched
            .Where((series, i) => NewestPoint.IsFarOff(series, found[i], options.MinimumChange))
            .Select(series => series.Subject.Column);
        Warnings = [.. WarningsOn(skipped, [.. farOff.Distinct()])];
        Note = Wording.Line($"Searched {searched.Length:N0} series for steps. They share the chance of a false alarm.");
    }

    /// <summary>The series that changed, each in order of time, and then the others.</summary>
    public HistoryResult[] Results { get; }

    public string[] Warnings { get; }

    public string Note { get; }

    /// <summary>The earliest first.</summary>
    public HistoryStep[] Steps =>
        [
            .. from one in Results
            let onset = one.Finding.Pending.Onset
            where onset is not null && one.Result.Statistic != StatisticNames.Drift
            orderby onset
            select new HistoryStep(one.Result, onset!.Value, one.Finding.End, one.Finding.Bits),
        ];

    private static IEnumerable<string> WarningsOn(string[] skipped, string[] farOff)
    {
        if (skipped.Length > 0)
        {
            string names = Wording.List(skipped, MostNamesShown);
            yield return Wording.Line($"Skipped {names}: a history needs values at {LeastPoints} times or more.");
        }

        if (farOff.Length > 0)
        {
            string names = Wording.List(farOff, MostNamesShown);
            yield return Wording.Line($"The newest value of {names} is far from those before it. ")
                + "It is too early to tell a step from an outlier; to judge it now, name its time in -Since.";
        }
    }

    private static bool IsOfValues(HistorySeries series) => series is not ShareSeries { CountsAbsence: true };

    private static HistorySeries[] SeriesOf(
        RunTable table,
        ColumnRoles roles,
        ComparisonOptions options,
        Scheduler scheduler
    )
    {
        Grouping grouping = roles.Grouping;
        GroupScope[] scopes =
        [
            .. grouping
                .Groups.Prepend(grouping.Whole)
                .OfType<RowGroup>()
                .Select(group => new GroupScope(table, roles, group, options)),
        ];
        MetricSeries Of(int task) =>
            new(scopes[task / roles.Metrics.Length], roles.Metrics[task % roles.Metrics.Length]);
        IEnumerable<HistorySeries> ofMetrics = scheduler
            .Map(scopes.Length * roles.Metrics.Length, task => Of(task).All().ToArray())
            .SelectMany(own => own);

        // A group that is gone is missed whichever columns were asked for.
        GroupScope[] ofGroups = Array.FindAll(scopes, scope => scope.Group.Name is not null);
        double[] moments = ofGroups.Length == 0 ? [] : [.. table.Times.Distinct()];
        ShareSeries[] absences = scheduler.Map(ofGroups.Length, i => TrafficSeries.Absence(ofGroups[i], moments));
        HistorySeries[] rate =
            grouping.IsEvents && roles.ComparesRows
                ? [TrafficSeries.Rate(scopes[0] with { Group = new RowGroup(Name: null, table.AllParts) })]
                : [];
        return [.. ofMetrics, .. absences, .. rate];
    }

    private static void RequireEnough(HistorySeries[] searched, string[] skipped, ColumnRoles roles)
    {
        string? named = Array.Find(skipped, roles.Choice.IsNamed);
        if (named is null && searched.Any(IsOfValues))
        {
            return;
        }

        if (roles.Metrics.Length == 0)
        {
            throw new CloudException(
                CloudError.NothingCompared,
                ["There is no column that can be compared. Check -Column.", .. roles.Notes, .. roles.Warnings]
            );
        }

        throw new CloudException(
            CloudError.TooFewRows,
            $"A history needs values at {LeastPoints} times or more, and '{named ?? skipped[0]}' has fewer. Give a longer one, or pass -Since or -Baseline."
        );
    }

    /// <summary>The changes that count, or else the one finding that there are none.</summary>
    private (Finding, JudgedComparison)[] Judged(HistorySeries series, double leastBits, CancellationToken cancellation)
    {
        (Finding, JudgedComparison Judged) Judge(Finding finding) =>
            (finding, new JudgedComparison(finding.Pending, _rule, _worse.Of(finding.Pending)));
        static bool Counts(JudgedComparison one) =>
            one.Verdict == ChangeVerdict.Missing || (one.HasChanged && one.IsResult);

        (Finding, JudgedComparison)[] changes =
        [
            .. series.Changes(leastBits, cancellation).Select(Judge).Where(one => Counts(one.Judged)),
        ];
        return changes.Length > 0 || series.Subject.IsQuiet ? changes : [Judge(series.Unchanged())];
    }
}
