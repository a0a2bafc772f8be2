namespace Cloud.Core.Inference.Confidence;

/// <summary>
/// The chance of each model, as a softmax of a few features of the codelengths. Raw bits would be far too sure:
/// real data fits no family exactly, so a lead counts by its logarithm.
/// </summary>
/// <param name="Setting">Where the lengths come from.</param>
/// <param name="Weights">One for each of <see cref="Features"/>.</param>
internal sealed record Calibration(Setting Setting, IReadOnlyList<double> Weights)
{
    public IReadOnlyList<Feature> Features => FeatureLists.For(Setting);

    /// <summary>With the weights that ship.</summary>
    public static Calibration Fitted(Setting setting) =>
        new(
            setting,
            [
                .. FeatureLists
                    .For(setting)
                    .Select(feature => FittedWeights.All.GetValueOrDefault(feature.KeyIn(setting))),
            ]
        );

    /// <summary>The chances of some models, adding up to 1.</summary>
    public double[] Chances(Evidence evidence, IEnumerable<Relation> models) =>
        Chances([.. models.Select(model => FeatureValues(evidence, model))]);

    /// <summary>The same from the <see cref="FeatureValues"/> of each model.</summary>
    public double[] Chances(double[][] models)
    {
        double[] scores = Array.ConvertAll(models, Score);
        double top = scores.Max();
        double total = scores.Sum(score => Math.Exp(score - top));
        return Array.ConvertAll(scores, score => Math.Exp(score - top) / total);
    }

    public double[] FeatureValues(Evidence evidence, Relation model) =>
        [.. Features.Select(feature => feature.ValueFor(evidence, model))];

    private double Score(double[] values)
    {
        double score = 0;
        for (int i = 0; i < values.Length; i++)
        {
            score += values[i] * Weights[i];
        }

        return score;
    }
}
