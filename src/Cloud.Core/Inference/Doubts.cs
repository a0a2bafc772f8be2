using Cloud.Core.Columns;

namespace Cloud.Core.Inference;

/// <summary>The reasons to doubt an Adaptive result that its confidence does not convey.</summary>
internal static class Doubts
{
    private const int FewRows = 100;
    private const int FewValues = 4;
    private const int FewEvents = 20;
    private const double HeavyLoss = 0.2;
    private const double MuchUnexplained = 0.2;

    public static IEnumerable<string> Of(Pair pair, Evidence evidence, InferenceResult result) =>
        new[]
        {
            Rows(pair),
            Loss(pair),
            Values(pair.X, result),
            Values(pair.Y, result),
            Exactness(pair, evidence),
            Misfit(evidence, result),
        }
            .OfType<FormattableString>()
            .Select(Wording.Line);

    private static FormattableString? Rows(Pair pair) =>
        pair.RowCount >= FewRows
            ? null
            : (FormattableString)
                $"The result rests on only {pair.RowCount} rows. Below {FewRows}, directions are unreliable and weak relations go unseen.";

    private static FormattableString? Loss(Pair pair) =>
        pair.DroppedRowCount <= HeavyLoss * (pair.RowCount + pair.DroppedRowCount)
            ? null
            : (FormattableString)
                $"{pair.DroppedRowCount:N0} of {pair.RowCount + pair.DroppedRowCount:N0} rows were left out. If rows go missing for a reason, the rest can mislead.";

    private static FormattableString? Values(Variable column, InferenceResult result)
    {
        int varying = column.RowCount - column.Counts.Max();
        if (varying < FewEvents && varying * 4 < column.RowCount)
        {
            return $"'{column.Name}' has the same value in all but {Wording.Count(varying, "row")}, so the result rests on those few.";
        }

        return column.LevelCount > FewValues || result.BestModel == Relation.Independent
            ? null
            : (FormattableString)
                $"'{column.Name}' has only {column.LevelCount} distinct values, which leaves little shape to tell a direction by.";
    }

    private static FormattableString? Exactness(Pair pair, Evidence evidence) =>
        evidence.Determinism switch
        {
            Determinism.YFromX =>
                $"'{pair.Y.Name}' is an exact function of '{pair.X.Name}'. It may have been calculated from it, not caused by it.",
            Determinism.XFromY =>
                $"'{pair.X.Name}' is an exact function of '{pair.Y.Name}'. It may have been calculated from it, not caused by it.",
            Determinism.Both =>
                $"'{pair.X.Name}' and '{pair.Y.Name}' are each an exact function of the other, so there is no noise to show a direction.",
            Determinism.RepeatedRows =>
                $"The same rows of '{pair.X.Name}' and '{pair.Y.Name}' occur again and again, which passes for a relation. Remove the duplicates.",
            _ => (FormattableString?)null,
        };

    private static FormattableString? Misfit(Evidence evidence, InferenceResult result)
    {
        Relation arrow =
            result.BestModel.IsArrow() ? result.BestModel
            : evidence.Saving(Relation.XCausesY) >= evidence.Saving(Relation.YCausesX) ? Relation.XCausesY
            : Relation.YCausesX;
        double unexplained = evidence.Unexplained(arrow);
        double explained = Math.Max(0, evidence.Saving(arrow)) * evidence.FittedShare,
            share = unexplained / (explained + unexplained);
        return
            result.BestModel == Relation.Independent
            || evidence.Arrows.Length == 0
            || evidence.HidesDirection
            || unexplained < 15
            || (share < MuchUnexplained && result.BestModel != Relation.Confounded)
            ? null
            : (FormattableString)
                $"The best arrow leaves {share:0%} of the dependence between '{result.X}' and '{result.Y}' unexplained. A hidden cause, a mix of groups, or a mechanism outside the model families would do that.";
    }
}
