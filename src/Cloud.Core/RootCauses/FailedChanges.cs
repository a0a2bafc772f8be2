namespace Cloud.Core.RootCauses;

/// <summary>The failures of a gate as suspects, which is the form in which scripts take them from its error.</summary>
internal static class FailedChanges
{
    /// <summary>Each failure with its suspect, the likeliest root first.</summary>
    /// <param name="failures">Of the gate.</param>
    /// <param name="ranking">Of the same rows; empty if they have no time, or too few steps for one.</param>
    /// <param name="target">Its name, if there is one.</param>
    public static (RootCauseResult Suspect, ComparisonResult Failure)[] Of(
        ComparisonResult[] failures,
        IReadOnlyList<RootCauseResult> ranking,
        string? target
    )
    {
        RootCauseResult SuspectOf(ComparisonResult failure) =>
            ranking.Where(suspect => suspect.Column == failure.Column).MaxBy(suspect => suspect.Group == failure.Group)
            ?? new RootCauseResult
            {
                Rank = int.MaxValue,
                Component = failure.Group ?? failure.Column,
                Target = target,
                Since = ranking.Count > 0 ? ranking[0].Since : null,
            };

        return
        [
            .. failures
                .Select(failure => (Suspect: SuspectOf(failure), Failure: failure))
                .OrderBy(pair => pair.Suspect.Rank)
                .Select(
                    (pair, place) => (Completed(pair.Suspect, pair.Failure) with { Rank = place + 1 }, pair.Failure)
                ),
        ];
    }

    private static RootCauseResult Completed(RootCauseResult suspect, ComparisonResult failure) =>
        suspect with
        {
            Column = failure.Column,
            Group = failure.Group,
            Before = failure.Before,
            After = failure.After,
            Onset = failure.Onset ?? suspect.Onset,
            Summary = failure.Summary,
            Warnings = failure.Warnings,
        };
}
