namespace Cloud.Core.Verdicts;

/// <summary>Chooses the one step that is likeliest to settle an undecided pair.</summary>
internal static class NextSteps
{
    /// <summary>A hidden cause with this chance is the doubt to settle first. It is about its share in a tie of three.</summary>
    private const double LikelyHiddenCause = 0.3;

    /// <summary>An undecided pair can still be measured. Rows that drift need -Time for that first.</summary>
    private const string HowMuch = " If you know which is the cause, Measure-CloudEffect says how much it does.";

    /// <summary>A change settles any pair.</summary>
    private const string TryIt = " If you can set one of the two, Invoke-CloudExperiment tries it.";

    /// <param name="result">On one pair.</param>
    /// <param name="options">What was asked for already.</param>
    /// <param name="rowsDrift">The rows look like a time series.</param>
    /// <param name="inScreen">The other columns have been searched already.</param>
    public static InferenceResult WithNextStep(
        this InferenceResult result,
        InferenceOptions options,
        bool rowsDrift,
        bool inScreen = false
    ) =>
        result.Verdict == Relation.Undecided
            ? result with
            {
                NextStep =
                    (
                        result.Obstacle?.NextStep
                        ?? (Choose(result, options, rowsDrift, inScreen) + (rowsDrift ? "" : HowMuch))
                    ) + TryIt,
            }
            : result;

    private static string Choose(InferenceResult result, InferenceOptions options, bool rowsDrift, bool inScreen)
    {
        if (rowsDrift)
        {
            return "Name the time column with -Time: the rows look like a series, and a cause comes first.";
        }

        if (result.Via.Count > 0)
        {
            return Wording.Line(
                $"Settle the direct links through {Wording.Join(result.Via)}, with -Tier or -KnownLink."
            );
        }

        if (result.Objection is { Covariates: [_, ..] covariates })
        {
            string given = string.Join(", ", result.Given.Concat(covariates));
            return $"Run Invoke-CloudInference on the pair, with -Given {given}.";
        }

        if (result.Objection is not null)
        {
            return "Judge by its size whether so faint a link matters.";
        }

        if (result.Plausible.Contains(Relation.Independent) || result.RowCount < Doubts.FewRows)
        {
            return Wording.Line($"Give more rows: {result.RowCount:N0} are too few to settle this.");
        }

        if (inScreen)
        {
            bool isOrderKnown = result.AssumedBy.Count > 0 && result.Chances is { XCausesY: 0 } or { YCausesX: 0 };
            return isOrderKnown || result.Chances?.Confounded >= LikelyHiddenCause
                ? "If something else may drive both, add it as a column."
                : "If you know which comes first, say so with -Tier or -KnownLink.";
        }

        bool mayAskForOthers = !options.IsClassic && options.Given is not { Count: > 0 };
        if (mayAskForOthers && result.Chances?.Confounded >= LikelyHiddenCause)
        {
            return "If another column may drive both, hold it fixed with -Given.";
        }

        if (options.Candidates is null && result.BestModel.IsArrow() && WouldDecideAmongArrows(result))
        {
            return "If nothing else can drive both, say so with -Candidate XCausesY, YCausesX, Independent.";
        }

        return "Run Find-CloudRelation with the other columns too: a third one can show which way the link goes.";
    }

    private static bool WouldDecideAmongArrows(InferenceResult result) =>
        result.Chances is { } chances
        && Calibration
            .Fitted(Setting.Pair)
            .IsSure(result.BestModel, chances.Of(result.BestModel) / (1 - chances.Confounded));
}
