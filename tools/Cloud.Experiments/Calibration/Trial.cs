using Cloud.Core;
using Cloud.Core.Verdicts;

namespace Cloud.Experiments;

/// <summary>A known pair with its evidence, so that any weights can be tried on it without fitting it again.</summary>
internal sealed record Trial(KnownPair Known, Pair Pair, Evidence Evidence, double Weight)
{
    public Example Example(string source) =>
        Experiments.Example.Of(source, Known.Truth, Evidence, Result(), Weight) with
        {
            Kinds = Known.Kinds,
            Batch = Known.Batch,
        };

    public static Trial[] Of(IReadOnlyList<KnownPair> pairs, double weight = 1) =>
        Trials.Run(pairs.Count, i => Run(pairs[i], weight));

    public InferenceResult Result(InferenceOptions? options = null, Calibration? calibration = null) =>
        AdaptiveInference.Infer(Pair, Evidence, options ?? new(), calibration);

    private static Trial Run(KnownPair known, double weight)
    {
        var scheduler = new Scheduler(1, null, default);
        var pair = Pair.Of(known.X, known.Y, new(), scheduler);
        return new Trial(known, pair, Evidence.Of(pair, scheduler), weight * known.Weight);
    }
}
