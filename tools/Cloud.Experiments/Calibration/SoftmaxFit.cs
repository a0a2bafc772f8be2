using Cloud.Core.Numerics;
using Cloud.Core.Verdicts;

namespace Cloud.Experiments;

/// <summary>Finds the weights of a confidence by maximum likelihood with a ridge, and then its threshold.</summary>
internal static class SoftmaxFit
{
    /// <summary>
    /// The prior on each weight is -Ridge · w² / 2. Chosen by validation across the batches of real pairs.
    /// </summary>
    private const double Ridge = 10;

    private const int MostSteps = 20;
    private const double SettledStep = 1e-3;

    private static readonly double[] Thresholds = [.. Enumerable.Range(72, 9).Select(percent => percent / 100.0)];

    /// <param name="examples">Of one setting.</param>
    /// <param name="start">Any weights, such as those of a like fit. They change only how long it takes.</param>
    public static Calibration Of(IEnumerable<Example> examples, Calibration? start = null)
    {
        Example[] cases = [.. examples.Where(example => example.Models.Contains(example.Truth))];
        Setting setting = cases[0].Evidence.Setting;
        Calibration fit = start ?? new Calibration(setting, new double[FeatureLists.For(setting).Length], 0);
        for (int iteration = 0; iteration < MostSteps; iteration++)
        {
            double[] steps = NewtonStep(cases, fit);
            fit = fit with { Weights = [.. fit.Weights.Zip(steps, (weight, step) => weight + step)] };
            if (steps.Max(Math.Abs) < SettledStep)
            {
                break;
            }
        }

        Example[] real = Array.FindAll(cases, example => example.IsReal);
        bool Suffices(double threshold) =>
            new Tally(real.Select(example => example.Judged(fit with { Threshold = threshold }))).ShareRight
            >= WantedShareRight(setting);
        return fit with { Threshold = Thresholds.FirstOrDefault(Suffices, defaultValue: Thresholds[^1]) };
    }

    /// <summary>
    /// The threshold is the lowest at which this share of the verdicts on the fit's real data is right. A link has only
    /// to go the right way, which is an easier test than a lone pair's.
    /// </summary>
    private static double WantedShareRight(Setting setting) => setting == Setting.Pair ? 0.85 : 0.88;

    private static double[] NewtonStep(Example[] cases, Calibration fit)
    {
        int size = fit.Weights.Count;
        double[] gradient = [.. fit.Weights.Select(weight => -Ridge * weight)];
        double[] curvature = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            curvature[(i * size) + i] = Ridge;
        }

        foreach (Example example in cases)
        {
            AddDerivatives(example, fit.Chances(example.Features), gradient, curvature);
        }

        return SweptMatrix.Solve(curvature, gradient);
    }

    /// <summary>The gradient is the true model's features less their mean; the curvature is their covariance.</summary>
    private static void AddDerivatives(Example example, double[] chances, double[] gradient, double[] curvature)
    {
        int size = gradient.Length;
        double[] mean = new double[size];
        for (int model = 0; model < chances.Length; model++)
        {
            Vectors.AddScaled(mean, example.Features[model], chances[model]);
        }

        for (int model = 0; model < chances.Length; model++)
        {
            double[] deviation = Vectors.Difference(example.Features[model], mean);
            Vectors.AddScaled(gradient, deviation, example.Models[model] == example.Truth ? example.Weight : 0);
            for (int i = 0; i < size; i++)
            {
                Vectors.AddScaled(
                    curvature.AsSpan(i * size, size),
                    deviation,
                    example.Weight * chances[model] * deviation[i]
                );
            }
        }
    }
}
