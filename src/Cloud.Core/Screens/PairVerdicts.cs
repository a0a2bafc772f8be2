using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Conditional;
using Cloud.Core.Models.Graphs;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>
/// The four ways in which a screen comes to a verdict on one pair: as a link of the graph, as part of a hidden cause's
/// group, on its own, or by its dependence alone.
/// </summary>
internal sealed class PairVerdicts(ScreenedTable table, TableGraph graph, CancellationToken cancellation)
{
    private InferenceOptions Options => table.Options.Inference;

    /// <summary>By the link's margins over the best graphs that differ from the shortest in it.</summary>
    public InferenceResult ByRivalGraphs(NodePair nodes, Pair pair, FoundGraph found, LinkLengths link)
    {
        bool isKnown = IsKnown(nodes, found);
        Evidence evidence = isKnown ? Known(nodes, found, link) : EvidenceOf(nodes, found, link);
        InferenceResult result = Decide(pair, evidence with { Determinism = ExactFunction.Find(pair.X, pair.Y) });
        return isKnown ? result.WithoutConfidence() : result;
    }

    /// <summary>By the lead of a hidden cause over the arrows among all the columns that it drives.</summary>
    public InferenceResult InGroup(Pair pair, HiddenGroup group)
    {
        Cost arrows = graph.Ruled.Shortest.Graph.Cost;
        Cost apart = arrows - group.Arrows;
        Codelength[] lengths =
        [
            AdaptiveCoder.Row(Relation.Independent, "No links", apart),
            AdaptiveCoder.Row(Relation.XCausesY, "Arrows only", arrows),
            AdaptiveCoder.Row(Relation.YCausesX, "Arrows only", arrows),
            AdaptiveCoder.Row(Relation.Confounded, group.Family, apart + group.Hidden) with
            {
                HasSeveralCauses = group.HasSeveralCauses,
            },
        ];
        var evidence = new Evidence(lengths, table.Coded.Rows.Count)
        {
            Setting = table.Coded.Clock is null ? Setting.Table : Setting.Series,
            GroupSize = group.Members.Length,
        };
        return Decide(pair, evidence);
    }

    /// <summary>As for a pair or two series on their own, which have more model families than a table does.</summary>
    public InferenceResult Alone(NodePair nodes, Pair pair)
    {
        var scheduler = new Scheduler(1, null, cancellation);
        if (Options.IsClassic)
        {
            Codelength[] lengths = [.. pair.Lengths(Options, scheduler).Select(row => row.Plus(SearchCost(row.Model)))];
            return Restricted(
                ClassicInference.Decide(pair, lengths),
                pair,
                Array.FindAll(lengths, row => Allows(nodes, row.Model!.Value))
            );
        }

        Evidence evidence = Options.Time is null ? Evidence.Of(pair, scheduler) : OfSeries(nodes, pair, scheduler);
        return Decide(pair, evidence.Paying(model => SearchCost(model)).Without(model => !Allows(nodes, model)));
    }

    /// <summary>
    /// Only whether a pair without a link of its own is related. One code of the dependence serves every dependent
    /// model, so a related pair is undecided and has no confidence. Classic codes the pair on its own.
    /// </summary>
    /// <param name="nodes">The pair's places.</param>
    /// <param name="pair">Its values.</param>
    /// <param name="explanation">What the graph makes of the dependence. It wins the tie.</param>
    /// <param name="joint">What the dependence saves; null for that of the pair alone.</param>
    public InferenceResult ByDependence(
        NodePair nodes,
        Pair pair,
        Relation explanation = Relation.Confounded,
        JointCode? joint = null
    )
    {
        if (Options.IsClassic)
        {
            return Alone(nodes, pair);
        }

        joint ??= graph.Dependence.Of(nodes)!;
        Cost apart = graph.Dependence.Apart(nodes, pair.RowCount);
        Codelength Length(Relation model) =>
            model == Relation.Independent
                ? AdaptiveCoder.Row(model, "Margins", apart)
                : AdaptiveCoder.Row(model, joint.Family, apart + joint.Change);

        var evidence = new Evidence(Relations.Models.Select(Length), pair.RowCount)
        {
            DiscreteCount = pair.DiscreteCount,
        };
        InferenceResult result = Decide(pair, evidence);
        if (result.BestModel == Relation.Independent)
        {
            return result;
        }

        IEnumerable<Codelength> explanationFirst = result.Codelengths.OrderBy(row => row.Model != explanation);
        return result.Ranking(explanationFirst).WithoutConfidence().Undecide();
    }

