using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Inference;

/// <summary>Repeats the comparison on bootstrap resamples, to see how stable its winner is.</summary>
internal static class Resampling
{
    /// <summary>The share of resamples that a stable winner takes.</summary>
    private const double StableShare = 0.5;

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
            int[] rows = Draw(order, new SeededRandom(options.Seed, resample));
            var part = new Pair(pair.X.Take(rows), pair.Y.Take(rows), 0);
            return part.BothVary ? part.Lengths(options, scheduler.Serial)[0].Model!.Value : Relation.Independent;
        });
        var shares = new BootstrapShares(winners);
        string[] warnings = Warnings(result.BestModel, shares.Of(result.BestModel), winners.Length);
        return result.WithWarnings(warnings) with { Bootstrap = shares };
    }

    /// <summary>A row drawn twice is kept once: to a codelength, exact repeats would look like structure.</summary>
    private static int[] Draw(int[] order, SeededRandom random)
    {
        bool[] drawn = new bool[order.Length];
        for (int draw = 0; draw < order.Length; draw++)
        {
            drawn[random.Integer(0, order.Length - 1)] = true;
        }

        return [.. order.Where((_, place) => drawn[place])];
    }

    private static string[] Warnings(Relation best, double share, int resampleCount)
    {
        if (share >= StableShare)
        {
            return [];
        }

        string resamples = Wording.Count(resampleCount, "resample");
        return [Wording.Line($"The result is unstable: {best} won only {share:0%} of {resamples}.")];
    }
}
