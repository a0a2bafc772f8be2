using Cloud.Core.RootCauses;

namespace Cloud.Experiments;

/// <summary>Fits the weights of the ranking, on all systems or on all but one.</summary>
internal static class IncidentFit
{
    public const string Shop = "shop";
    public const string Generated = "generated";

    private const int GeneratedLogs = 100;
    private const int FirstSeed = 10_000;

    /// <summary>Each system counts as this many incidents, however many it has.</summary>
    private const double SystemWeight = 30;

    public static readonly string[] Systems =
    [
        "petshop",
        "sockshop",
        "boutique",
        "lathe",
        "trainticket",
        "greenlab-sockshop",
        "dbsherlock",
        "asd",
        "skab",
        "tennessee",
    ];

    /// <summary>The incidents of every system. Only the evaluation needs their quiet windows.</summary>
    public static IncidentTrial[] AllTrials(PublicData data, bool withQuietWindows)
    {
        IEnumerable<IncidentTrial> OfSystem(string system)
        {
            Incident[] incidents = data.Incidents(system);
            IEnumerable<Incident> quiet = incidents.Select((incident, i) => incident.QuietWindow(i)).OfType<Incident>();
            return IncidentTrial.Of(system, withQuietWindows ? [.. incidents, .. quiet] : incidents);
        }

        IEnumerable<int> seeds = Enumerable.Range(FirstSeed, GeneratedLogs);
        Incident[] generated = [.. seeds.Select(seed => RandomIncidents.Fault(seed))];
        return
        [
            .. Systems.SelectMany(OfSystem),
            .. IncidentTrial.Of(Shop, data.Shop()),
            .. IncidentTrial.Of(Generated, generated),
        ];
    }

    public static IncidentWeights Of(IncidentTrial[] trials)
    {
        IncidentTrial[] faults = Array.FindAll(trials, trial => !trial.IsQuiet);
        var counts = faults.CountBy(trial => trial.System).ToDictionary();

        Choice RootAmong(IncidentTrial trial)
        {
            Suspect[] suspects = Array.FindAll(trial.Found.Suspects, suspect => trial.Incident.IsScored(suspect.Name));
            return new Choice(
                Array.ConvertAll(suspects, suspect => trial.Ranking.Measures(suspect).ToVector()),
                Array.ConvertAll(suspects, trial.Ranking.Offset),
                Array.ConvertAll(suspects, suspect => trial.Incident.IsRoot(suspect.Name)),
                SystemWeight / counts[trial.System]
            );
        }

        Choice[] choices = [.. faults.Select(RootAmong).Where(choice => choice.IsRight.Contains(true))];
        return IncidentWeights.FromVector(ChoiceFit.Of(choices));
    }

    /// <summary>Fits on everything, and puts the weights into their source file.</summary>
    public static void Write(PublicData data, string root) =>
        WeightFiles.Write(root, Of(AllTrials(data, withQuietWindows: false)));
}
