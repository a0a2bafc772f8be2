using Cloud.Core.Comparisons;
using Cloud.Core.Metrics;
using Cloud.Core.Reading;

namespace Cloud.Core.RootCauses;

/// <summary>Asks Compare-CloudRun what changed in the rows of an incident.</summary>
internal sealed class IncidentComparison(Column[] columns, RootCauseOptions options, IncidentLog log)
{
    /// <summary>The verdicts on some steps against those before them, or against a separate baseline.</summary>
    /// <param name="first">The first step of the baseline.</param>
    /// <param name="incident">The steps that are compared.</param>
    /// <param name="scheduler">How to run.</param>
    public SeriesVerdicts Of(int first, Range incident, Scheduler scheduler) =>
        new(Compare(columns, first..incident.End, TimeOf(incident.Start.Value), scheduler));

    /// <summary>The same for the target alone.</summary>
    public SeriesVerdicts OfTarget(int first, Range incident, Scheduler scheduler) =>
        new(Compare([options.Target!], first..incident.End, TimeOf(incident.Start.Value), scheduler));

    /// <summary>The lasting steps of the whole log, the earliest first.</summary>
    public HistoryStep[] Steps(Scheduler scheduler) => Compare(columns, .., since: null, scheduler).Steps;

    /// <summary>The step of the grid that has a time, or else the next.</summary>
    public int StepAt(double time) =>
        log.Grid.StepOfRow[Array.Find(log.Grid.Rows, row => log.Grid.Recorded.Values[row] >= time)];

    /// <summary>-Since for the step that it names. Otherwise that of the first row in the step or after it.</summary>
    private double TimeOf(int step)
    {
        if (step == log.GivenStart && log.GivenSince is { } since)
        {
            return since;
        }

        int row = Array.Find(log.Grid.Rows, row => log.Grid.StepOfRow[row] >= step);
        return log.Grid.Recorded.Values[row];
    }

    private RunComparison Compare(Column[] metrics, Range steps, double? since, Scheduler scheduler)
    {
        (int first, int count) = steps.GetOffsetAndLength(log.Grid.Count);
        bool IsInSteps(int row) => log.Grid.StepOfRow[row] >= first && log.Grid.StepOfRow[row] < first + count;
        int[] rows = Array.FindAll(log.Grid.Rows, IsInSteps);

        // The times are passed on as plain values, which must not be read as a spreadsheet's days again.
        Column time = log.Grid.Recorded with { DateForm = log.Grid.Recorded.DateForm & ~DateForm.DayNumber };
        IReadOnlyList<Column> keys = options.GroupBy ?? [];
        bool isWholeRun = options.Baseline is not null && options.Since is null;
        var compared = new ComparisonOptions
        {
            Baseline = options.Baseline is null ? null : [options.Baseline],
            Time = time.Name,
            Since = isWholeRun ? null : since,
            Target = options.Target?.Name,
            GroupBy = [.. keys.Select(key => key.Name).Where(IsInBaseline)],
            ComparesKeys = true,
            IsCompleted = true,
            MinimumChange = options.MinimumChange,
            ThrottleLimit = scheduler.Threads,
            Progress = scheduler.Progress,
        };
        Column[] all = [time, .. keys, .. metrics];
        return RunComparison.Run(all.Select(column => column.Take(rows)), compared, scheduler.Cancellation);
    }

    private bool IsInBaseline(string name) =>
        options.Baseline?.Any(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) != false;
}
