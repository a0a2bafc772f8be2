namespace Cloud.Core.Inference;

/// <summary>Turns evidence into a verdict: the shortest code wins, but is reported only when it is likely to be right.</summary>
internal static class AdaptiveInference
{
    /// <summary>The confidence that a claim about cause needs.</summary>
    public const double SureEnough = 0.7;

    /// <summary>"No relation shows" claims less, and needs only to be likelier than not.</summary>
    private const double SureOfNothing = 0.5;

    private const double RuledOut = 0.05;

    /// <summary>No amount of data rules out a mechanism that none of the families foresees.</summary>
    private const double MostConfidence = 0.99;

    public static InferenceResult Infer(Pair pair, Evidence evidence, InferenceOptions options, IReadOnlyList<double>? weights = null)
    {
        IReadOnlyList<Relation> models = options.Models;
        InferenceResult result = pair.Result(InferenceMethod.Adaptive, models.Select(model => evidence.Lengths[model]));
        bool anyDiscrete = pair.X.IsDiscrete || pair.Y.IsDiscrete;
        var chances = models.Zip(Calibration.Chances(models.Select(model => Calibration.Features(evidence, model, anyDiscrete)), weights)).ToDictionary();
        Relation best = result.BestModel;
        double confidence = Math.Min(MostConfidence, chances[best]);
        bool blind = evidence.Determinism >= Determinism.Both && best != Relation.Independent;
        bool decided = !blind && confidence >= (best == Relation.Independent ? SureOfNothing : SureEnough);
        IEnumerable<Relation> plausible = result.Codelengths.Select(row => row.Model!.Value)
            .Where(model => model == best || chances[model] >= RuledOut || (blind && (model.IsArrow() || evidence.Determinism == Determinism.RepeatedRows)));
        result = result with
        {
            Verdict = decided ? best : Relation.Undecided,
            Confidence = blind ? Math.Min(0.5, confidence) : confidence,
            Plausible = new ValueList<Relation>(plausible),
        };
        return result.WithWarnings(Doubts.Of(pair, evidence, result));
    }
}
