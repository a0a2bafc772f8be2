using Cloud.Core;
using Cloud.Core.Verdicts;

namespace Cloud.Experiments;

/// <summary>
/// The evidence on one pair, with the truth. Any weights can be tried on it without fitting it again.
/// </summary>
/// <param name="Source">The table or the kind of generator. Validation leaves out a whole one at a time.</param>
/// <param name="Truth">The right model.</param>
/// <param name="Evidence">The lengths.</param>
/// <param name="Weight">How much it counts.</param>
internal sealed record Example(string Source, Relation Truth, Evidence Evidence, double Weight = 1)
{
    /// <summary>The row that it is reported in, which several sources may share.</summary>
    public string Set { get; init; } = Source;

    /// <summary>It is among the real data that the threshold is chosen on.</summary>
    public bool IsReal { get; init; }

    /// <inheritdoc cref="KnownPair.Batch"/>
    public string? Batch { get; init; }

    /// <summary>For a generated hidden cause: its kinds of curve and of noise.</summary>
    public IReadOnlyCollection<string> Kinds { get; init; } = [];

    /// <summary>No confidence could give it a verdict: it is a 2×2 table, say, or has too few events.</summary>
    public bool IsBarred { get; private init; }

    public Relation[] Models { get; } = Evidence.Among(Relations.Models);

    public Relation BestModel { get; private init; }

    /// <summary>For each of <see cref="Models"/>, the value of each feature.</summary>
    public double[][] Features { get; } =
    [.. Evidence.Among(Relations.Models).Select(model => Calibration.FeatureValues(Evidence, model))];

    public static Example Of(string source, Relation truth, Evidence evidence, InferenceResult result, double weight) =>
        new(source, truth, evidence, weight) { BestModel = result.BestModel, IsBarred = result.IsUndecidable };

    /// <summary>The direct links of a screen that were judged by their margins.</summary>
    public static IEnumerable<Example> OfLinks(string source, KnownGraph graph, IEnumerable<InferenceResult> results) =>
        results
            .Where(result => result.Evidence is not null)
            .Select(result => Of(source, TruthOf(graph, result), result.Evidence!, result, WeightOf(result.Evidence!)));

    /// <summary>
    /// A distortion accounts for a false link only where one shows. Under feedback, either arrow is true.
    /// </summary>
    private static Relation TruthOf(KnownGraph graph, InferenceResult result)
    {
        bool isUnlinked =
            graph.IsDistorted && !graph.HasLink(result.X, result.Y) && result.BestModel == Relation.Independent;
        bool isOneOfTwoArrows =
            result.BestModel.IsArrow() && graph.HasArrow(result.X, result.Y) && graph.HasArrow(result.Y, result.X);
        if (isOneOfTwoArrows)
        {
            return result.BestModel;
        }

        return isUnlinked ? Relation.Independent : graph.TruthOf(result.X, result.Y);
    }

    /// <summary>The pairs of a group rest on one comparison, so together they count as many as its members.</summary>
    private static double WeightOf(Evidence evidence) => Math.Min(1, 2.0 / (evidence.GroupSize - 1));

    public Judgement Judged(Calibration calibration)
    {
        double confidence = Math.Min(
            AdaptiveInference.MostConfidence,
            calibration.Chances(Features)[Array.IndexOf(Models, BestModel)]
        );
        bool isStated = !IsBarred && calibration.IsSure(BestModel, confidence);
        return new Judgement(this, isStated ? BestModel : Relation.Undecided, confidence);
    }
}
