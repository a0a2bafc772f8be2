using Cloud.Core;
using Cloud.Core.Inference;
using Cloud.Core.Inference.Confidence;

namespace Cloud.Experiments;

/// <summary>The evidence on one pair, with the truth. Any weights can be tried on it without fitting it again.</summary>
/// <param name="Source">The table or the kind of generator. Validation leaves out a whole one at a time.</param>
/// <param name="Truth">The right model.</param>
/// <param name="Evidence">The lengths.</param>
/// <param name="Weight">How much it counts.</param>
internal sealed record Example(string Source, Relation Truth, Evidence Evidence, double Weight = 1)
{
    public Relation[] Models => Evidence.Among(Relations.Models);

    public Relation BestModel => InferenceResult.Rank(Models.Select(model => Evidence.Lengths[model]))[0].Model!.Value;

    /// <summary>The direct links of a screen that were judged by their margins.</summary>
    public static IEnumerable<Example> OfLinks(string source, KnownGraph graph, IEnumerable<InferenceResult> results) =>
        results
            .Where(result => result.Evidence is not null)
            .Select(result => new Example(source, graph.TruthOf(result.X, result.Y), result.Evidence!));

    public double Confidence(Calibration calibration) =>
        calibration.Chances(Evidence, Models)[Array.IndexOf(Models, BestModel)];
}
