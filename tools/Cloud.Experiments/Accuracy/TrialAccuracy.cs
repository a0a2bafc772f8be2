using Cloud.Core;
using Cloud.Core.Experiments;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static Cloud.Experiments.DocPage;

namespace Cloud.Experiments;

/// <summary>Measures how often an experiment finds an effect, how soon, and whether its interval holds.</summary>
internal static class TrialAccuracy
{
    private const int MaxRounds = 30;

    /// <summary>The outcome of a trial, from its place among all trials and its combination.</summary>
    private delegate double Machine(int trial, int combination);

    public static void Real(DocPage page, PublicData data)
    {
        const int RowsPerBlock = 10;
        const int PerBenchmark = 10;
        double[][] benchmarks = Array.ConvertAll(data.Processes(), processes =>
            processes.SelectMany(rows => rows.Chunk(RowsPerBlock)).Select(block => block.Average()).ToArray()
        );

        object[] Row(double effect)
        {
            double[] truths = Array.ConvertAll(benchmarks, blocks => MedianDifference(blocks, effect));
            var runs = Trials.Run(benchmarks.Length * PerBenchmark, seed =>
            {
                double[] blocks = benchmarks[seed / PerBenchmark];
                var random = new SeededRandom(seed, stream: -1);
                double Trial(int _, int level) => blocks[random.Integer(0, blocks.Length - 1)] * (1 + (level * effect));

                ExperimentResult result = Run(settings: 1, seed, Trial)[0];
                double truth = truths[seed / PerBenchmark];
                return (
                    Result: result,
                    Holds: result.Low <= truth && truth <= result.High,
                    Baseline: TTestFinds(Trial)
                );
            });
            return
            [
                effect == 0 ? "None" : $"{effect:0%}",
                Percent(runs.Share(run => IsEffect(run.Result))),
                runs.Select(run => (double)run.Result.Rounds).Median(),
                Percent(runs.Share(run => run.Holds)),
                Percent(runs.Share(run => run.Baseline)),
            ];
        }

        string[] header = ["Effect", "Finds one, %", "Median rounds", "The interval holds, %", "Baseline finds one, %"];
        page.Write("trials", Table(header, [Row(0), Row(0.05), Row(0.1), Row(0.25)]));
    }

    public static void Generated(DocPage page)
    {
        const int Runs = 4000;
        object[] Row(string name, Func<int, SeededRandom, double> slowness)
        {
            string FalseEffects(int settings)
            {
                bool FindsOne(int seed)
                {
                    var random = new SeededRandom(seed, stream: -1);
                    double Trial(int trial, int _) => slowness(trial, random) * Math.Exp(random.Normal(0, 0.02));
                    return Run(settings, seed, Trial).Any(IsEffect);
                }

                return Percent(Trials.Run(Runs, FindsOne).Share(found => found));
            }

            return [name, FalseEffects(settings: 1), FalseEffects(settings: 4)];
        }

        page.Write(
            "generated trials",
            Table(
                ["The machine", "False effects with one setting, %", "With four, %"],
                [
                    Row("Is steady", (_, _) => 1),
                    Row("Gets 3% slower with each trial", (trial, _) => Math.Pow(1.03, trial)),
                    Row("Stalls in one trial of ten", (_, random) => random.Uniform() < 0.1 ? 20 : 1),
                    Row("Is twice as slow in every second trial", (trial, _) => 1 + (trial % 2)),
                ]
            )
        );
    }

    private static bool IsEffect(ExperimentResult result) =>
        result.Verdict is ChangeVerdict.Higher or ChangeVerdict.Lower;

    private static double MedianDifference(double[] blocks, double effect) =>
        blocks.SelectMany(before => blocks.Select(after => (after * (1 + effect)) - before)).Median();

    private static ExperimentResult[] Run(int settings, int seed, Machine machine)
    {
        Factor[] factors = [.. Enumerable.Range(0, settings).Select(i => new Factor($"s{i}", ["a", "b"]))];
        var plan = new ExperimentPlan(factors, seed);
        var experiment = new Experiment(plan, ["Seconds"], minimumChange: 0, MaxRounds);
        int trial = 0;
        for (int round = 1; round <= MaxRounds && !experiment.IsSettled; round++)
        {
            double[][] outcomes = new double[plan.CombinationCount][];
            foreach (int combination in plan.OrderOf(round))
            {
                outcomes[combination] = [machine(trial++, combination)];
            }

            experiment.AddRound(outcomes);
        }

        return experiment.Results;
    }

    private static bool TTestFinds(Machine machine)
    {
        const int FirstLook = 3;
        double[] differences = [.. Enumerable.Range(0, MaxRounds).Select(_ => machine(0, 1) - machine(0, 0))];
        bool Rejects(int rounds)
        {
            (double mean, double deviation) = differences[..rounds].MeanStandardDeviation();
            return Math.Abs(mean) > StudentT.InvCDF(0, 1, rounds - 1, 0.975) * deviation / Math.Sqrt(rounds);
        }

        return Enumerable.Range(FirstLook, MaxRounds - FirstLook + 1).Any(Rejects);
    }
}
