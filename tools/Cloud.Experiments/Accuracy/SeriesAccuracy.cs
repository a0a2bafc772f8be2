using Cloud.Core;
using static Cloud.Experiments.DocPage;

namespace Cloud.Experiments;

/// <summary>Measures -Time on generated series of 1,000 steps.</summary>
internal static class SeriesAccuracy
{
    private const int Rows = 1000;

    public static void Run(DocPage page, int runs = 100)
    {
        (string Name, Func<SeededRandom, double[]> Series, int Step)[] unrelated =
        [
            ("AR(0.98)", random => Drift(random, 0.98), 300),
            ("Random walks", random => Drift(random, 1), 300),
            ("A shared daily wave, hourly", random => Daily(random, 24, Math.Sin), 3600),
            ("A shared daily wave, every 5 minutes", random => Daily(random, 288, Math.Sin), 300),
            ("A shared wave, with an index for time", random => Daily(random, 96, Math.Sin), 0),
            (
                "Shared office hours, every 15 minutes",
                random => Daily(random, 96, angle => Math.Sin(angle) > 0.3 ? 1 : 0),
                900
            ),
        ];
        page.Write(
            "unrelated series",
            Table(
                ["Unrelated series", "Arrow", "Independent"],
                unrelated.Select(kind =>
                {
                    InferenceResult[] results = Trials.Run(runs, seed =>
                        Infer(
                            kind.Series(new SeededRandom(seed, 10)),
                            kind.Series(new SeededRandom(seed, 11)),
                            kind.Step
                        )
                    );
                    return new object[]
                    {
                        kind.Name,
                        Percent(results.Share(result => result.Verdict.IsArrow())),
                        Percent(results.Share(result => result.Verdict == Relation.Independent)),
                    };
                })
            )
        );

        (string Name, Func<double, double> Effect)[] drivers =
        [
            ("Linear", x => 0.5 * x),
            ("Saturating", x => Math.Tanh(2 * x)),
            ("Quadratic", x => 0.3 * x * x),
            ("Sine", Math.Sin),
        ];
        page.Write(
            "lags",
            Table(
                ["Driver", "Found with its lag", "Reversed"],
                drivers.Select(kind =>
                {
                    InferenceResult[] results = Trials.Run(runs, seed =>
                    {
                        var random = new SeededRandom(seed, 2);
                        double[] x = Drift(random, random.Uniform(0, 0.9));
                        double autocorrelation = random.Uniform(0, 0.8),
                            state = 0;
                        return Infer(
                            x,
                            [
                                .. x.Select(
                                    (_, t) =>
                                        state =
                                            (autocorrelation * state)
                                            + kind.Effect(x[Math.Max(0, t - 1 - (seed % 5))])
                                            + random.Normal()
                                ),
                            ],
                            60
                        );
                    });
                    return new object[]
                    {
                        kind.Name,
                        Percent(
                            results
                                .Index()
                                .Share(run =>
                                    run.Item.Verdict == Relation.XCausesY && run.Item.Lag == 1 + (run.Index % 5)
                                )
                        ),
                        Percent(results.Share(result => result.Verdict == Relation.YCausesX)),
                    };
                })
            )
        );
    }

    private static double[] Drift(SeededRandom random, double autocorrelation)
    {
        double state = 0;
        return [.. Enumerable.Range(0, Rows).Select(_ => state = (autocorrelation * state) + random.Normal())];
    }

    private static double[] Daily(SeededRandom random, int period, Func<double, double> shape)
    {
        double height = random.Uniform(1, 8),
            phase = random.Uniform(0, 1) < 0.5 ? 0 : random.Uniform(0, 1);
        return
        [
            .. Drift(random, random.Uniform(0, 0.7))
                .Select((noise, t) => (height * shape((2 * Math.PI * t / period) + phase)) + noise),
        ];
    }

    /// <summary>The time is in epoch seconds, or an index for a step of 0.</summary>
    private static InferenceResult Infer(double[] x, double[] y, int step) =>
        CausalInference.Infer(
            Column.FromNumbers("x", x),
            Column.FromNumbers("y", y),
            new()
            {
                Time = Column.FromNumbers(
                    "t",
                    Enumerable.Range(0, Rows).Select(t => step == 0 ? t : 1.7e9 + (t * step))
                ),
                ThrottleLimit = 1,
            }
        );
}