    private Evidence OfSeries(NodePair nodes, Pair pair, Scheduler scheduler)
    {
        CodedTable two = table.Coded.Only(Math.Min(nodes.X, nodes.Y), Math.Max(nodes.X, nodes.Y));
        int x = nodes.X < nodes.Y ? 0 : 1;
        return LoneLink.Of(two, x, 1 - x, scheduler).EvidenceFor(x) with
        {
            Determinism = ExactFunction.Find(pair.X, pair.Y),
        };
    }

    /// <summary>
    /// A Classic result among the models that the constraints leave. Its strength is still that of the data.
    /// </summary>
    private static InferenceResult Restricted(InferenceResult free, Pair pair, Codelength[] allowed)
    {
        if (allowed.Length == free.Codelengths.Count)
        {
            return free;
        }

        InferenceResult result = ClassicInference.Decide(pair, allowed);
        return allowed.Length == 1 ? result with { Verdict = result.BestModel, Strength = free.Strength } : result;
    }

    private Cost SearchCost(Relation? model) => new(0, 0, model == Relation.Independent ? 0 : table.SearchBits);

    private Evidence EvidenceOf(NodePair nodes, FoundGraph found, LinkLengths link) =>
        new LinkHypotheses(table.Coded, found.Search, link, cancellation).EvidenceFor(nodes.X);

    private InferenceResult Decide(Pair pair, Evidence evidence) => AdaptiveInference.Infer(pair, evidence, Options);

    private static bool IsKnown(NodePair nodes, FoundGraph found) =>
        found.Search.Rules.Known.Any(edge => edge == new Edge(nodes.X, nodes.Y) || edge == new Edge(nodes.Y, nodes.X));

    /// <summary>
    /// A known link has no rivals. Its strength, and its lag if it shows at all, still come from the data.
    /// </summary>
    private Evidence Known(NodePair nodes, FoundGraph found, LinkLengths link)
    {
        OrderedGraph apart = found.Shortest.Graph;
        foreach (Edge edge in (Edge[])[link.Forward, link.Forward.Reversed])
        {
            apart = apart.With(
                edge.Effect,
                found.Search[edge.Effect].Of(apart.Scores[edge.Effect].Parents.WithoutColumn(edge.Cause))
            );
        }

        link.Offer(apart);
        Relation arrow = found.Search.Rules.Known.Contains(new Edge(nodes.X, nodes.Y))
            ? Relation.XCausesY
            : Relation.YCausesX;
        Evidence evidence = EvidenceOf(nodes, found, link);
        if (!evidence.Has(arrow))
        {
            return evidence;
        }

        return evidence.Without(model => model != arrow) with
        {
            IsFeedback = false,
            Lags = evidence.Saving(arrow) > 0 ? evidence.Lags : null,
        };
    }

    public bool Allows(NodePair nodes, Relation model)
    {
        string x = table.Name(nodes.X);
        string y = table.Name(nodes.Y);
        return model switch
        {
            Relation.XCausesY => graph.Constraints.Forbidder(x, y) is null,
            Relation.YCausesX => graph.Constraints.Forbidder(y, x) is null,
            _ => !graph.Constraints.Known.Contains((x, y)) && !graph.Constraints.Known.Contains((y, x)),
        };
    }
}
