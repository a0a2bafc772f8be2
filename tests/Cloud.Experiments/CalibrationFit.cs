using Cloud.Core;
using Cloud.Core.Codes;
using Cloud.Core.Inference;

namespace Cloud.Experiments;

/// <summary>A known pair with its evidence, so that any weights can be tried on it without fitting it again.</summary>
internal sealed record Trial(KnownPair Known, Pair Pair, Evidence Evidence, double Weight)
{
    public static Trial[] Of(IReadOnlyList<KnownPair> pairs, double weight = 1) => Trials.Run(pairs.Count, i =>
    {
        var work = new Work(1, null, default);
        var pair = Pair.Of(pairs[i].X, pairs[i].Y, new(), work);
        return new Trial(pairs[i], pair, Evidence.Of(pair, work), weight * pairs[i].Weight);
    });

    public InferenceResult Result(InferenceOptions? options = null, IReadOnlyList<double>? weights = null) => AdaptiveInference.Infer(Pair, Evidence, options ?? new(), weights);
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

        IEnumerable<string> lines = new CalibrationFit(data).Weights(_ => true).Zip(Calibration.FeatureNames, (weight, name) => $"        {weight:0.000}, // {name}");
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

    /// <summary>Newton's method on a concave likelihood with a weak ridge, using the Tübingen pairs that pass the filter.</summary>
    public double[] Weights(Func<Trial, bool> usesRealPair)
    {
        var cases = Generated.Concat(Simulated.Values.SelectMany(set => set)).Concat(LightTunnel).Concat(Tuebingen.Where(usesRealPair)).Select(trial => (
            trial.Weight,
            Truth: Relations.Models.ToList().IndexOf(trial.Known.Truth),
            Features: Relations.Models.Select(model => Calibration.Features(trial.Evidence, model, trial.Pair.X.IsDiscrete || trial.Pair.Y.IsDiscrete)).ToArray())).ToArray();
        int size = Calibration.FeatureNames.Count;
        double[] weights = new double[size];
        for (int iteration = 0; iteration < 25; iteration++)
        {
            double[] gradient = Array.ConvertAll(weights, weight => -weight), curvature = [.. Enumerable.Range(0, size * size).Select(i => i % (size + 1) == 0 ? 1.0 : 0)];
            foreach ((double weight, int truth, double[][] features) in cases)
            {
                double[] chances = Calibration.Chances(features, weights);
                double[] mean = [.. Enumerable.Range(0, size).Select(i => features.Zip(chances, (model, chance) => chance * model[i]).Sum())];
                for (int i = 0; i < size; i++)
                {
                    gradient[i] += weight * (features[truth][i] - mean[i]);
                    for (int j = 0; j < size; j++)
                    {
                        for (int model = 0; model < chances.Length; model++)
                        {
                            curvature[(i * size) + j] += weight * chances[model] * (features[model][i] - mean[i]) * (features[model][j] - mean[j]);
                        }
                    }
                }
            }

            weights = [.. weights.Zip(DenseSolver.Solve(curvature, gradient), (weight, step) => weight + step)];
        }

        return weights;
    }
}
