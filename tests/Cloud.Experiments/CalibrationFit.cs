using Cloud.Core;
using Cloud.Core.Codes;
using Cloud.Core.Inference;

namespace Cloud.Experiments;

/// <summary>Fits the weights of the confidence by maximum likelihood, on generated pairs and the public ones.</summary>
internal sealed class CalibrationFit
{
    /// <summary>The generated pairs used here have seeds below this; the accuracy page uses later ones.</summary>
    public const int GeneratedPairs = 4000;

    /// <summary>
    /// Real pairs are few and matter most, so each unit of their official weight counts as this many.
    /// </summary>
    private const double RealWeight = 15;

    private const int NewtonSteps = 12;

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

        double[] weights = new CalibrationFit(data).Weights(_ => true);
        IEnumerable<string> lines = Calibration.Features.Zip(weights, (feature, weight) =>
            $"        [\"{feature.Key}\"] = {weight:0.000},"
        );
        string source = $$"""
            namespace Cloud.Core.Inference;

            internal static partial class Calibration
            {
                /// <summary>Written by build.ps1 -Task Calibrate.</summary>
                private static readonly Dictionary<string, double> FittedWeights = new()
                {
            {{string.Join('\n', lines)}}
                };
            }

            """;
        File.WriteAllText(Path.Combine(root, "src/Cloud.Core/Inference/Calibration.Weights.cs"), source);
        Console.Write(source);
    }

    /// <summary>The weight of each feature, using the Tübingen pairs that pass the filter.</summary>
    public double[] Weights(Func<Trial, bool> usesRealPair)
    {
        IEnumerable<Trial> trials = Generated
            .Concat(Simulated.Values.SelectMany(set => set))
            .Concat(LightTunnel)
            .Concat(Tuebingen.Where(usesRealPair));
        Case[] cases = [.. trials.Select(Case.Of)];
        double[] weights = new double[Calibration.Features.Count];
        weights = Maximise(cases, weights, feature => !feature.IsFittedLast);
        return Maximise(cases, weights, feature => feature.IsFittedLast);
    }

    /// <summary>Newton's method on a concave likelihood with a weak ridge, moving only the free weights.</summary>
    private static double[] Maximise(Case[] cases, double[] weights, Func<Feature, bool> isFree)
    {
        int[] free = [.. Enumerable.Range(0, weights.Length).Where(i => isFree(Calibration.Features[i]))];
        for (int iteration = 0; iteration < NewtonSteps; iteration++)
        {
            double[] steps = NewtonStep(cases, weights, free);
            weights = [.. weights.Zip(steps, (weight, step) => weight + step)];
        }

        return weights;
    }

    private static double[] NewtonStep(Case[] cases, double[] weights, int[] free)
    {
        int size = weights.Length;
        double[] gradient = new double[size];
        double[] curvature = new double[size * size];

        // The ridge is -w²/2 for each weight.
        for (int i = 0; i < size; i++)
        {
            gradient[i] = free.Contains(i) ? -weights[i] : 0;
            curvature[(i * size) + i] = 1;
        }

        foreach (Case known in cases)
        {
            known.AddDerivatives(weights, free, gradient, curvature);
        }

        return [.. DenseSolver.Solve(curvature, gradient)];
    }

    /// <summary>One trial, as the likelihood sees it.</summary>
    /// <param name="Weight">How much it counts.</param>
    /// <param name="Truth">The position of the true model in <paramref name="Values"/>.</param>
    /// <param name="Values">For each model, the value of each feature.</param>
    private sealed record Case(double Weight, int Truth, double[][] Values)
    {
        public static Case Of(Trial trial)
        {
            bool anyDiscrete = trial.Pair.X.IsDiscrete || trial.Pair.Y.IsDiscrete;
            int truth = Relations.Models.ToList().IndexOf(trial.Known.Truth);
            double[][] values =
            [
                .. Relations.Models.Select(model => Calibration.FeatureValues(trial.Evidence, model, anyDiscrete)),
            ];
            return new Case(trial.Weight, truth, values);
        }

        /// <summary>
        /// The gradient is the true model's features less their mean; the curvature is their covariance.
        /// </summary>
        public void AddDerivatives(double[] weights, int[] free, double[] gradient, double[] curvature)
        {
            int size = weights.Length;
            double[] chances = Calibration.Chances(Values, weights);
            double[] mean = [.. Enumerable.Range(0, size).Select(feature => Mean(feature, chances))];
            foreach (int i in free)
            {
                gradient[i] += Weight * (Values[Truth][i] - mean[i]);
                foreach (int j in free)
                {
                    for (int model = 0; model < chances.Length; model++)
                    {
                        double deviationI = Values[model][i] - mean[i];
                        double deviationJ = Values[model][j] - mean[j];
                        curvature[(i * size) + j] += Weight * chances[model] * deviationI * deviationJ;
                    }
                }
            }
        }

        private double Mean(int feature, double[] chances) =>
            Values.Zip(chances, (model, chance) => chance * model[feature]).Sum();
    }
}
