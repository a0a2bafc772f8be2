namespace Cloud.Core.Inference;

/// <summary>Puts a verdict into one sentence.</summary>
internal static class Summaries
{
    public static InferenceResult WithSummary(this InferenceResult result)
    {
        string given = result.Given.Count == 0 ? "" : $", with {Join(result.Given)} held fixed";
        return result with { Summary = Wording.Line($"{Finding(result)}{given}.") };
    }

    private static string Finding(InferenceResult result)
    {
        string both = $"{result.X} and {result.Y}";
        return result.Verdict switch
        {
            Relation.XCausesY or Relation.YCausesX when result.Via.Count > 0 =>
                $"{result.Cause} drives {result.Effect} only through {Join(result.Via)}",
            Relation.XCausesY or Relation.YCausesX =>
                $"{result.Cause} drives {result.Effect}{(result.Lag is { } lag ? " " + After(lag) : "")}",
            Relation.Independent => $"{both} show no relation",
            Relation.Confounded => $"{both} are related through a hidden common cause",
            _ when result.Via.Count > 0 => $"{both} are related only through {Join(result.Via)}",
            _ when result.Feedback is var (toY, toX) =>
                $"{both} each drive the other: {result.X} moves {result.Y} {After(toY)}, and {result.Y} moves {result.X} {After(toX)}",
            _ when result.Plausible.Contains(Relation.Independent) =>
                $"The data does not show whether {both} are related",
            _ when result.Plausible is [var first, var second] && result.Plausible.Contains(Relation.Confounded) =>
                $"{both} are related, but the data does not show whether {Claim(result, first)} or {Claim(result, second)}",
            _ => $"{both} are related, but the data does not show which drives which",
        };
    }

    private static string After(int lag) => lag == 0 ? "within the same step" : $"{Wording.Count(lag, "step")} later";

    private static string Join(IReadOnlyList<string> names) =>
        names.Count == 1 ? names[0] : $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}";

    private static string Claim(InferenceResult result, Relation model) =>
        model switch
        {
            Relation.XCausesY => $"{result.X} drives {result.Y}",
            Relation.YCausesX => $"{result.Y} drives {result.X}",
            _ => "a hidden cause drives both",
        };
}
