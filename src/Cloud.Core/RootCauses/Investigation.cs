using Cloud.Core.Metrics;

namespace Cloud.Core.RootCauses;

/// <summary>What changed in an incident, and the graph that explains it. It does not depend on any fitted weight.</summary>
internal sealed class Investigation
{
    // The shares of the progress bar at which the onset is found, and the changes are.
    private const double OnsetShare = 0.3;
    private const double ChangeShare = 0.6;

    // A recent baseline is three times as long as the incident, but at most half of the whole and at least 60 steps.
    private const int RecentIncidentLengths = 3;
    private const int LeastRecentSteps = 60;

    private readonly IncidentLog _log;
    private readonly IncidentComparison _comparison;
    private readonly double _minimumChange;
    private Change[] _changes = [];

    private Investigation(Column[] columns, RootCauseOptions options, IncidentLog log)
    {
        _log = log;
        _comparison = new IncidentComparison(columns, options, log);
        _minimumChange = options.MinimumChange;
        Coverage = new Coverage(log.Series.Length);
    }

    /// <summary>The incident's first step in the log.</summary>
    public int Start { get; private set; }

    /// <summary>The step after its last.</summary>
    public int End => _log.Grid.Count;

    public bool WasOnsetSearched => _log.GivenStart is null;

    /// <summary>The target changed, or the incident stands out from its <see cref="Rehearsals"/>.</summary>
    public bool HasChanged { get; private set; }

    /// <summary>The series that Compare-CloudRun calls Higher, Lower or Missing.</summary>
    public int ChangedCount { get; private set; }

    public bool HasTargetChanged { get; private set; }

    /// <summary>The baseline leaves out earlier trouble of the target.</summary>
    public bool HasRecentBaseline { get; private set; }

    /// <inheritdoc cref="SeriesVerdicts.MissingRows"/>
    public string[] MissingRows { get; private set; } = [];

    public Periods Periods { get; private set; } = null!;

    public Coverage Coverage { get; }

    /// <summary>The columns that vary, and have enough values to compare.</summary>
    public int ComparedCount => _changes.Length;

    /// <summary>Null without a target, and for one that has nothing to compare or never moves.</summary>
    public Change? Target { get; private set; }

    /// <summary>None before <see cref="Explain"/>.</summary>
    public Suspect[] Suspects { get; private set; } = [];

    public TargetFit? Fit { get; private set; }

    /// <param name="columns">All that can be suspects.</param>
    /// <param name="options">The time, the baseline and the minimum change.</param>
    /// <param name="log">The same columns as series.</param>
    /// <param name="scheduler">How to run.</param>
    public static Investigation Run(Column[] columns, RootCauseOptions options, IncidentLog log, Scheduler scheduler)
    {
        var found = new Investigation(columns, options, log);
        if (log.BaselineSteps is null)
        {
            string advice = found.WasOnsetSearched ? "Give a longer log" : "Give a log that starts earlier";
            RequireBaseline(log.GivenStart ?? found.End - 1, advice);
        }

        found.CheckCoverage();
        int? start = log.GivenStart ?? StartSearch.Run(found._comparison, log, scheduler.Part(0, OnsetShare));
        found.Compare(start ?? StartSearch.Fallback(found.End), scheduler.Part(OnsetShare, ChangeShare));
        found.HasChanged = start is not null && found.StandsOut(scheduler.Quiet);
        return found;
    }

    /// <summary>Searches the graph among the columns that changed most.</summary>
    public void Explain(Scheduler scheduler)
    {
        // A step holds few requests, so one stray request can look like a change. There only the comparison can tell.
        bool needsVerdict = _log.Grid.IsEvents && ChangedCount > 0;
        bool MayCount(Change change) => !change.Verdict.IsBelowMinimum && (!needsVerdict || change == Target);
        Change[] counted = Array.FindAll(_changes, change => change.HasChanged || MayCount(change));
        if (counted.Length == 0)
        {
            return;
        }

        scheduler = scheduler.Part(ChangeShare, 1);
        Change? target = counted.Contains(Target) ? Target : null;
        Change[] shortlist = Shortlist.Of(counted, target, scheduler.Cancellation);
        var graph = BlameGraph.Search(shortlist, scheduler);
        Suspects = Suspect.Among(shortlist, graph);
        Fit = target is null
            ? null
            : new TargetFit(Suspects, Suspects.First(suspect => suspect.Change == target), graph);
    }

    private static void RequireBaseline(int steps, string advice)
    {
        if (steps < Periods.LeastBaselineSteps)
        {
            string found = $"The baseline has {Wording.Count(steps, "row")}";
            throw new CloudException(
                CloudError.TooFewRows,
                $"{found}, where at least {Periods.LeastBaselineSteps} are needed. {advice}, or a file as -Baseline."
            );
        }
    }

