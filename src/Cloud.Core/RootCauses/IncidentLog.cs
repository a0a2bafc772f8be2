using Cloud.Core.Metrics;

namespace Cloud.Core.RootCauses;

/// <summary>The series of an incident up to -Until, and those of a separate baseline on a like grid.</summary>
internal sealed class IncidentLog
{
    private readonly Recording _run;
    private readonly OtherRecording? _baseline;

    private IncidentLog(Recording run, OtherRecording? baseline, Series[] series) =>
        (_run, _baseline, Series) = (run, baseline, series);

    public TimeGrid Grid => _run.Grid;

    /// <summary>All that can be suspects. The target comes first, and is of all hosts together.</summary>
    public Series[] Series { get; }

    public Series? Target { get; private init; }

    /// <summary>The incident's first step, if the options give it.</summary>
    public int? GivenStart { get; private init; }

    /// <summary>-Since, which a pause in the log may follow.</summary>
    public double? GivenSince { get; private init; }

    /// <summary>The steps of the separate baseline; null if the baseline is the steps before the incident.</summary>
    public int? BaselineSteps => _baseline?.Recording.Grid.Count;

    /// <exception cref="CloudException">The time cannot be used, or -Since or -Until does not fit it.</exception>
    public static IncidentLog Of(Column[] columns, RootCauseOptions options)
    {
        LogClock clock = TimeGrid.ClockOf(options.Time, options.Culture);
        (double? since, double until) = clock.ReadLimits(options.Since, options.Until);
        Column time = options.Time with
        {
            Values = Array.ConvertAll(options.Time.Values, value => value <= until ? value : double.NaN),
        };
        var known = new GridOptions
        {
            Step = options.Step is null ? null : clock.ReadStep(options.Step),
            Boundary = since,
        };
        IReadOnlyList<Column> keys = options.GroupBy ?? [];
        var run = Recording.Of(keys, groups => TimeGrid.Of(time, columns, known with { Groups = groups }));
        int? start = since is null ? null : run.Grid.FirstStepFrom(since.Value);
        if (start >= run.Grid.Count)
        {
            throw clock.Refusal("-Until", "leaves no row from -Since on");
        }

        string?[] groups = run.Groups.Length > 1 ? run.Groups : new string?[] { null };
        SeriesMemory.Check(
            [.. groups.SelectMany(_ => columns).Select(column => column with { Values = [] })],
            run.Grid.Count
        );
        Series[] series = [.. columns.SelectMany(column => groups.Select(group => run.SeriesOf(column, group)!))];
        Series? target = options.Target is null ? null : run.SeriesOf(options.Target, group: null);
        OtherRecording? baseline = options.Baseline is null
            ? null
            : OtherRecording.Of(options.Baseline, run.Grid, keys);
        return new IncidentLog(run, baseline, [.. series.Prepend(target).OfType<Series>().DistinctBy(one => one.Name)])
        {
            Target = target,
            GivenSince = since,
            GivenStart = start ?? (baseline is null ? null : 0),
        };
    }

    /// <summary>
    /// Null without a separate baseline, and if that lacks the series or holds another kind of value.
    /// </summary>
    public Series? BaselineOf(Series series) =>
        _baseline?.Counterpart(series.Recorded) is { } column
            ? _baseline.Recording.SeriesOf(column, series.Group)
            : null;
}
