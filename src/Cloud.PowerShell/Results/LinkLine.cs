using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Reporting;
using static Cloud.PowerShell.Results.StoredProperties;

namespace Cloud.PowerShell.Results;

/// <summary>A result of a screen in one line, such as "load -> latency  rises, 2 steps later".</summary>
internal static class LinkLine
{
    // What a correlation of 0.1 explains, and saves in bits per row. It is the least that Cohen calls an effect.
    private const double FaintShare = 0.01;
    private const double FaintStrength = 0.007;

    public static string Of(PSObject result)
    {
        string? verdict = Text(result, "Verdict");
        (string left, string right) = (Text(result, "X") ?? "", Text(result, "Y") ?? "");
        string link = verdict switch
        {
            nameof(Relation.XCausesY) => $"{left} -> {right}",
            nameof(Relation.YCausesX) => $"{right} -> {left}",
            nameof(Relation.Confounded) => $"{left} <-> {right}",
            nameof(Relation.Independent) => $"{left}, {right}",
            _ => $"{left} -- {right}",
        };
        string[] remarks = [.. Remarks(result, verdict), .. Assumed(result)];
        string line = remarks.Length == 0 ? link : $"{link} ({string.Join(", ", remarks)})";
        return new PathPrefix([left, right, .. Texts(result, "Via")]).Shorten(line);
    }

    private static IEnumerable<string> Assumed(PSObject result) =>
        Texts(result, "AssumedBy") is [_, ..] options ? [$"assuming {Wording.Join(options)}"] : [];

    private static IEnumerable<string> Remarks(PSObject result, string? verdict)
    {
        if (Texts(result, "Via") is [_, ..] via)
        {
            return [via.Count == 1 ? $"via {via[0]}" : Wording.Line($"via {via[0]} +{via.Count - 1}")];
        }

        if (verdict == nameof(Relation.Independent))
        {
            return ["no relation"];
        }

        if (verdict == nameof(Relation.Undecided) && Texts(result, "Plausible").Contains(nameof(Relation.Independent)))
        {
            return ["perhaps no link"];
        }

        bool isFaint = Number(result, "Explains") is { } share
            ? share < FaintShare
            : Number(result, "Strength") < FaintStrength;

        bool isArrow = verdict is nameof(Relation.XCausesY) or nameof(Relation.YCausesX);
        string?[] remarks =
        [
            isFaint ? "faint" : Text(result, "Trend")?.ToLowerInvariant(),
            isArrow && Number(result, "Lag") is > 0 and var lag ? $"{Wording.Count((int)lag, "step")} later" : null,
            (result.BaseObject as InferenceResult)?.Feedback is null ? null : "each drives the other",
        ];
        return remarks.OfType<string>();
    }
}
