using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Compares the mean, the median or a percentile, with the interval that suits how the rows came about.
/// </summary>
internal static class StatisticComparison
{
    public static PendingComparison Of(ComparedValues values, Statistic statistic)
    {
        int rows = Math.Min(values.Baseline.Count, values.Run.Count);
        if (IsTail(statistic) && rows < statistic.LeastRows)
        {
            return new PendingComparison(statistic.Name, Difference: null)
            {
                Absence = Wording.Line(
                    $"has {Wording.Count(rows, "value")} on one side, where its {statistic.Name} needs {statistic.LeastRows:N0}"
                ),
            };
        }

        Difference difference = values.Metric.HasSeveralRuns
            ? BetweenRuns(values, statistic)
            : WithinRuns(values, statistic);
        double step = statistic.Level is null ? 0 : RoundingStep(values.Baseline.Sorted, difference.Before);
        return values.Pending(statistic.Name, difference.AtLeast(_ => step));
    }

    private static bool IsTail(Statistic statistic) => statistic.TailShare < 0.5;

    /// <summary>A quantile among tied values jumps by a whole step for one row more or less.</summary>
    private static double RoundingStep(FrequencyTable baseline, double quantile)
    {
        bool isTied = baseline.CountOf(baseline.Ceiling(quantile)) > 1;

        // The distance between just two values, such as 0 and 100, is no rounding.
        bool isSwitch = baseline is { Levels.Length: 2, Resolution: > 1 };
        return isTied && !isSwitch ? baseline.Resolution : 0;
    }

    private static Difference WithinRuns(ComparedValues values, Statistic statistic)
    {
        (Trace before, Trace after) = (values.Baseline, values.Run);
        if (IsTail(statistic))
        {
            return Shares.OfPercentile(before, after, statistic.Level!.Value);
        }

        bool mayDrift = values.Scope.IsSampled || values.Scope.Table.FollowsBaseline;
        return mayDrift ? Levels.OfSeries(before, after, statistic) : Levels.OfSamples(before, after, statistic);
    }

    /// <summary>A few runs can agree by chance, so the interval is never less than their own rows allow.</summary>
    private static Difference BetweenRuns(ComparedValues values, Statistic statistic)
    {
        Metric metric = values.Metric;
        Difference ofRuns = RunSpread.Of(metric, run => run.Of(statistic));
        if (IsTail(statistic))
        {
            Func<double, Interval> ofRows = WithinRuns(values, statistic).IntervalAt;
            return ofRuns.AtLeast(alpha => ofRows(alpha).Reach);
        }

        double ofOneRun = Quantile.Median([
            .. metric.Runs.Select(run => Levels.ErrorOf(run, statistic)?.Variance ?? 0),
        ]);
        double ofChange = ofOneRun * ((1.0 / metric.Before.Length) + (1.0 / metric.After.Length));
        return ofRuns.AtLeast(Uncertainty.Gaussian.Times(Math.Sqrt(ofChange)).Reach);
    }
}
