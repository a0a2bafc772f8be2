using Cloud.Core;
using MathNet.Numerics.Statistics;
using static Cloud.Experiments.DocPage;

namespace Cloud.Experiments;

/// <summary>Measures Adaptive on generated pairs that the calibration has not seen.</summary>
internal static class GeneratedAccuracy
{
    private static readonly InferenceOptions Serial = new() { ThrottleLimit = 1 };

    public static void Experiments(DocPage page)
    {
        string Cell(Scenario scenario, int rows, int runs, InferenceMethod method) =>
            Percent(Trials.OnScenario(scenario, rows, runs, new() { Method = method }).Accuracy());
        page.Write(
            "experiments",
            Table(
                ["Scenario", "n = 1,000", "Classic, same runs", "n = 10,000"],
                Reproduction.Experiment1.Select(scenario =>
                    new object[]
                    {
                        scenario,
                        Cell(scenario, 1000, 200, InferenceMethod.Adaptive),
                        Cell(scenario, 1000, 200, InferenceMethod.Classic),
                        Cell(scenario, 10_000, 60, InferenceMethod.Adaptive),
                    }
                )
            )
                + "\n\n"
                + Table(
                    ["Scenario", "n = 500"],
                    Reproduction.Experiment2.Select(cell =>
                        new object[] { cell.Scenario, Cell(cell.Scenario, 500, 200, InferenceMethod.Adaptive) }
                    )
                )
        );
    }

    public static void Verdicts(DocPage page)
    {
        page.Write(
            "no answer",
            Table(
                ["Pairs", "Runs", "Undecided, with Independent ruled out", "Seen as dependent"],
                [
                    Gaussian("Linear, direct, n = 1,000", 1000, random => (0, random.Uniform(0.3, 3))),
                    Gaussian("Linear, through a hidden cause, n = 1,000", 1000, random =>
                        (random.Uniform(0.3, 1), random.Uniform(0.5, 2))
                    ),
                    Gaussian("Correlation 0.15, n = 2,000", 2000, _ => (0, 0.15 / Math.Sqrt(1 - (0.15 * 0.15)))),
                ]
            )
        );

        (int Rows, int Runs)[] sizes = [(50, 500), (200, 500), (1000, 200), (10_000, 50), (100_000, 50)];
        (string Name, Func<SeededRandom, double> Draw)[] kinds =
        [
            ("Gaussian", random => random.Normal()),
            ("Heavy-tailed (Cauchy)", random => random.Normal() / random.Normal()),
            ("Rounded", random => Math.Round(random.Normal(0, 5))),
            ("70% zeros", random => random.Uniform() < 0.7 ? 0 : Math.Exp(random.Normal())),
        ];
        page.Write(
            "independent",
            Table(
                ["Both columns", .. sizes.Select(size => $"n = {size.Rows:N0} ({size.Runs} runs)")],
                kinds.Select(kind =>
                    sizes
                        .Select(size =>
                        {
                            InferenceResult[] results = Many(size.Runs, size.Rows, random =>
                                () => (kind.Draw(random), kind.Draw(random))
                            );
                            return (object)
                                $"{Percent(results.Share(result => result.Verdict is not (Relation.Independent or Relation.Undecided)))} / {Percent(results.Share(result => result.BestModel != Relation.Independent))}";
                        })
                        .Prepend(kind.Name)
                )
            )
        );

        page.Write(
            "skewed",
            Table(
                ["Curve", "A lone pair", "With `-Given`", "Baseline: the less skewed column is the cause"],
                [
                    Skewed("A root or a logarithm", SkewedCauses.Roots),
                    Skewed("Saturating or steep", SkewedCauses.Others),
                ]
            )
        );

        var trials = Trial
            .Of([.. Enumerable.Range(CalibrationFit.GeneratedPairs, 2000).Select(Mechanisms.Pair)])
            .Select(trial => (trial.Known.Truth, Result: trial.Result()));
        page.Write(
            "calibration",
            Table(
                ["Confidence", "Pairs", "Mean confidence", "Best model right"],
                trials
                    .GroupBy(run => Math.Clamp((int)(run.Result.Confidence!.Value * 10), 3, 9))
                    .OrderBy(band => band.Key)
                    .Select(band =>
                        new object[]
                        {
                            band.Key == 3 ? "below 40" : $"{10 * band.Key} to {10 * (band.Key + 1)}",
                            band.Count(),
                            Percent(band.Average(run => run.Result.Confidence!.Value)),
                            Percent(band.Accuracy()),
                        }
                    )
            )
        );
    }

    private static object[] Skewed(string name, Func<double, double>[] curves)
    {
        const int Pairs = 400;
        string Arrows(Func<Column[], Relation> verdictOn)
        {
            Relation[] verdicts = Trials.Run(Pairs, seed => verdictOn(SkewedCauses.Table(seed, curves)));
            int Count(Relation arrow) => verdicts.Count(verdict => verdict == arrow);
            return $"{Count(Relation.XCausesY)} / {Count(Relation.YCausesX)}";
        }

        static double Skew(Column column) => Math.Abs(column.Values.Skewness());
        return
        [
            name,
            Arrows(table => CausalInference.Infer(table[0], table[1], Serial).Verdict),
            Arrows(table => CausalInference.Infer(table[0], table[1], Serial with { Given = [table[2]] }).Verdict),
            Arrows(table => Skew(table[0]) < Skew(table[1]) ? Relation.XCausesY : Relation.YCausesX),
        ];
    }

    private static InferenceResult[] Many(
        int runs,
        int rows,
        Func<SeededRandom, Func<(double X, double Y)>> mechanism
    ) => Trials.Run(runs, seed =>
        {
            Func<(double X, double Y)> draw = mechanism(new SeededRandom(seed, rows));
            (double X, double Y)[] drawn = [.. Enumerable.Range(0, rows).Select(_ => draw())];
            return CausalInference.Infer(
                Column.FromNumbers("x", drawn.Select(row => row.X)),
                Column.FromNumbers("y", drawn.Select(row => row.Y)),
                Serial
            );
        });

    /// <summary>X is a Gaussian C plus noise, and Y is a multiple of C plus noise.</summary>
    private static object[] Gaussian(string name, int rows, Func<SeededRandom, (double Noise, double Slope)> shape)
    {
        InferenceResult[] results = Many(200, rows, random =>
        {
            (double noise, double slope) = shape(random);
            return () =>
                random.Normal() is double hidden
                    ? (hidden + random.Normal(0, noise), (slope * hidden) + random.Normal())
                    : default;
        });
        static bool Dependent(InferenceResult result) => !result.Plausible.Contains(Relation.Independent);
        return
        [
            name,
            results.Length,
            Percent(results.Share(result => result.Verdict == Relation.Undecided && Dependent(result))),
            Percent(results.Share(Dependent)),
        ];
    }
}
