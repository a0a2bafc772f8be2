using Cloud.Core.Estimates;

namespace Cloud.Core.Verdicts;

/// <summary>Puts a verdict into one sentence.</summary>
internal static class Summaries
{
    /// <summary>A smaller p-value is beyond what the tests' approximations can tell.</summary>
    private const double LeastShownPValue = 1e-4;

    /// <summary>Chances that were set equal differ by no more than this.</summary>
    private const double RoundingError = 1e-9;

    public static InferenceResult WithSummary(this InferenceResult result)
    {
        string given = result.Given.Count == 0 ? "" : $", with {Wording.Join(result.Given)} held fixed";
        string assuming = result.Assumption is null ? "" : $", assuming {result.Assumption}";
        return result with
        {
            Summary = Wording.Line($"{Finding(result)}{given}{assuming}."),
            BestModelNote = BestModelNote(result),
        };
    }

    /// <summary>The one sentence for all the pairs that share a hidden cause.</summary>
    public static string OfGroup(DrivenGroup group)
    {
        string subject = group.HasSeveralCauses ? "Hidden causes drive" : "A hidden cause drives";
        return Wording.Line($"{subject} {Wording.Join(group.Columns)}.");
    }

    private static string? BestModelNote(InferenceResult result)
    {
        if (result.Chances is not { } chances)
        {
            return null;
        }

        Relation likeliest = Relations.Models.MaxBy(chances.Of);
        if (chances.Of(likeliest) - chances.Of(result.BestModel) < RoundingError)
        {
            return null;
        }

        string shortest = Claim(result.BestModel, result.X, result.Y);
        return Wording.Line($"The shortest code says that {shortest}. The chances also weigh how small its lead is, ")
            + "and what such leads have meant for columns of these shapes.";
    }

    private static string Finding(InferenceResult result) =>
        result.Verdict switch
        {
            Relation.XCausesY or Relation.YCausesX => ArrowFinding(result),
            Relation.Independent => $"{result.X} and {result.Y} show no relation",
            Relation.Confounded => $"{result.X} and {result.Y} are related through a hidden common cause",
            _ => UndecidedFinding(result),
        };

    private static string ArrowFinding(InferenceResult result)
    {
        string verb = result.IsAssumed ? $"is assumed ({Wording.Join(result.AssumedBy)}) to drive" : "drives";
        string drives = $"{result.Cause} {verb} {result.Effect}";
        if (result.Via.Count > 0)
        {
            return $"{drives} only through {Wording.Join(result.Mediators.Count > 0 ? result.Mediators : result.Via)}";
        }

        return result.Lag is { } lag ? $"{drives} {After(lag)}" : drives;
    }

    private static string UndecidedFinding(InferenceResult result)
    {
        string both = $"{result.X} and {result.Y}";
        if (result.Obstacle is { } obstacle)
        {
            return $"{obstacle.Reason}, so the data cannot show whether {both} are related";
        }

        if (result.Via.Count > 0)
        {
            return $"{both} are related only through {Wording.Join(result.Via)}";
        }

        if (result.Feedback is var (toY, toX))
        {
            string forward = $"{result.X} moves {result.Y} {After(toY)}";
            string backward = $"{result.Y} moves {result.X} {After(toX)}";
            return $"{both} each drive the other: {forward}, and {backward}";
        }

        if (result.Objection is { } test)
        {
            string p =
                test.PValue < LeastShownPValue
                    ? $"< {Quantities.Number(LeastShownPValue)}"
                    : $"= {Quantities.Number(test.PValue, digits: 2)}";
            return test.Covariates.Count == 0
                ? $"{both} may be related: no link shortens the code, but {test.Name} gives p {p}"
                : $"{both} may be directly related: the search found no link, but {test.Name} that allows for "
                    + $"{Wording.Join(test.Covariates)} gives p {p}";
        }

        if (result.Plausible.Contains(Relation.Independent))
        {
            return result.IsRelated
                ? $"{both} are related, but the data does not show whether the link is direct"
                : $"The data does not show whether {both} are related";
        }

        if (result.Plausible is [var first, var second] && result.Plausible.Contains(Relation.Confounded))
        {
            string alternatives = $"{Claim(first, result.X, result.Y)} or {Claim(second, result.X, result.Y)}";
            return $"{both} are related, but the data does not show whether {alternatives}";
        }

        return $"{both} are related, but the data does not show which drives which";
    }

    private static string After(int lag) => lag == 0 ? "within the same step" : $"{Wording.Count(lag, "step")} later";

    public static string Claim(Relation model, string? x, string? y) =>
        model switch
        {
            Relation.XCausesY => $"{x} drives {y}",
            Relation.YCausesX => $"{y} drives {x}",
            Relation.Independent => "there is no relation",
            _ => "a hidden cause drives both",
        };
}
