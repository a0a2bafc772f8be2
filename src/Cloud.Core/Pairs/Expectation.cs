namespace Cloud.Core.Pairs;

/// <summary>The verdicts that a script accepts, and how sure they must be.</summary>
internal sealed record Expectation(IReadOnlyList<Relation> Verdicts, double? MinimumConfidence)
{
    /// <summary>Undecided claims nothing, so it needs no confidence; it passes only when it is listed.</summary>
    public bool IsMetBy(InferenceResult result)
    {
        Option.Require(
            MinimumConfidence is null || result.Confidence is not null,
            $"-MinimumConfidence needs -Method Adaptive; Classic gives no confidence."
        );
        bool isTooUnsure = result.Verdict != Relation.Undecided && result.Confidence < MinimumConfidence;
        return Verdicts.Contains(result.Verdict) && !isTooUnsure;
    }

    public IEnumerable<string> Explain(InferenceResult result)
    {
        string lengths = string.Join("; ", result.Codelengths);
        return
        [
            Mismatch(result),
            Wording.Visible(result.Summary),
            Wording.Line($"Codelengths in bits, over {result.RowCount:N0} rows: {lengths}."),
            .. result.Warnings.Select(warning => Wording.Line($"Warning: {warning}")),
        ];
    }

    private string Mismatch(InferenceResult result)
    {
        string expected = string.Join(" or ", Verdicts);
        string group = result.Group is null ? "" : $" in group '{result.Group}'";
        string least = MinimumConfidence is null
            ? ""
            : Wording.Line($" with a confidence of at least {MinimumConfidence:0.00#}");
        string confidence = result.Confidence is null
            ? ""
            : Wording.Line($" (confidence {result.Confidence:0.00#} for {result.BestModel})");
        return Wording.Line($"Expected {expected}{least} for X '{result.X}' and Y '{result.Y}'{group}, ")
            + Wording.Line($"but found {result.Verdict}{confidence}.");
    }
}
