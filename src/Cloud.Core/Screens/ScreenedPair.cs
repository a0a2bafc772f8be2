using Cloud.Core.Models.Conditional;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>What a screen adds to a settled verdict: its effect, and the doubts that need more fits.</summary>
internal static class ScreenedPair
{
    /// <summary>One row cannot make a link that saves more bits than this.</summary>
    private const double MostBitsOfOneRow = 1000;

    public static InferenceResult Complete(
        InferenceResult result,
        Pair pair,
        NodePair nodes,
        ScreenedTable table,
        TableGraph graph,
        MissedLink? missed,
        CancellationToken cancellation
    )
    {
        // The graph has one of each set of copies, and the effect is measured on the pair's own.
        Copies copies = graph.Copies;
        int Own(int node) =>
            new[] { nodes.X, nodes.Y }.FirstOrDefault(own => copies.RepresentativeOf(own) == node, defaultValue: node);
        ParentSet ParentsOf(int node)
        {
            ParentSet searched = graph.Ruled.Shortest.Graph.Scores[copies.RepresentativeOf(node)].Parents;
            return ParentSet.Of(searched.Inputs.Select(input => input with { Column = Own(input.Column) }));
        }

        result = result.WithIndependenceChecked(pair, table.Arranged, (nodes.X, nodes.Y), table.Asked.Length);
        result = result.WithEffect(pair, table.Arranged, (nodes.X, nodes.Y), node =>
            missed?.Covariates ?? ParentsOf(node)
        );
        result = table.Variation.Check(result, (nodes.X, nodes.Y));

        InferenceOptions options = table.Options.Inference;
        bool isDirectLink = result.Via.Count == 0 && result.BestModel != Relation.Independent;
        if (!isDirectLink)
        {
            return result;
        }

        if (options.Conditions)
        {
            return result.WithWarnings(LagLimit.Warnings(result, table.Arranged, (nodes.X, nodes.Y)));
        }

        var scheduler = new Scheduler(1, null, cancellation);
        if (options.IsClassic && options.Candidates is not null)
        {
            Codelength[] all = pair.Lengths(options with { Candidates = null }, scheduler);
            result = result.WithWarnings(ExcludedModels.Warnings(pair, all, options));
        }

        bool isWeak = result.Strength * result.RowCount < MostBitsOfOneRow;
        return isWeak ? result.WithWarnings(OutlierWarnings(pair, options, scheduler)) : result;
    }

    /// <summary>The table is not searched again. The two columns are judged alone, with and without the row.</summary>
    private static string[] OutlierWarnings(Pair pair, InferenceOptions options, Scheduler scheduler)
    {
        if (InfluentialOutlier.Find(pair) is not { } outlier)
        {
            return [];
        }

        InferenceResult without = pair.Take(InfluentialOutlier.Others(pair, outlier)).Infer(options, scheduler);
        bool decides =
            without.BestModel == Relation.Independent
            && pair.Infer(options, scheduler).BestModel != Relation.Independent;
        return decides ? [InfluentialOutlier.Warning(pair, outlier, without)] : [];
    }
}
