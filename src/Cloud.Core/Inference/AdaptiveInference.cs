namespace Cloud.Core.Inference;

/// <summary>
/// Turns evidence into a verdict: the shortest code wins, but is reported only when it is likely to be right.
/// </summary>
internal static class AdaptiveInference
{
    /// <summary>The confidence that a claim about cause needs.</summary>
    private const double SureEnough = 0.7;

    /// <summary>"No relation shows" claims less, and needs only to be likelier than not.</summary>
    private const double SureOfNothing = 0.5;

    /// <summary>A model with a smaller chance is not plausible.</summary>
    private const double RuledOut = 0.05;

    /// <summary>No amount of data rules out a mechanism that none of the families foresees.</summary>
    private const double MostConfidence = 0.99;

    /// <summary>
    /// Time order or a collider rules out the reverse arrow, but not a hidden cause. This allowance for one is assumed,
    /// not fitted.
    /// </summary>
    private const double HiddenCause = 0.1;

    public static InferenceResult Infer(
        Pair pair,
        Evidence evidence,
        InferenceOptions options,
        IReadOnlyList<double>? weights = null
    )
    {
        IEnumerable<Codelength> lengths = options.Models.Select(model => evidence.Lengths[model]);
        InferenceResult result = pair.Result(InferenceMethod.Adaptive, lengths);
        result = Decide(result, evidence, weights) with
        {
            Sketch = evidence.Sketch,
            Given = new ValueList<string>(options.Given?.Select(column => column.Name) ?? []),
        };
        return result.WithWarnings(Doubts.Of(pair, evidence, result));
    }

    /// <summary>Ranks the candidates of a result by the evidence, and fills in the verdict.</summary>
    public static InferenceResult Decide(
        InferenceResult result,
        Evidence evidence,
        IReadOnlyList<double>? weights = null
    )
    {
        Relation[] models = [.. Relations.Models.Where(model => result.Codelengths.Any(row => row.Model == model))];
        result = result.Ranking(models.Select(model => evidence.Lengths[model]));
        Relation best = result.BestModel;
        Dictionary<Relation, double> chances = Chances(result, evidence, models, weights);
        double confidence = Math.Min(MostConfidence, chances[best]);
        bool blind = evidence.IsBlind && best != Relation.Independent;
        double needed = best == Relation.Independent ? SureOfNothing : SureEnough;
        bool decided = !blind && confidence >= needed;
        IEnumerable<Relation> plausible = result
            .Codelengths.Select(row => row.Model!.Value)
            .Where(model => model == best || chances[model] >= RuledOut || (blind && IsUntestable(model, evidence)));
        return result with
        {
            Verdict = decided ? best : Relation.Undecided,
            Confidence = blind ? Math.Min(InferenceResult.CoinToss, confidence) : confidence,
            Plausible = new ValueList<Relation>(plausible),
            Lag = LagOf(best, evidence),
            Feedback = evidence.IsFeedback && best != Relation.Independent ? evidence.Lags : null,
        };
    }

    /// <summary>Blind evidence rules out neither arrow, and repeated rows rule out nothing.</summary>
    private static bool IsUntestable(Relation model, Evidence evidence) =>
        model.IsArrow() || evidence.Determinism == Determinism.RepeatedRows;

    private static int? LagOf(Relation model, Evidence evidence) =>
        model switch
        {
            Relation.XCausesY => evidence.Lags?.ToY,
            Relation.YCausesX => evidence.Lags?.ToX,
            _ => null,
        };

    private static Dictionary<Relation, double> Chances(
        InferenceResult result,
        Evidence evidence,
        Relation[] models,
        IReadOnlyList<double>? weights
    )
    {
        bool anyDiscrete = result.XType == ColumnType.Discrete || result.YType == ColumnType.Discrete;
        IEnumerable<double[]> features = models.Select(model =>
            Calibration.FeatureValues(evidence, model, anyDiscrete)
        );
        var chances = models.Zip(Calibration.Chances(features, weights)).ToDictionary();
        if (evidence.Settled is { } arrow && chances.ContainsKey(arrow))
        {
            return SettledOn(arrow, chances);
        }

        return chances;
    }

    /// <summary>Gives the chance of dependence to one arrow, less the allowance for a hidden cause.</summary>
    private static Dictionary<Relation, double> SettledOn(Relation arrow, Dictionary<Relation, double> chances)
    {
        double dependent = 1 - chances.GetValueOrDefault(Relation.Independent);
        double hidden = chances.ContainsKey(Relation.Confounded) ? HiddenCause : 0;
        double Chance(Relation model) =>
            model switch
            {
                Relation.Independent => 1 - dependent,
                Relation.Confounded => dependent * hidden,
                _ when model == arrow => dependent * (1 - hidden),
                _ => 0,
            };
        return chances.Keys.ToDictionary(model => model, Chance);
    }
}
