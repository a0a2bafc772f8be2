using Cloud.Core;
using Cloud.Core.RootCauses;
using static Cloud.Experiments.DocPage;

namespace Cloud.Experiments;

/// <summary>
/// Measures how often the root of an incident is ranked first, and how often a quiet log gives a result.
/// </summary>
internal static class IncidentAccuracy
{
    private const int Runs = 200;
    private const int SinceError = 5;

    /// <summary>An incident is long enough for a wrong -Since if both periods have this many steps.</summary>
    private const int AmpleSteps = 20;

    /// <summary>Each is scored with weights that leave out the system that it is most like.</summary>
    private static readonly (string Name, string LeftOut)[] HardSets =
    [
        ("petshop", "petshop"),
        ("greenlab-trainticket", "greenlab-sockshop"),
    ];

    public static void Generated(DocPage page)
    {
        Incident[] faults = Trials.Run(Runs, seed => RandomIncidents.Fault(seed));
        Incident[] calm = Trials.Run(Runs, RandomIncidents.NoFault);
        Incident[] small = Trials.Run(Runs, RandomIncidents.SmallAndCalm);
        object[] Row(string name, Incident[] faulty, Func<Incident, RootCauseOptions> options)
        {
            string Alarms(Incident[] logs) =>
                Count(IncidentTrial.Of("", logs, options), trial => trial.Found.HasChanged);
            return
            [
                name,
                Score([.. IncidentTrial.Of("", faulty, options).Select(trial => Place(trial, IncidentWeights.Fitted))]),
                Alarms(calm),
                Alarms(small),
            ];
        }

        page.Write(
            "generated incidents",
            Table(
                ["Logs", "Root first / in the first three", "A result in a drifting log", "In a small calm one"],
                [
                    Row("With `-Since` and `-Target`", faults, incident => incident.Options),
                    Row("Without `-Since`", faults, incident => incident.Options with { Since = null }),
                    Row(
                        "Without `-Target`, in logs with no bystander",
                        [.. faults.Where((_, seed) => seed % 2 == 1)],
                        incident => incident.Options with { Target = null }
                    ),
                ]
            )
        );
    }

    public static void Real(DocPage page, PublicData data)
    {
        IncidentTrial[] all = IncidentFit.AllTrials(data, withQuietWindows: true);
        string[] systems = [.. IncidentFit.Systems, IncidentFit.Shop];
        var leftOut = systems.ToDictionary(
            system => system,
            system => IncidentFit.Of(Array.FindAll(all, trial => trial.System != system))
        );
        IncidentTrial[] real = Array.FindAll(all, trial => IncidentFit.Systems.Contains(trial.System));
        object[] Row(string name, IncidentTrial[] trials, Func<IncidentTrial[], Func<IncidentTrial, int>, string> score)
        {
            IncidentTrial[] faults = Array.FindAll(trials, trial => !trial.IsQuiet);
            IncidentTrial[] quiet = Array.FindAll(trials, trial => trial.IsQuiet);
            return
            [
                name,
                score(faults, trial => Place(trial, leftOut[trial.System])),
                score(faults, trial => trial.PlaceOfRoot(leftOut[trial.System])),
                score(faults, trial => trial.Incident.PlaceOfRoot(trial.Incident.PlainRanking())),
                Count(faults, trial => !trial.Found.HasChanged),
                quiet.Length == 0 ? "" : Count(quiet, trial => trial.Found.HasChanged),
            ];
        }

        IncidentTrial[] hard =
        [
            .. HardSets.SelectMany(set => IncidentTrial.Of(set.LeftOut, data.Incidents(set.Name, "incidents-missed"))),
        ];
        object[] RowOf(string system) => Row(system, Array.FindAll(all, trial => trial.System == system), CountScore);
        page.Write(
            "incidents",
            Table(
                [
                    "System",
                    "Root first / in the first three",
                    "With `-All`",
                    "Baseline",
                    "Incidents with no result",
                    "Quiet windows with one",
                ],
                [
                    .. IncidentFit.Systems.Select(RowOf),
                    Row("**The ten, by incident**", real, CountScore),
                    Row("The ten, mean over systems", real, MeanScore),
                    RowOf(IncidentFit.Shop),
                    Row("Twelve hard faults", hard, CountScore),
                ]
            )
        );
        WriteVariations(page, Array.FindAll(real, trial => !trial.IsQuiet), leftOut);
        WriteConfidence(page, Array.FindAll(real, trial => !trial.IsQuiet && trial.Found.HasChanged), leftOut);
    }

