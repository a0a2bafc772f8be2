using Cloud.Core.Effects;
using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Compares a metric as the effect of being in the run and not in the baseline. That holds the given columns fixed, and
/// allows for many small clusters.
/// </summary>
internal static class AdjustedComparisons
{
    public static IEnumerable<PendingComparison> Of(
        GroupScope scope,
        StackedColumn metric,
        int rowsPerSide,
        Scheduler scheduler
    )
    {
        RunTable table = scope.Table;
        RunPart[] parts = Array.FindAll(scope.Group.Parts, part => metric.IsIn[part.Run]);
        int[] rows = [.. parts.SelectMany(part => part.Rows)];
        bool hasRuns = scope.RunCount(isBaseline: true) > 1 && scope.RunCount(isBaseline: false) > 1;

        var side = new Column("the run", Array.ConvertAll(rows, row => row < table.BaselineRowCount ? 0d : 1))
        {
            Kind = ValueKind.Boolean,
        };
        Statistic[] statistics = scope.Statistics
            ?? ValueComparisons.UsualStatistics(rowsPerSide, scope.Roles.Worse.Of(metric.Name));
        var options = new EffectOptions
        {
            Given = [.. scope.Roles.Given.Select(given => given.Column.Take(rows))],
            Statistics = [.. statistics.Select(statistic => statistic.Name)],
            Cluster = hasRuns
                ? new Column("the runs", [.. parts.SelectMany(part => part.Rows.Select(_ => (double)part.Run))])
                : null,
            Time = hasRuns ? null : new Column("the time", MomentsOf(rows, table)),
        };
        try
        {
            var columns = EffectColumns.Of(side, metric.Column.Take(rows), options);
            return new EffectStudy(columns, options).Measure(columns, scheduler).Select(Pending);
        }
        catch (CloudException error)
        {
            return [new PendingComparison(statistics[0].Name, Difference: null) { Absence = Unmeasured(error.Text) }];
        }
    }

    /// <summary>Numbers the moments through all the runs, so that the run follows the baseline.</summary>
    private static double[] MomentsOf(int[] rows, RunTable table)
    {
        double[] moments = new double[rows.Length];
        for (int i = 1; i < rows.Length; i++)
        {
            moments[i] = moments[i - 1] + (table.Times[rows[i]] == table.Times[rows[i - 1]] ? 0 : 1);
        }

        return moments;
    }

    private static PendingComparison Pending(PendingEffect effect) =>
        effect.Difference is null
            ? new(effect.Result.Statistic, Difference: null) { Absence = Unmeasured(effect.Result.Warnings[^1]) }
            : new(effect.Result.Statistic, effect.Difference)
            {
                Warnings = effect.Result.Warnings,
                Doubts = effect.Result.Warnings,
            };

    private static string Unmeasured(string reason) => $"could not be measured. {reason.TrimEnd('.')}";
}
