using Cloud.Core.Comparisons;
using Cloud.Core.Metrics;

namespace Cloud.Core.RootCauses;

/// <summary>Lays out each series as the steps of the baseline, followed by those of the incident.</summary>
internal sealed class Periods
{
    public const int LeastBaselineSteps = 8;

    /// <summary>A series with gaps needs so many values among them.</summary>
    public const int LeastBaselineValues = 5;

    /// <summary>Of each period, so many steps nearest to the onset are used.</summary>
    public const int MostSteps = 20_000;

    private readonly IncidentLog _log;
    private readonly Range _baseline;
    private readonly Range _incident;

    /// <param name="log">The series.</param>
    /// <param name="first">The incident's first step in the log.</param>
    /// <param name="mostBaselineSteps">The baseline is the last so many steps.</param>
    public Periods(IncidentLog log, int first, int mostBaselineSteps = MostSteps)
    {
        _log = log;
        _incident = first..Math.Min(log.Grid.Count, first + MostSteps);
        int baselineEnd = log.BaselineSteps ?? first;
        Start = Math.Min(baselineEnd, mostBaselineSteps);
        _baseline = (baselineEnd - Start)..baselineEnd;
        IsCutShort = log.Grid.Count - first > MostSteps;
    }

    /// <summary>The incident's first step, which is also the length of the baseline.</summary>
    public int Start { get; }

    public bool FollowsBaseline => _log.BaselineSteps is null;

    public bool IsCutShort { get; }

    /// <summary>The time of a step of the incident.</summary>
    public double TimeOf(int step) => _log.Grid.Times.Values[_incident.Start.Value + step - Start];

    /// <summary>Null if a separate baseline lacks the series.</summary>
    public Facet? FacetOf(Series series, SeriesVerdict verdict)
    {
        Series? earlier = _log.BaselineOf(series);
        return earlier is null && !FollowsBaseline ? null : new Facet(series, earlier, this, verdict);
    }

    /// <summary>One row of steps out of the baseline's recording and the incident's, which may be the same.</summary>
    public double[] Join(double[] before, double[] during) => [.. before[_baseline], .. during[_incident]];

    /// <summary>The steps of one log, less the cycle of its baseline. Without a cycle they stay as they are.</summary>
    public double[] WithoutCycle(double[] values)
    {
        int[] steps = [.. Enumerable.Range(0, values.Length).Where(step => !double.IsNaN(values[step]))];
        double[] times = Join(_log.Grid.Times.Values, _log.Grid.Times.Values);
        int known = steps.Count(step => step < Start);
        var trace = new Trace(times.At(steps), values.At(steps));
        if (known < LeastBaselineSteps || Cycle.Of(trace, known, _log.Grid.Clock) is not { } cycle)
        {
            return values;
        }

        double[] adjusted = [.. values];
        for (int i = 0; i < steps.Length; i++)
        {
            adjusted[steps[i]] -= cycle[i];
        }

        return adjusted;
    }
}