    private static void WriteVariations(
        DocPage page,
        IncidentTrial[] faults,
        Dictionary<string, IncidentWeights> leftOut
    )
    {
        IncidentTrial[] ample = Array.FindAll(faults, trial =>
            Math.Min(trial.Found.Periods.Start, trial.Found.End - trial.Found.Start) >= AmpleSteps
        );
        IncidentTrial[] mapped = Array.FindAll(faults, trial => trial.Incident.Links.Length > 0);
        IncidentTrial[] Again(IncidentTrial[] trials, Func<Incident, RootCauseOptions> options) =>
            [
                .. trials
                    .GroupBy(trial => trial.System)
                    .SelectMany(system =>
                        IncidentTrial.Of(system.Key, [.. system.Select(trial => trial.Incident)], options)
                    ),
            ];
        string ScoreOf(IncidentTrial[] trials) => MeanScore(trials, trial => Place(trial, leftOut[trial.System]));
        page.Write(
            "incident variations",
            Table(
                ["Variation", "Incidents", "Without it", "With it"],
                [
                    [
                        "`-Since` five steps early",
                        ample.Length,
                        ScoreOf(ample),
                        ScoreOf(Again(ample, incident => incident.Shifted(-SinceError).Options)),
                    ],
                    [
                        "`-Since` five steps late",
                        ample.Length,
                        ScoreOf(ample),
                        ScoreOf(Again(ample, incident => incident.Shifted(SinceError).Options)),
                    ],
                    [
                        "No `-Since`",
                        faults.Length,
                        ScoreOf(faults),
                        ScoreOf(Again(faults, incident => incident.Options with { Since = null })),
                    ],
                    [
                        "The operators' map as `-KnownLink`",
                        mapped.Length,
                        ScoreOf(mapped),
                        ScoreOf([.. mapped.Select(trial => trial.WithMap())]),
                    ],
                ]
            )
        );
    }

    private static void WriteConfidence(
        DocPage page,
        IncidentTrial[] faults,
        Dictionary<string, IncidentWeights> leftOut
    )
    {
        (double Stated, bool IsRight)[] firsts =
        [
            .. from trial in faults
            let results = trial.Results(leftOut[trial.System])
            from first in results.Where(finding => trial.Incident.IsScored(finding.Representative.Suspect.Name)).Take(1)
            select (
                SuspectResults.ConfidenceOf(first, results),
                trial.Incident.IsRoot(first.Representative.Suspect.Name)
            ),
        ];
        object[] Row(string name, double from, double to)
        {
            (double Stated, bool IsRight)[] some = Array.FindAll(firsts, first =>
                first.Stated >= from && first.Stated < to
            );
            return
            [
                name,
                some.Length,
                Percent(some.Average(first => first.Stated)),
                Percent(some.Share(first => first.IsRight)),
            ];
        }

        page.Write(
            "incident confidence",
            Table(
                ["First results", "Count", "Mean confidence", "Right"],
                [Row("All", 0, 1), Row("Below 40%", 0, 0.4), Row("40 to 70%", 0.4, 0.7), Row("From 70%", 0.7, 1)]
            )
        );
    }

    private static int Place(IncidentTrial trial, IncidentWeights weights) =>
        trial.Found.HasChanged ? trial.PlaceOfRoot(weights) : int.MaxValue;

    private static string Count(IncidentTrial[] trials, Func<IncidentTrial, bool> holds) =>
        $"{trials.Count(holds)} of {trials.Length}";

    private static string Score(int[] places) =>
        $"{Percent(places.Share(place => place == 1))} / {Percent(places.Share(place => place <= 3))}";

    private static string CountScore(IncidentTrial[] trials, Func<IncidentTrial, int> placeOf)
    {
        int[] places = [.. trials.Select(placeOf)];
        return $"{places.Count(place => place == 1)} / {places.Count(place => place <= 3)}";
    }

    /// <summary>Each system counts alike.</summary>
    private static string MeanScore(IncidentTrial[] trials, Func<IncidentTrial, int> placeOf)
    {
        int[][] places = [.. trials.GroupBy(trial => trial.System).Select(system => system.Select(placeOf).ToArray())];
        string Within(int most) => Percent(places.Average(system => system.Share(place => place <= most)));
        return $"{Within(1)}% / {Within(3)}%";
    }
}
