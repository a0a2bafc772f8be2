using Cloud.Core;
using Cloud.Core.Codes;
using Cloud.Core.Inference;

namespace Cloud.Experiments;

/// <summary>A known pair with its evidence, so that any weights can be tried on it without fitting it again.</summary>
internal sealed record Trial(KnownPair Known, Pair Pair, Evidence Evidence, double Weight)
{
    public static Trial[] Of(IReadOnlyList<KnownPair> pairs, double weight = 1) => Trials.Run(pairs.Count, i =>
        {
            var scheduler = new Scheduler(1, null, default);
            var pair = Pair.Of(pairs[i].X, pairs[i].Y, new(), scheduler);
            return new Trial(pairs[i], pair, Evidence.Of(pair, scheduler), weight * pairs[i].Weight);
        });

    public InferenceResult Result(InferenceOptions? options = null, IReadOnlyList<double>? weights = null) =>
        AdaptiveInference.Infer(Pair, Evidence, options ?? new(), weights);
}

/// <summary>Fits the weights of the confidence by maximum likelihood, on generated pairs and the public ones.</summary>
internal sealed class CalibrationFit
{
    /// <summary>The generated pairs used here have seeds below this; the accuracy page uses later ones.</summary>
    public const int GeneratedPairs = 4000;

    /// <summary>Real pairs are few and matter most, so each unit of their official weight counts as this many.</summary>
    private const double RealWeight = 15;

    public CalibrationFit(PublicData data)
    {
        Tuebingen = Trial.Of(data.Pairs("Tuebingen"), RealWeight);
        Simulated = PublicData.SimulatedSets.ToDictionary(set => set, set => Trial.Of(data.Pairs(set)));
        LightTunnel = Trial.Of(data.LightTunnel());
        Generated = Trial.Of([.. Enumerable.Range(0, GeneratedPairs).Select(Mechanisms.Pair)]);
    }

    public Trial[] Tuebingen { get; }

    public Dictionary<string, Trial[]> Simulated { get; }

    public Trial[] LightTunnel { get; }

    public Trial[] Generated { get; }

    public static void Run(string root, PublicData data)
    {
        if (!data.IsPresent("calibration"))
        {
            return;
        }

        IEnumerable<string> lines = new CalibrationFit(data)
            .Weights(_ => true)
            .Zip(Calibration.FeatureNames, (weight, name) => $"        {weight:0.000}, // {name}");
        string source = $$"""
            namespace Cloud.Core.Inference;

            internal static partial class Calibration
            {
                /// <summary>Written by build.ps1 -Task Calibrate.</summary>
                public static IReadOnlyList<double> Weights { get; } =
                [
            {{string.Join('\n', lines)}}
                ];
            }

            """;
        File.WriteAllText(Path.Combine(root, "src/Cloud.Core/Inference/Calibration.Weights.cs"), source);
        Console.Write(source);
    }

    /// <summary>
    /// The weights, using the Tübingen pairs that pass the filter. The last is fitted after the others:
    /// it bears only on the few pairs that the joint code wins, which should not shift the confidence of arrows.
    /// </summary>
    public double[] Weights(Func<Trial, bool> usesRealPair)
    {
        Case[] cases =
        [
            .. Generated
                .Concat(Simulated.Values.SelectMany(set => set))
                .Concat(LightTunnel)
                .Concat(Tuebingen.Where(usesRealPair))
                .Select(trial => new Case(
                    trial.Weight,
                    Relations.Models.ToList().IndexOf(trial.Known.Truth),
                    [
                        .. Relations.Models.Select(model =>
                            Calibration.Features(
                                trial.Evidence,
                                model,
                                trial.Pair.X.IsDiscrete || trial.Pair.Y.IsDiscrete
                            )
                        ),
                    ]
                )),
        ];
        int last = Calibration.FeatureNames.Count - 1;
        return Maximise(cases, Maximise(cases, new double[last + 1], i => i < last), i => i == last);
    }

    /// <summary>Newton's method on a concave likelihood with a weak ridge, moving only the free weights.</summary>
    private static double[] Maximise(Case[] cases, double[] weights, Func<int, bool> isFree)
    {
        int size = weights.Length;
        int[] free = [.. Enumerable.Range(0, size).Where(isFree)];
        for (int iteration = 0; iteration < 12; iteration++)
        {
            double[] gradient = [.. weights.Select((weight, i) => isFree(i) ? -weight : 0)],
                curvature = [.. Enumerable.Range(0, size * size).Select(i => i % (size + 1) == 0 ? 1.0 : 0)];
            foreach ((double weight, int truth, double[][] features) in cases)
            {
                double[] chances = Calibration.Chances(features, weights);
                double[] mean =
                [
                    .. Enumerable
                        .Range(0, size)
                        .Select(i => features.Zip(chances, (model, chance) => chance * model[i]).Sum()),
                ];
                foreach (int i in free)
                {
                    gradient[i] += weight * (features[truth][i] - mean[i]);
                    foreach (int j in free)
                    {
                        for (int model = 0; model < chances.Length; model++)
                        {
                            curvature[(i * size) + j] +=
                                weight
                                * chances[model]
                                * (features[model][i] - mean[i])
                                * (features[model][j] - mean[j]);
                        }
                    }
                }
            }

            weights = [.. weights.Zip(DenseSolver.Solve(curvature, gradient), (weight, step) => weight + step)];
        }

        return weights;
    }

    private sealed record Case(double Weight, int Truth, double[][] Features);
}
