namespace Cloud.Core.Inference;

/// <summary>Puts a verdict into one sentence.</summary>
internal static class Summaries
{
    public static InferenceResult WithSummary(this InferenceResult result) => result with { Summary = Wording.Line($"{Finding(result)}.") };

    private static string Finding(InferenceResult result)
    {
        string both = $"{result.X} and {result.Y}";
        return result.Verdict switch
        {
            Relation.XCausesY or Relation.YCausesX => $"{result.Cause} drives {result.Effect}",
            Relation.Independent => $"{both} show no relation",
            Relation.Confounded => $"{both} are related through a hidden common cause",
            _ when result.Plausible.Contains(Relation.Independent) => $"The data does not show whether {both} are related",
            _ when result.Plausible.Count == 2 && result.Plausible.Contains(Relation.Confounded) => $"{both} are related, but the data does not show whether {string.Join(" or ", result.Plausible.Select(model => Claim(result, model)))}",
            _ => $"{both} are related, but the data does not show which drives which",
        };
    }

    private static string Claim(InferenceResult result, Relation model) => model switch
    {
        Relation.XCausesY => $"{result.X} drives {result.Y}",
        Relation.YCausesX => $"{result.Y} drives {result.X}",
        _ => "a hidden cause drives both",
    };
}
