using System.Text.RegularExpressions;
using Cloud.Core.RootCauses;
using Cloud.Core.Verdicts;
using static System.FormattableString;

namespace Cloud.Experiments;

/// <summary>Writes fitted weights into the source files that ship them, laid out as the formatter would.</summary>
internal static partial class WeightFiles
{
    public const string ConfidencePath = "src/Cloud.Core/Verdicts/Confidence/FittedWeights.cs";
    public const string IncidentPath = "src/Cloud.Core/RootCauses/IncidentWeights.cs";

    /// <summary>Writes the whole file, so it needs a calibration for each setting.</summary>
    public static void Write(string root, Calibration[] calibrations)
    {
        string source = $$"""
            namespace Cloud.Core.Verdicts;

            /// <summary>The weights of the confidence. Written by build.ps1 -Task Calibrate.</summary>
            internal static class FittedWeights
            {
            {{string.Join("\n\n", calibrations.Select(Property))}}
            }

            """;
        File.WriteAllText(Path.Combine(root, ConfidencePath), source);
        Console.Write(source);
    }

    /// <summary>Replaces only the arguments of <see cref="IncidentWeights.Fitted"/>.</summary>
    public static void Write(string root, IncidentWeights weights)
    {
        string[] arguments =
        [
            Invariant($"{nameof(weights.Surprise)}: {weights.Surprise:0.00}"),
            Invariant($"{nameof(weights.Size)}: {weights.Size:0.00}"),
            Invariant($"{nameof(weights.Delay)}: {weights.Delay:0.00}"),
            Invariant($"{nameof(weights.TargetBits)}: {weights.TargetBits:0.00}"),
        ];
        string file = Path.Combine(root, IncidentPath);
        File.WriteAllText(file, FittedArguments().Replace(File.ReadAllText(file), string.Join(", ", arguments)));
    }

    private static string Property(Calibration fit)
    {
        IEnumerable<string> arguments = fit
            .Features.Zip(fit.Weights, (feature, weight) => Invariant($"{feature.WeightName}: {weight:0.000}"))
            .Append(Invariant($"{nameof(fit.Threshold)}: {fit.Threshold:0.00}"));
        return $$"""
                public static {{fit.Setting}}Weights {{fit.Setting}} { get; } =
                    new(
                        {{string.Join(",\n            ", arguments)}}
                    );
            """;
    }

    [GeneratedRegex(@"(?<=Fitted \{ get; \} =\s+new\()[^)]*")]
    private static partial Regex FittedArguments();
}
