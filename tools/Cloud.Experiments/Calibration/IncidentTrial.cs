using Cloud.Core;
using Cloud.Core.RootCauses;

namespace Cloud.Experiments;

/// <summary>An incident or a quiet window, analysed as far as no fitted weight is needed.</summary>
internal sealed record IncidentTrial(string System, Incident Incident, Investigation Found)
{
    public bool IsQuiet => Incident.Roots.Length == 0;

    public SuspectRanking Ranking { get; init; } = new(Found.Suspects, Found.Fit, new NamedDigraph([]));

    public static IncidentTrial[] Of(
        string system,
        Incident[] incidents,
        Func<Incident, RootCauseOptions>? options = null
    ) => Trials.Run(incidents.Length, i =>
        {
            RootCauseOptions chosen = options?.Invoke(incidents[i]) ?? incidents[i].Options;
            var scheduler = new Scheduler(1, null, default);
            Column[] columns = new IncidentColumns(incidents[i].Columns, chosen).Columns;
            var found = Investigation.Run(columns, chosen, IncidentLog.Of(columns, chosen), scheduler);
            if (incidents[i].Roots.Length > 0)
            {
                found.Explain(scheduler);
            }

            return new IncidentTrial(system, incidents[i], found);
        });

    /// <summary>The same with the operators' map as -KnownLink.</summary>
    public IncidentTrial WithMap()
    {
        string[] names = [.. Incident.Columns.Select(column => column.Name)];
        string[] Fitting(string pattern) => [.. Core.Tables.ColumnNames.Matches(names, pattern).Select(i => names[i])];
        var map = new NamedDigraph(Incident.Links.Select(link => (Fitting(link.Cause), Fitting(link.Effect))));
        return this with { Ranking = new SuspectRanking(Found.Suspects, Found.Fit, map) };
    }

    /// <summary>The results that there would be with -All.</summary>
    public Finding[] Results(IncidentWeights weights) =>
        FindingList.Leading(FindingList.Of(Ranking.Ranked(weights), Found.Fit?.Target, all: false), Found.Fit?.Target);

    public int PlaceOfRoot(IncidentWeights weights) =>
        Incident.PlaceOfRoot(Results(weights).Select(finding => finding.Representative.Suspect.Name));
}
