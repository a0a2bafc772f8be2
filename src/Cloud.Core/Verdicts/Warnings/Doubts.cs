namespace Cloud.Core.Verdicts;

/// <summary>The reasons to doubt an Adaptive result that its confidence does not convey.</summary>
internal static class Doubts
{
    public const int FewRows = 100;
    private const int FewValues = 4;
    private const double MuchUnexplained = 0.2;
    private const double LeastUnexplainedBits = 15;

    public static IEnumerable<string> Of(Pair pair, Evidence evidence, InferenceResult result, InferenceOptions options)
    {
        // Within a table or a series, other columns and the order of time can show a direction too.
        bool turnsOnShape = evidence.Arrows.Length > 0 && result.BestModel != Relation.Independent;
        string?[] doubts =
        [
            Rows(pair),
            CompleteRows.LossWarning(pair.DroppedRowCount, pair.RowCount + pair.DroppedRowCount),
            Gaps(pair, evidence),
            RareEvents.Warning(pair.X, result) ?? Values(pair.X, turnsOnShape),
            RareEvents.Warning(pair.Y, result) ?? Values(pair.Y, turnsOnShape),
            Exactness(pair, evidence, options),
            Misfit(evidence, result),
            .. ExcludedModels.Warnings(pair, evidence.LengthsOf(evidence.Among(Relations.Models)), options),
        ];
        return doubts.OfType<string>();
    }

    private static string? Rows(Pair pair)
    {
        if (pair.RowCount >= FewRows)
        {
            return null;
        }

        return Wording.Line($"The result rests on only {pair.RowCount} rows. ")
            + Wording.Line($"Below {FewRows}, directions are unreliable and weak relations go unseen.");
    }

    private static string? Gaps(Pair pair, Evidence evidence)
    {
        if (evidence.MissingShare <= CompleteRows.HeavyLoss)
        {
            return null;
        }

        return Wording.Line($"'{pair.X.Name}', '{pair.Y.Name}' or a cause of theirs is missing ")
            + Wording.Line(
                $"in {evidence.MissingShare:0%} of the rows, which can make a false link or turn one round. "
            )
            + "Leave out the emptiest columns with -ExcludeColumn.";
    }

    private static string? Values(Variable column, bool turnsOnShape)
    {
        if (column.LevelCount > FewValues || !turnsOnShape)
        {
            return null;
        }

        return Wording.Line($"'{column.Name}' has only {column.LevelCount} distinct values, ")
            + "which leaves little shape to tell a direction by.";
    }

    private static string? Exactness(Pair pair, Evidence evidence, InferenceOptions options)
    {
        string x = pair.X.Name;
        string y = pair.Y.Name;
        return evidence.Determinism switch
        {
            Determinism.YFromX => Calculated(y, x),
            Determinism.XFromY => Calculated(x, y),
            Determinism.Both => Wording.Line($"'{x}' and '{y}' are each an exact function of the other, ")
                + "so there is no noise to show a direction.",
            Determinism.RepeatedRows when options.RepeatedBy is { } frequency => Repeated(x, y, frequency),
            Determinism.RepeatedRows => Wording.Line($"The same rows of '{x}' and '{y}' occur again and again, ")
                + "which passes for a relation. Remove the duplicates.",
            _ => null,
        };
    }

    private static string Repeated(string x, string y, string frequency) =>
        Wording.Line($"Each value of '{x}' has one value of '{y}', so repeating the rows passes for a relation. ")
        + Wording.Line($"If '{frequency}' is a weight, or the number of rows behind an average, leave out -Frequency.");

    private static string Calculated(string output, string input) =>
        Wording.Line($"'{output}' is an exact function of '{input}'. ")
        + "It may have been calculated from it, not caused by it.";

    private static string? Misfit(Evidence evidence, InferenceResult result)
    {
        if (result.BestModel == Relation.Independent || evidence.Arrows.Length == 0)
        {
            return null;
        }

        Relation arrow = result.BestModel.IsArrow() ? result.BestModel : evidence.BetterArrow;
        double unexplained = evidence.Unexplained(arrow);
        double explained = Math.Max(0, evidence.Saving(arrow)) * evidence.FittedShare;
        double share = unexplained / (explained + unexplained);
        bool fitsWell = share < MuchUnexplained && result.BestModel != Relation.Confounded;
        if (unexplained < LeastUnexplainedBits || fitsWell)
        {
            return null;
        }

        return Wording.Line($"The best arrow leaves {share:0%} of the dependence ")
            + Wording.Line($"between '{result.X}' and '{result.Y}' unexplained. ")
            + "A hidden cause, a mix of groups, or a mechanism outside the model families would do that.";
    }
}
