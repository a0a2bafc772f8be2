using Cloud.Core.Inference;
using Cloud.Core.Inference.Confidence;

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

        Write(
            root,
            [
                new CalibrationFit(data).ForPairs(_ => true),
                SoftmaxFit.Of(Setting.Table, TrainingSets.Tables()),
                SoftmaxFit.Of(Setting.Series, TrainingSets.Series()),
            ]
        );
    }

    public static void Write(string root, Calibration[] calibrations)
    {
        IEnumerable<string> lines = calibrations.SelectMany(calibration =>
            calibration.Features.Zip(calibration.Weights, (feature, weight) =>
                $"        [\"{feature.KeyIn(calibration.Setting)}\"] = {weight:0.000},"
            )
        );
        string source = $$"""
            namespace Cloud.Core.Inference.Confidence;

            internal static class FittedWeights
            {
                /// <summary>Written by build.ps1 -Task Calibrate.</summary>
                public static readonly Dictionary<string, double> All = new()
                {
            {{string.Join('\n', lines)}}
                };
            }

            """;
        File.WriteAllText(Path.Combine(root, "src/Cloud.Core/Inference/Confidence/FittedWeights.cs"), source);
        Console.Write(source);
    }

    /// <summary>The weights for pairs, using the Tübingen pairs that pass the filter.</summary>
    public Calibration ForPairs(Func<Trial, bool> usesRealPair)
    {
        IEnumerable<Trial> trials = Generated
            .Concat(Simulated.Values.SelectMany(set => set))
            .Concat(LightTunnel)
            .Concat(Tuebingen.Where(usesRealPair));
        return SoftmaxFit.Of(Setting.Pair, trials.Select(trial => trial.Example));
    }
}
