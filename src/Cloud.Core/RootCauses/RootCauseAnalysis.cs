using Cloud.Core.RootCauses;
using Cloud.Core.Screens;

namespace Cloud.Core;

/// <summary>
/// What started an incident. A root is a column that became expensive under its earlier code given its parents, while
/// its victims are explained by theirs.
/// </summary>
public sealed class RootCauseAnalysis
{
    private RootCauseAnalysis(
        IEnumerable<RootCauseResult> results,
        IEnumerable<string> warnings,
        IEnumerable<string> notes
    )
    {
        Results = new ValueList<RootCauseResult>(results);
        Warnings = new ValueList<string>(warnings);
        Notes = new ValueList<string>(notes);
    }

    /// <summary>Whether anything clearly changed.</summary>
    public bool HasChanged { get; private init; }

    /// <summary>What changed, the likeliest root first. None if nothing did, unless all were asked for.</summary>
    public IReadOnlyList<RootCauseResult> Results { get; }

    /// <summary>
    /// What concerns the whole analysis: that nothing changed, the onset that was found, and any doubts.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    internal IReadOnlyList<string> Notes { get; }

    /// <summary>Ranks some columns. The time is never a suspect, and the target always is.</summary>
    /// <exception cref="CloudException">The incident is outside the log, or its baseline is too short.</exception>
    public static RootCauseAnalysis Run(
        IEnumerable<Column> columns,
        RootCauseOptions options,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentNullException.ThrowIfNull(options);
        var limits = new InferenceOptions { ThrottleLimit = options.ThrottleLimit, Progress = options.Progress };
        limits.Check(leastModels: 1);
        Option.Require(options.MinimumChange >= 0, $"-MinimumChange cannot be negative.");

        var usable = new IncidentColumns([.. columns], options);
        var scope = new ColumnScope(
            [.. options.Header.Union(usable.AllNames)],
            usable.Columns.Select(column => column.Name)
        );
        var known = new NamedDigraph(scope.Bundles(options.KnownLinks ?? [], Constraints.KnownOption));
        var log = IncidentLog.Of(usable.Columns, options);
        Scheduler scheduler = limits.Scheduler(cancellation);
        var found = Investigation.Run(usable.Columns, options, log, scheduler);
        bool hasChanged = found.HasChanged;
        found.Explain(scheduler);

        var ranking = new SuspectRanking(found.Suspects, found.Fit, known);
        RankedSuspect[] ranked = ranking.Ranked(IncidentWeights.Fitted);
        bool givesResults = hasChanged || options.All;
        Finding[] findings = givesResults ? FindingList.Of(ranked, found.Fit?.Target, options.All) : [];
        Finding[] shown = options.All ? findings : FindingList.Leading(findings, found.Fit?.Target);
        Suspect? first = shown.FirstOrDefault()?.Representative.Suspect;
        var remarks = new IncidentRemarks(found, log, options);
        string[] doubts =
        [
            .. log.Grid.Warnings,
            .. remarks.Doubts(hasChanged, likeliest: givesResults ? [] : ranked),
            .. givesResults ? remarks.OfRanking(ranking, first, findings.Length - shown.Length) : [],
        ];
        RootCauseResult[] results = shown.Length == 0 ? [] : new SuspectResults(found, log, known).Of(shown);
        return new RootCauseAnalysis(
            results.Select(result => result with { Warnings = new ValueList<string>([.. doubts, .. result.Warnings]) }),
            [.. usable.Warnings, .. scope.Warnings, .. doubts],
            remarks.Notes()
        )
        {
            HasChanged = hasChanged,
        };
    }
}
