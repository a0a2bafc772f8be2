namespace Cloud.Core.Verdicts;

/// <summary>Records on a result what the user ruled out, so that it does not pass for a finding.</summary>
internal static class Assumptions
{
    public const string CandidateOption = "-Candidate";

    /// <summary>What -Candidate leaves out.</summary>
    public static InferenceResult AssumingCandidates(this InferenceResult result, InferenceOptions options) =>
        options.Candidates is null
            ? result
            : result.Excluding(Relations.Models.Except(options.Models), CandidateOption);

    /// <param name="result">With its final names.</param>
    /// <param name="models">Those that were ruled out; perhaps none.</param>
    /// <param name="option">The parameter that ruled them out.</param>
    public static InferenceResult Excluding(this InferenceResult result, IEnumerable<Relation> models, string option)
    {
        string[] denials = [.. models.Select(model => Denial(model, result.X, result.Y))];
        return denials.Length == 0 ? result : result.Assuming($"that {Wording.Join(denials)} ({option})", [option]);
    }

    /// <param name="result">With its final names.</param>
    /// <param name="clause">What follows "assuming" in its sentence.</param>
    /// <param name="options">The parameters that say so.</param>
    public static InferenceResult Assuming(this InferenceResult result, string clause, IEnumerable<string> options) =>
        result with
        {
            AssumedBy = new ValueList<string>(result.AssumedBy.Union(options)),
            Assumption = result.Assumption is null ? clause : $"{result.Assumption}, and {clause}",
        };

    private static string Denial(Relation model, string x, string y) =>
        model switch
        {
            Relation.XCausesY => $"{x} does not drive {y}",
            Relation.YCausesX => $"{y} does not drive {x}",
            Relation.Independent => "they are related",
            _ => "no hidden cause drives both",
        };
}
