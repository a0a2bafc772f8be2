using Cloud.Core.Verdicts;

namespace Cloud.Core.Reporting;

/// <summary>Sorts results into the kinds that a report shows apart.</summary>
internal static class Findings
{
    public static bool IsDirectLink(this InferenceResult result) =>
        !result.IsIndirect() && result.BestModel != Relation.Independent;

    public static bool IsInHiddenGroup(this InferenceResult result) => result.HiddenGroup.Count > 0;

    /// <summary>A direct link that is shown as a pair, not as part of a group with a hidden cause.</summary>
    public static bool IsPairLink(this InferenceResult result) => result.IsDirectLink() && !result.IsInHiddenGroup();

    public static bool IsIndirect(this InferenceResult result) => result.Via.Count > 0;

    public static bool IsUnlinked(this InferenceResult result) => !result.IsDirectLink() && !result.IsIndirect();

    /// <summary>How large the effect is, or could be.</summary>
    public static string? SizeSummary(this InferenceResult result) =>
        result.EffectSummary ?? result.LargestEffectSummary;

    public static RouteStep AsStep(this InferenceResult result) =>
        new(result.X, result.Y, result.Verdict, result.Confidence, result.Lag);

    /// <summary>The Y that several columns are all paired with, as under -Target; null if there is none.</summary>
    public static string? Target(this IReadOnlyList<InferenceResult> results)
    {
        bool hasSeveralX = results.DistinctBy(result => result.X).Skip(1).Any();
        return hasSeveralX && results.All(result => result.Y == results[0].Y) ? results[0].Y : null;
    }
}
