using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Inference;

/// <summary>Repeats the comparison on bootstrap resamples, to see how stable its winner is.</summary>
internal static class Resampling
{
    public static InferenceResult AddTo(
        InferenceResult result,
        Pair pair,
        InferenceOptions options,
        Scheduler scheduler
    )
    {
        int[] order = CanonicalSample.Order(pair.X, pair.Y);
        Relation[] winners = scheduler.Map(options.Bootstrap, resample =>
        {
            // A row drawn twice is kept once: to a codelength, exact repeats would look like structure.
            var random = new SeededRandom(options.Seed, resample);
            bool[] drawn = new bool[order.Length];
            for (int draw = 0; draw < order.Length; draw++)
            {
                drawn[random.Integer(0, order.Length - 1)] = true;
            }

            int[] rows = [.. order.Where((_, place) => drawn[place])];
            var part = new Pair(pair.X.Take(rows), pair.Y.Take(rows), 0);
            return part.X.LevelCount < 2 || part.Y.LevelCount < 2
                ? Relation.Independent
                : part.Lengths(options, scheduler.Serial)[0].Model!.Value;
        });
        var shares = new BootstrapShares(winners);
        double share = shares.Of(result.BestModel);
        string[] warnings =
            share >= 0.5
                ? []
                :
                [
                    Wording.Line(
                        $"The result is unstable: {result.BestModel} won only {share:0%} of {Wording.Count(winners.Length, "resample")}."
                    ),
                ];
        return result.WithWarnings(warnings) with { Bootstrap = shares };
    }
}
