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
            _ => $"{both} are related, but the data does not show which drives which",
        };
    }
}