    /// <summary>A series that stops or starts has no values on one side, and is a change all the same.</summary>
    private void CheckCoverage()
    {
        RequireBaseline(_log.BaselineSteps ?? End, "Give a longer one");
        foreach (Series series in _log.Series)
        {
            Coverage.Add(series, _log.BaselineSteps is null ? series : _log.BaselineOf(series));
        }

        Coverage.Require(_log.Target);
    }

    private void Compare(int start, Scheduler scheduler)
    {
        int baselineSteps = BaselineSteps(start, scheduler.Quiet);
        int first = HasRecentBaseline ? start - baselineSteps : 0;
        SeriesVerdicts verdicts = _comparison.Of(first, start.., scheduler);
        FindChanges(start, baselineSteps, verdicts, scheduler.Quiet);
        HasTargetChanged = ChangesTarget(verdicts);
        MissingRows = [.. verdicts.MissingRows(_log.Series)];
        if (Periods.FollowsBaseline)
        {
            Coverage.AddNewGroups(_log.Series, start);
        }

        bool mayBeLate = !WasOnsetSearched && Periods.FollowsBaseline;
        if (mayBeLate && LateSince.Steps(_changes) is > 0 and var late && start - late >= Periods.LeastBaselineSteps)
        {
            verdicts = _comparison.Of(first, (start - late).., scheduler.Quiet);
            FindChanges(start - late, baselineSteps, verdicts, scheduler.Quiet);
        }

        Target = Array.Find(_changes, change => change.Facet.Series == _log.Target);
        HasTargetChanged |= ChangesTarget(verdicts);
        ChangedCount = _changes.Count(change => change.HasChanged);
    }

    /// <summary>A target that was named with its time need not allow for the other series.</summary>
    private bool ChangesTarget(SeriesVerdicts verdicts) =>
        _log.Target is not null
        && verdicts.Of(_log.Target) is var own
        && (WasOnsetSearched ? own.HasChanged : own.HasMoved);

    private bool StandsOut(Scheduler scheduler)
    {
        if (HasTargetChanged || !Periods.FollowsBaseline)
        {
            return HasTargetChanged || ChangedCount > 0;
        }

        int CountChanges(Range steps) => _comparison.Of(first: 0, steps, scheduler).CountChanged(_log.Series);
        int MostInRehearsal() => Rehearsals.Before(Start, End).Select(CountChanges).DefaultIfEmpty().Max();
        bool IsOutscored() => Rehearsals.AreOutscored(_changes, _minimumChange, scheduler);
        bool IsOutnumbered() => Rehearsals.AreOutnumbered(_changes, MostInRehearsal);

        // A search picks the start that looks most like an incident, so it must pass the comparison too.
        return WasOnsetSearched ? ChangedCount > 0 && IsOutscored() : IsOutscored() || IsOutnumbered();
    }

    /// <summary>
    /// A long log may hold earlier incidents, beside which this one looks usual. If the target stands out only against the
    /// calm stretch just before it, that is the baseline.
    /// </summary>
    private int BaselineSteps(int start, Scheduler scheduler)
    {
        int recent = Math.Max(LeastRecentSteps, Math.Min(start / 2, RecentIncidentLengths * (End - start)));
        bool TargetChangedSince(int first) =>
            _comparison.OfTarget(first, start.., scheduler).Of(_log.Target!).HasChanged;
        bool isPossible = _log is { Target: not null, BaselineSteps: null } && !WasOnsetSearched && start >= 2 * recent;
        HasRecentBaseline =
            isPossible && !TargetChangedSince(0) && TargetChangedSince(start - recent) && !TargetHasCycle(start);
        return HasRecentBaseline ? recent : Periods.MostSteps;
    }

    /// <summary>What comes back every night is no earlier incident, and only the whole baseline shows that.</summary>
    private bool TargetHasCycle(int start)
    {
        var periods = new Periods(_log, start);
        double[] steps = _log.Target!.Analysed().Values;
        double[] values = periods.Join(steps, steps);
        return periods.WithoutCycle(values) != values;
    }

    private void FindChanges(int start, int baselineSteps, SeriesVerdicts verdicts, Scheduler scheduler)
    {
        var periods = new Periods(_log, start, baselineSteps);
        Change? ChangeOf(Series series)
        {
            SeriesVerdict verdict = verdicts.Of(series);
            Facet? facet = verdicts.IsIdentifier(series) ? null : periods.FacetOf(series, verdict);
            Signal? signal = facet is null
                ? null
                : Signal.Of(facet.Numbers, periods.Start, periods.FollowsBaseline, _minimumChange);
            return signal is null ? null : new Change(facet!, signal, verdict);
        }

        (Start, Periods) = (start, periods);
        Change?[] changes = scheduler.Map(_log.Series.Length, i => ChangeOf(_log.Series[i]));
        _changes = PooledNoise.Apply([.. changes.OfType<Change>()]);
    }
}
