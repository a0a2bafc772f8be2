using System.Globalization;
using System.Text.RegularExpressions;
using Cloud.Core.RootCauses;

namespace Cloud.Experiments;

/// <summary>Fits the weights of the ranking, on all systems or on all but one.</summary>
internal static partial class IncidentFit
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

    /// <summary>The incidents and quiet windows of every system.</summary>
    public static IncidentTrial[] AllTrials(PublicData data)
    {
        IEnumerable<IncidentTrial> OfSystem(string system)
        {
            Incident[] incidents = data.Incidents(system);
            return IncidentTrial.Of(
                system,
                [.. incidents, .. incidents.Select((incident, i) => incident.QuietWindow(i)).OfType<Incident>()]
            );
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

    public static double[] Of(IncidentTrial[] trials)
    {
        IncidentTrial[] faults = Array.FindAll(trials, trial => !trial.IsQuiet);
        var counts = faults.CountBy(trial => trial.System).ToDictionary();

        Choice RootAmong(IncidentTrial trial)
        {
            Suspect[] suspects = Array.FindAll(trial.Found.Suspects, suspect => trial.Incident.IsScored(suspect.Name));
            return new Choice(
                Array.ConvertAll(suspects, trial.Ranking.Measures),
                Array.ConvertAll(suspects, trial.Ranking.Offset),
                Array.ConvertAll(suspects, suspect => trial.Incident.IsRoot(suspect.Name)),
                SystemWeight / counts[trial.System]
            );
        }

        return ChoiceFit.Of([.. faults.Select(RootAmong).Where(choice => choice.IsRight.Contains(true))]);
    }

    /// <summary>Fits on everything, and puts the weights into their source file.</summary>
    public static void Write(PublicData data, string root)
    {
        static string List(double[] weights) =>
            $"[{string.Join(", ", weights.Select(weight => weight.ToString("0.00", CultureInfo.InvariantCulture)))}]";
        double[] fitted = Of(AllTrials(data));
        string file = Path.Combine(root, "src/Cloud.Core/RootCauses/IncidentWeights.cs");
        File.WriteAllText(file, Arguments().Replace(File.ReadAllText(file), $"= {List(fitted)}"));
    }

    [GeneratedRegex(@"= \[[^\]]*\]")]
    private static partial Regex Arguments();
}
