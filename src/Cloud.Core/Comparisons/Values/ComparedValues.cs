using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// The numbers of one metric on both sides. After a baseline with a trend or a cycle, they are without those.
/// </summary>
internal sealed class ComparedValues
{
    private readonly Forecast? _forecast;

    /// <param name="scope">How the rows came about.</param>
    /// <param name="recorded">With no gaps, and a value on each side.</param>
    public ComparedValues(GroupScope scope, Metric recorded)
    {
        bool isOneLog = scope.Table.FollowsBaseline && !recorded.HasSeveralRuns;
        _forecast = isOneLog ? Forecast.Of(recorded.Before[0], recorded.After[0], scope.Clock!) : null;
        Scope = scope;
        Recorded = recorded;
        Metric = _forecast?.Adjusted ?? recorded;
        (Baseline, Run) = (Trace.Chained(Metric.Before), Trace.Chained(Metric.After));
    }

    public GroupScope Scope { get; }

    public Metric Metric { get; }

    /// <summary>With any trend and cycle.</summary>
    public Metric Recorded { get; }

    /// <summary>All its runs as one.</summary>
    public Trace Baseline { get; }

    /// <summary>All the runs under test as one.</summary>
    public Trace Run { get; }

    public bool IsForecast => _forecast is not null;

    /// <inheritdoc cref="Forecast.RunScales"/>
    public Trace? RunScales => _forecast?.RunScales;

    /// <summary>On the side whose runs are shorter.</summary>
    public int RowsPerRun => Math.Min(Baseline.Count / Metric.Before.Length, Run.Count / Metric.After.Length);

    /// <summary>Most of the baseline's rows have the same value, so the median cannot see the others change.</summary>
    public bool IsMostlyConstant => 2 * Baseline.Sorted.CountOf(Baseline.Median) > Baseline.Count;

    /// <summary>-MinimumChange of the baseline's median, in the unit of the values.</summary>
    public double LeastChange => Scope.MinimumChange * Math.Abs(Baseline.Median);

    /// <summary>For a statistic that moves with the level of the values, and so with the error of a forecast.</summary>
    public PendingComparison Pending(string statistic, Difference difference) =>
        Pending(statistic, _forecast is null ? difference : difference.Plus(_forecast.Error), Metric);

    /// <summary>For a statistic of some values, among which its onset is sought.</summary>
    public PendingComparison Pending(string statistic, Difference difference, Metric values)
    {
        double halfway = (difference.Before + difference.After) / 2;
        ValueSet changed = difference.Change > 0 ? ValueSet.Over(halfway) : ValueSet.Under(halfway);
        return new PendingComparison(statistic, difference)
        {
            HasInterval = !values.IsLoneRows,
            Onset = Scope.OnsetOf(
                difference,
                values,
                changed,
                isLocal: statistic is StatisticNames.Peak or StatisticNames.Trough
            ),
        };
    }
}
