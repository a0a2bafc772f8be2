using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Graphs;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>
/// The verdict on each pair of a screen that no observed column explains, and the paths that these links form.
/// </summary>
internal sealed class DirectLinks
{
    private readonly ScreenedTable _table;
    private readonly TableGraph _graph;
    private readonly PairVerdicts _verdicts;
    private readonly Ancestry _ancestry;
    private readonly Dictionary<NodePair, InferenceResult> _direct = [];

    private DirectLinks(ScreenedTable table, TableGraph graph, PairVerdicts verdicts)
    {
        _table = table;
        _graph = graph;
        _verdicts = verdicts;

        // Each hidden cause is one more node, after the columns.
        IEnumerable<Edge> observed = graph.Ruled.Shortest.Graph.Edges.Where(edge => !IsWithinGroup(edge));
        IEnumerable<Edge> hidden = graph.Groups.SelectMany(
            (group, i) => group.Members.Select(member => new Edge(table.Count + i, member))
        );
        _ancestry = new Ancestry(table.Count, graph.Groups.Count, observed.Concat(hidden));
    }

    public static DirectLinks Find(
        ScreenedTable table,
        TableGraph graph,
        PairVerdicts verdicts,
        NodePair[] usable,
        Scheduler scheduler
    )
    {
        var links = new DirectLinks(table, graph, verdicts);
        links.JudgeGroups();
        links.JudgeLinks(scheduler);
        links.JudgeWeakLinks(scheduler);
        links.JudgeUnexplained(usable);
        return links;
    }

    public Ancestry Ancestry => _ancestry;

    private InferenceOptions Options => _table.Options.Inference;

    /// <summary>Null for a pair without a direct link.</summary>
    public InferenceResult? this[NodePair nodes] => _direct.GetValueOrDefault(nodes);

    /// <summary>Whether an arrow is a link's verdict.</summary>
    public bool Drives(Edge edge) =>
        edge.Cause < _table.Count && this[_table.PairOf(edge.Cause, edge.Effect)]?.Cause == _table.Name(edge.Cause);

    private bool IsWithinGroup(Edge edge) =>
        _graph.Groups.Any(group => group.Members.Contains(edge.Cause) && group.Members.Contains(edge.Effect));

    /// <summary>Whether nothing bears on a pair but its own links: no given column, and no other link.</summary>
    private bool IsOnItsOwn(NodePair nodes, int ownLinks) =>
        !Options.Conditions && _ancestry.LinkCount(nodes.X) == ownLinks && _ancestry.LinkCount(nodes.Y) == ownLinks;

    private void JudgeGroups()
    {
        foreach (HiddenGroup group in _graph.Groups)
        {
            IEnumerable<int> driven = group.Members.SelectMany(_graph.Copies.SetOf);
            var names = new ValueList<string>(driven.Select(_table.Name).Order(StringComparer.Ordinal));
            foreach (
                NodePair nodes in group.Members.SelectMany(
                    (a, i) => group.Members[..i].Select(b => _table.PairOf(a, b))
                )
            )
            {
                if (_table.Pairs.Of(nodes.X, nodes.Y) is { } pair)
                {
                    InferenceResult result = _verdicts.InGroup(pair, group);
                    _direct[nodes] =
                        result.Verdict == Relation.Confounded ? result with { HiddenGroup = names } : result;
                }
            }
        }
    }

    private void JudgeLinks(Scheduler scheduler)
    {
        List<LinkLengths> links = [.. _graph.Ruled.Shortest.Links.Where(link => !IsWithinGroup(link.Forward))];
        NodePair[] pairs = [.. links.Select(link => _table.PairOf(link.Forward.Cause, link.Forward.Effect))];
        InferenceResult?[] results = scheduler.Map(links.Count, i => Judge(pairs[i], links[i]));
        foreach (int i in Enumerable.Range(0, links.Count).Where(i => results[i] is not null))
        {
            _direct[pairs[i]] = results[i]!;
        }
    }

    private InferenceResult? Judge(NodePair nodes, LinkLengths link)
    {
        if (_table.Pairs.Of(nodes.X, nodes.Y) is not { } pair)
        {
            return null;
        }

        bool isFree = Relations.Models.All(model => _verdicts.Allows(nodes, model));
        if (Options.IsClassic || (isFree && IsOnItsOwn(nodes, ownLinks: 1)))
        {
            return _verdicts.Alone(nodes, pair) with { NeedsConstraints = !isFree };
        }

        InferenceResult result = _verdicts.ByRivalGraphs(nodes, pair, _graph.Ruled, link);
        bool mayNeedConstraints = !_graph.Constraints.IsEmpty && result.Verdict.IsArrow();
        return result with
        {
            NeedsConstraints = mayNeedConstraints && UnconstrainedVerdict(nodes, pair) != result.Verdict,
        };
    }

    /// <summary>Null if the graph that the data alone gives has no such link.</summary>
    private Relation? UnconstrainedVerdict(NodePair nodes, Pair pair)
    {
        bool JoinsThem(LinkLengths link) => _table.PairOf(link.Forward.Cause, link.Forward.Effect) == nodes;
        return _graph.Free.Shortest.Links.FirstOrDefault(JoinsThem) is { } free
            ? _verdicts.ByRivalGraphs(nodes, pair, _graph.Free, free).Verdict
            : null;
    }

    private void JudgeWeakLinks(Scheduler scheduler)
    {
        foreach ((Edge edge, JointCode code) in WeakLinks.Find(_table, _graph, scheduler))
        {
            NodePair nodes = _table.PairOf(edge.Cause, edge.Effect);
            if (!IsWithinGroup(edge) && _table.Pairs.Of(nodes.X, nodes.Y) is { } pair)
            {
                Relation arrow = nodes.X == edge.Cause ? Relation.XCausesY : Relation.YCausesX;
                _direct[nodes] = IsOnItsOwn(nodes, ownLinks: 0)
                    ? _verdicts.Alone(nodes, pair)
                    : _verdicts.ByDependence(nodes, pair, arrow, code);
                _ancestry.Add(edge);
            }
        }
    }

    /// <summary>
    /// A dependence that no path of the graph accounts for is a link of its own: one too weak to show in the sample, or
    /// of a shape that the table's code lacks. The strongest come first, since they may explain the others.
    /// </summary>
    private void JudgeUnexplained(NodePair[] usable)
    {
        IEnumerable<NodePair> strongestFirst = usable
            .Where(nodes => _graph.Copies.IsSearched(nodes.X) && _graph.Copies.IsSearched(nodes.Y))
            .Where(_graph.Dependence.Pays)
            .OrderByDescending(nodes => Math.Round(_graph.Dependence.Of(nodes)!.Saving, 6))
            .ThenBy(nodes => (Math.Min(nodes.X, nodes.Y), Math.Max(nodes.X, nodes.Y)));
        foreach (NodePair nodes in strongestFirst.Where(nodes => !_ancestry.AreConnected(nodes.X, nodes.Y)))
        {
            Pair pair = _table.Pairs.Of(nodes.X, nodes.Y)!;
            bool onlyHoldsColumns = Options is { Conditions: true, Time: null };
            InferenceResult result = onlyHoldsColumns
                ? _verdicts.ByDependence(nodes, pair)
                : _verdicts.Alone(nodes, pair);
            _direct[nodes] = result;
            var edge = new Edge(Math.Min(nodes.X, nodes.Y), Math.Max(nodes.X, nodes.Y));
            if (result.BestModel != Relation.Independent)
            {
                _ancestry.Add(Drives(edge.Reversed) ? edge.Reversed : edge);
            }
        }
    }
}
