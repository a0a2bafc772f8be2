namespace Cloud.Core.Verdicts;

/// <summary>
/// Turns evidence into a verdict: the shortest code wins, but is reported only when it is likely to be right.
/// </summary>
internal static class AdaptiveInference
{
    /// <summary>A model with a smaller chance is not plausible.</summary>
    private const double RuledOut = 0.05;

    /// <summary>
    /// A lone pair's cause is named only if its model saves so many bits. Chance gives that to one unrelated pair in
    /// 2¹⁰ at most. Below it, verdicts that the columns' shapes favoured were right about half the time.
    /// </summary>
    private const double LeastSavingBits = 10;

    /// <summary>No amount of data rules out a mechanism that none of the families foresees.</summary>
    public const double MostConfidence = 0.99;

    /// <param name="pair">The columns.</param>
    /// <param name="evidence">Their lengths.</param>
    /// <param name="options">The candidates, and the columns held fixed.</param>
    /// <param name="calibration">Null for the weights that ship.</param>
    public static InferenceResult Infer(
        Pair pair,
        Evidence evidence,
        InferenceOptions options,
        Calibration? calibration = null
    )
    {
        // What is known of the graph overrides the candidates, if it leaves none of them.
        Relation[] models = evidence.Among(options.Models) is [_, ..] allowed
            ? allowed
            : evidence.Among(Relations.Models);
        InferenceResult result = pair.Result(InferenceMethod.Adaptive, evidence.LengthsOf(models));
        result = Decide(result, evidence, models, calibration ?? Calibration.Fitted(evidence.Setting)) with
        {
            Chart = evidence.Chart,
            Given = new ValueList<string>(options.Given?.Select(column => column.Name) ?? []),
            Evidence = evidence.Setting == Setting.Pair ? null : evidence,
        };
        if (models.Length > 1 && RareEvents.AreTooFew(pair, result.BestModel))
        {
            result = result.Undecide();
        }

        return result.WithWarnings(Doubts.Of(pair, evidence, result, options));
    }

    private static InferenceResult Decide(
        InferenceResult result,
        Evidence evidence,
        Relation[] models,
        Calibration calibration
    )
    {
        Relation best = result.BestModel;
        double[] chances = calibration.Chances(evidence, models);
        double Chance(Relation model) => models.Contains(model) ? chances[Array.IndexOf(models, model)] : 0;
        bool hasTwin = evidence.IsTwoByTwo && models.Count(model => model != Relation.Independent) > 1;
        bool blind = (hasTwin || (evidence.IsUnidentifiable && models.Length > 1)) && best != Relation.Independent;

        // In a few rows, even a copy may save fewer bits than its model costs.
        bool deniesCopy = best == Relation.Independent && evidence.Determinism == Determinism.Both;
        bool isFaint = IsFaint(best, evidence, models);
        bool isSure = calibration.IsSure(best, Chance(best));
        bool decided = isSure && !blind && !deniesCopy && !isFaint;
        bool IsPlausible(Relation model) =>
            model == best
            || Chance(model) >= RuledOut
            || (blind && IsUntestable(model, evidence))
            || (isSure && isFaint && model == Relation.Independent);

        bool doubtsRelation = !decided && models.Contains(Relation.Independent) && IsPlausible(Relation.Independent);
        var fitted = ModelChances.From(Chance);
        ModelChances stated = doubtsRelation ? DoubtingRelation(fitted, models, calibration) : fitted;
        result = result with { Confidence = stated.Of(best), Chances = stated };
        result = result.WithConfidenceAtMost(blind ? InferenceResult.CoinToss : MostConfidence);
        IEnumerable<Relation> plausible = result
            .Codelengths.Select(row => row.Model!.Value)
            .Where(model => IsPlausible(model) || stated.Of(model) >= RuledOut);
        return result with
        {
            Strength = models.Length > 1 ? result.Strength : Math.Max(0, evidence.Saving(best)) / result.RowCount,
            Verdict = decided ? best : Relation.Undecided,
            IsUndecidable = blind || deniesCopy || isFaint,

            Plausible = new ValueList<Relation>(plausible),
            Lag = LagOf(best, evidence),
            Feedback = evidence.IsFeedback && best != Relation.Independent ? evidence.Lags : null,
        };
    }

    /// <summary>
    /// The chances of a pair that may be unrelated. No model of a relation is then sure, and Independent is not ruled
    /// out, whatever the shapes of the columns favour.
    /// </summary>
    private static ModelChances DoubtingRelation(ModelChances chances, Relation[] models, Calibration calibration)
    {
        Relation likeliest = models.MaxBy(chances.Of);
        Relation[] rivals = Array.FindAll(models, model => model != likeliest);
        if (likeliest != Relation.Independent && calibration.IsSure(likeliest, chances.Of(likeliest)))
        {
            chances = chances.With(likeliest, InferenceResult.CoinToss, rivals);
        }

        return chances.Independent < RuledOut ? chances.With(Relation.Independent, RuledOut, rivals: []) : chances;
    }

    /// <summary>
    /// The pair may be unrelated after all, unless the candidates rule that out. Where the ranks show no dependence, an
    /// arrow may have saved its bits only by suiting a heaped effect better than one density does.
    /// </summary>
    private static bool IsFaint(Relation best, Evidence evidence, Relation[] models) =>
        evidence.Setting == Setting.Pair
        && best != Relation.Independent
        && models.Contains(Relation.Independent)
        && (evidence.Saving(best) < LeastSavingBits || evidence.RankSaving < 0);

    /// <summary>
    /// Such evidence rules out neither arrow, a 2×2 table no dependent model, and repeated rows nothing.
    /// </summary>
    private static bool IsUntestable(Relation model, Evidence evidence) =>
        model.IsArrow()
        || (evidence.IsTwoByTwo && model == Relation.Confounded)
        || evidence.Determinism == Determinism.RepeatedRows;

    private static int? LagOf(Relation model, Evidence evidence) =>
        model switch
        {
            Relation.XCausesY => evidence.Lags?.ToY,
            Relation.YCausesX => evidence.Lags?.ToX,
            _ => null,
        };
}
