namespace Cloud.Core.Verdicts;

/// <summary>
/// The chance of each model, as a softmax of a few features of the codelengths. Raw bits would be far too sure:
/// real data fits no family exactly, so a lead counts by its logarithm.
/// </summary>
/// <param name="Setting">Where the lengths come from.</param>
/// <param name="Weights">One for each of <see cref="Features"/>.</param>
/// <param name="Threshold">The confidence that an arrow or a hidden cause needs to be stated.</param>
internal sealed record Calibration(Setting Setting, IReadOnlyList<double> Weights, double Threshold)
{
    /// <summary>"No relation shows" claims less, and needs only to be likelier than not.</summary>
    private const double IndependentThreshold = 0.5;

    public IReadOnlyList<Feature> Features => FeatureLists.For(Setting);

    /// <summary>With the weights that ship.</summary>
    public static Calibration Fitted(Setting setting) =>
        new(
            setting,
            Array.ConvertAll(FeatureLists.For(setting), feature => feature.FittedWeight),
            FittedThreshold(setting)
        );

    /// <summary>Whether a confidence is enough for a verdict.</summary>
    public bool IsSure(Relation model, double confidence) =>
        confidence >= (model == Relation.Independent ? IndependentThreshold : Threshold);

    /// <summary>The chances of some models, adding up to 1.</summary>
    public double[] Chances(Evidence evidence, Relation[] models) =>
        Chances(Array.ConvertAll(models, model => FeatureValues(evidence, model)));

    /// <summary>The same from the <see cref="FeatureValues"/> of each model.</summary>
    public double[] Chances(double[][] models)
    {
        double[] scores = Array.ConvertAll(models, Score);
        double top = scores.Max();
        double[] odds = Array.ConvertAll(scores, score => Math.Exp(score - top));
        double total = Vectors.Sum(odds);
        return Array.ConvertAll(odds, own => own / total);
    }

    /// <summary>Nothing speaks for one dependent model of a lone Gaussian line over another.</summary>
    public static double[] FeatureValues(Evidence evidence, Relation model)
    {
        bool mayBeLine = evidence.Setting == Setting.Pair && model != Relation.Independent;
        double telling = mayBeLine ? 1 - FitMeasures.GaussianLine(evidence) : 1;
        return Array.ConvertAll(FeatureLists.For(evidence.Setting), feature =>
            telling * feature.ValueFor(evidence, model)
        );
    }

    private static double FittedThreshold(Setting setting) =>
        setting switch
        {
            Setting.Pair => FittedWeights.Pair.Threshold,
            Setting.Table => FittedWeights.Table.Threshold,
            _ => FittedWeights.Series.Threshold,
        };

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
