using Cloud.Core;
using Cloud.Core.Metrics;
using Cloud.Core.Verdicts;
using static Cloud.Experiments.DocPage;

namespace Cloud.Experiments;

/// <summary>Measures both methods on the public pairs, with default options throughout.</summary>
internal static class RealPairAccuracy
{
    private static readonly InferenceOptions Arrows = new() { Candidates = [Relation.XCausesY, Relation.YCausesX] };
    private static readonly InferenceOptions Classic = new() { Method = InferenceMethod.Classic, ThrottleLimit = 1 };

    public static void Run(DocPage page, PublicData data)
    {
        Trial[] tuebingen = Trial.Of(data.Pairs("Tuebingen"));
        Trial[] tunnel = Trial.Of(data.LightTunnel());
        (string Name, Trial[] Trials)[] sets =
        [
            ("Tübingen", tuebingen),
            .. PublicData.SimulatedSets.Select(set => (set, Trial.Of(data.Pairs(set)))),
        ];
        page.Write(
            "direction",
            Table(
                ["Method", .. sets.Select(set => set.Name)],
                [
                    ["Adaptive", .. sets.Select(set => Right(Adaptive(set.Trials, Arrows)))],
                    [
                        "Classic",
                        .. sets.Select(set => Right(Run(set.Trials, Classic with { Candidates = Arrows.Candidates }))),
                    ],
                ]
            )
        );

        Trial[] categorical = Trial.Of(data.Categorical());
        static bool IsSim(string name) => name.StartsWith("SIM", StringComparison.Ordinal);
        Trial[] simulated = [.. sets.Where(set => IsSim(set.Name)).SelectMany(set => set.Trials)];
        Trial[] clear = [.. sets[1..].Where(set => !IsSim(set.Name)).SelectMany(set => set.Trials)];
        page.Write(
            "verdicts",
            Table(
                [
                    "Pairs",
                    "Method",
                    "Right",
                    "Reversed",
                    "Confounded",
                    "Independent",
                    "Undecided",
                    "Right among arrows",
                ],
                [
                    Verdicts("Tübingen", "Adaptive", Adaptive(tuebingen)),
                    Verdicts("Tübingen", "Classic", Run(tuebingen, Classic)),
                    Verdicts("AN to MN-U", "Adaptive", Adaptive(clear)),
                    Verdicts("Four SIM sets", "Adaptive", Adaptive(simulated)),
                    Verdicts("Four SIM sets", "Classic", Run(simulated, Classic)),
                    Verdicts("Categorical", "Adaptive", Adaptive(categorical)),
                    Verdicts("Categorical", "Classic", Run(categorical, Classic)),
                ]
            )
        );

        page.Write(
            "light tunnel",
            Table(
                [
                    "Method",
                    "Independent found (of 126)",
                    "Visible arrows found (of 27)",
                    "Reversed",
                    "Confounded pairs given an arrow (of 25)",
                ],
                [Tunnel("Adaptive", Adaptive(tunnel)), Tunnel("Classic", Run(tunnel, Classic))]
            )
        );
        bool[] warned =
        [
            .. Trial
                .Of(data.RealPairs())
                .Select(trial => RowOrderCheck.Of([trial.Pair.X, trial.Pair.Y]).Drifting.Count > 0),
        ];
        page.Write(
            "row order",
            $"The warning that rows look like a time series is given for {Percent(warned.Share(warns => warns))}% of the real pairs."
        );
        page.Write(
            "sos",
            Table(
                ["Genes", "Adaptive: best model", "Adaptive: verdict", "Confidence"],
                Adaptive(Trial.Of([.. data.Sos().Select(row => row.Pair)]))
                    .Select(run =>
                        new object[]
                        {
                            run.Trial.Known.Name,
                            run.Result.BestModel,
                            run.Result.Verdict,
                            $"{run.Result.Confidence:0.00}",
                        }
                    )
            )
        );
    }

    /// <summary>The twelve edges from the l_* columns are too weak to see at this size.</summary>
    public static bool IsVisibleArrow(KnownPair pair) =>
        pair.Truth.IsArrow() && !pair.Name.Contains(", l_", StringComparison.Ordinal);

    private static (Trial Trial, InferenceResult Result)[] Adaptive(Trial[] trials, InferenceOptions? options = null) =>
        Array.ConvertAll(trials, trial => (trial, trial.Result(options)));

    private static (Trial Trial, InferenceResult Result)[] Run(Trial[] trials, InferenceOptions options) =>
        Trials.Run(trials.Length, i =>
            (trials[i], CausalInference.Infer(trials[i].Known.X, trials[i].Known.Y, options))
        );

    private static string Weighted(
        (Trial Trial, InferenceResult Result)[] runs,
        Func<Relation, InferenceResult, bool> holds
    ) =>
        Percent(
            runs.Where(run => holds(run.Trial.Known.Truth, run.Result)).Sum(run => run.Trial.Weight)
                / runs.Sum(run => run.Trial.Weight)
        );

    private static string Right((Trial Trial, InferenceResult Result)[] runs) =>
        Weighted(runs, (truth, result) => result.BestModel == truth);

    private static object[] Verdicts(string set, string method, (Trial Trial, InferenceResult Result)[] runs) =>
        [
            set,
            method,
            Weighted(runs, (truth, result) => result.Verdict == truth),
            Weighted(runs, (truth, result) => result.Verdict == truth.Mirror()),
            .. new[] { Relation.Confounded, Relation.Independent, Relation.Undecided }.Select(verdict =>
                Weighted(runs, (_, result) => result.Verdict == verdict)
            ),
            Right(Array.FindAll(runs, run => run.Result.Verdict.IsArrow())),
        ];

    private static object[] Tunnel(string method, (Trial Trial, InferenceResult Result)[] runs)
    {
        string Count(Func<KnownPair, Relation, bool> holds) =>
            $"{runs.Count(run => holds(run.Trial.Known, run.Result.BestModel))} / {runs.Count(run => holds(run.Trial.Known, run.Result.Verdict))}";
        return
        [
            method,
            Count((pair, found) => pair.Truth == Relation.Independent && found == pair.Truth),
            Count((pair, found) => IsVisibleArrow(pair) && found == pair.Truth),
            Count((pair, found) => pair.Truth.IsArrow() && found == pair.Truth.Mirror()),
            Count((pair, found) => pair.Truth == Relation.Confounded && found.IsArrow()),
        ];
    }
}
