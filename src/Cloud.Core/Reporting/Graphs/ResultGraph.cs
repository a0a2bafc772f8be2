using Cloud.Core.Verdicts;

namespace Cloud.Core.Reporting.Graphs;

/// <summary>
/// Builds the graph of some results: their direct links, and the chains of direct links behind their indirect ones.
/// A hidden cause of a group of columns is one node, whose arrows stand for all the pairs of the group.
/// </summary>
internal sealed class ResultGraph
{
    private const string InferredLabel = "maybe indirect";

    private readonly Dictionary<(string? Group, string Name), int> _places = [];
    private readonly List<Node> _nodes = [];
    private readonly List<Edge> _edges = [];
    private readonly ILookup<string?, ReportedConfounder> _causes;
    private readonly string? _target;

    private ResultGraph(IReadOnlyList<InferenceResult> results)
    {
        ReportedConfounder[] causes = ReportedConfounder.In(results);
        _causes = causes.ToLookup(cause => cause.Group);
        _target = results.Target();
        foreach (InferenceResult result in results)
        {
            Place(result.Group, result.X);
            Place(result.Group, result.Y);
        }

        Array.ForEach(causes, AddHiddenCause);
        _edges.AddRange(results.Where(Findings.IsPairLink).Select(OwnEdge).Distinct());
        AddRoutes(results);
        AddViaColumns(results.Where(result => result.IsIndirect() && result.Route.Count == 0));
    }

    public static Graph Of(IReadOnlyList<InferenceResult> results)
    {
        var built = new ResultGraph(results);
        return new Graph([.. built._nodes], [.. built._edges]);
    }

    public static string Label(string? group, string name) =>
        Wording.Visible(group is null ? name : $"{name} ({group})");

    private static (int, int) Ends(Edge edge) => (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To));

    private int Place(string? group, string name)
    {
        if (_places.TryAdd((group, name), _nodes.Count))
        {
            _nodes.Add(new Node(Label(group, name), name == _target ? NodeKind.Target : NodeKind.Column));
        }

        return _places[(group, name)];
    }

    /// <summary>The node has no place among the columns, so no name leads to it.</summary>
    private void AddHiddenCause(ReportedConfounder cause)
    {
        int node = _nodes.Count;
        _nodes.Add(new Node(Label(cause.Group, cause.Name), NodeKind.Hidden));
        foreach (string column in cause.Columns)
        {
            _edges.Add(new Edge(node, Place(cause.Group, column), EdgeKind.Hidden, ""));
        }
    }

    private Edge OwnEdge(InferenceResult result)
    {
        Edge edge = EdgeOf(result.Group, result.AsStep());
        if (result.AssumedBy.Count == 0 || result.Verdict == Relation.Undecided)
        {
            return edge;
        }

        string assumed = Wording.Line($"by {string.Join(", ", result.AssumedBy)}");
        return edge with { Label = edge.Label == "" ? assumed : $"{edge.Label}, {assumed}" };
    }

    private Edge EdgeOf(string? group, RouteStep step)
    {
        int x = Place(group, step.X);
        int y = Place(group, step.Y);
        string lag = step.Lag > 0 ? Wording.Line($"lag {step.Lag}") : "";
        return step.Verdict switch
        {
            Relation.XCausesY => new Edge(x, y, EdgeKind.Arrow, lag),
            Relation.YCausesX => new Edge(y, x, EdgeKind.Arrow, lag),
            Relation.Confounded => new Edge(x, y, EdgeKind.Confounded, ""),
            _ => new Edge(x, y, EdgeKind.Undecided, ""),
        };
    }

    /// <summary>A link that has a result of its own is drawn from that, and only once.</summary>
    private void AddRoutes(IEnumerable<InferenceResult> results)
    {
        HashSet<(int, int)> drawn = [.. _edges.Select(Ends)];
        IEnumerable<Edge> steps = results.SelectMany(RouteEdges);
        _edges.AddRange(steps.Where(edge => drawn.Add(Ends(edge))));
    }

    private IEnumerable<Edge> RouteEdges(InferenceResult result)
    {
        bool NeedsEdge(RouteStep step) => !_causes[result.Group].Any(cause => cause.Explains(step));
        return result.Route.Where(NeedsEdge).Select(step => EdgeOf(result.Group, step));
    }

    /// <summary>
    /// A stored result may have no route. Such a pair is joined through its Via columns, unless other edges already
    /// join it. The strongest pairs come first, since they tend to be the fewest steps apart.
    /// </summary>
    private void AddViaColumns(IEnumerable<InferenceResult> results)
    {
        var components = new ConnectedComponents(_edges);
        bool IsMissing(Edge edge) => !components.Connects(edge.From, edge.To);

        foreach (InferenceResult result in results.OrderByDescending(result => result.Strength))
        {
            if (IsMissing(OwnEdge(result)))
            {
                Edge[] missing = [.. EdgesThroughVia(result).Where(IsMissing)];
                _edges.AddRange(missing);
                Array.ForEach(missing, components.Add);
            }
        }
    }

    /// <summary>Of several Via columns, some may only disturb the pair, so no direction is known.</summary>
    private IEnumerable<Edge> EdgesThroughVia(InferenceResult result)
    {
        Relation verdict = result.Verdict.IsArrow() && result.Via.Count == 1 ? result.Verdict : Relation.Undecided;
        Edge Inferred(string x, string y) =>
            EdgeOf(result.Group, new RouteStep(x, y, verdict, Confidence: null, Lag: null)) with
            {
                Label = InferredLabel,
            };

        return result.Via.SelectMany(via => new[] { Inferred(result.X, via), Inferred(via, result.Y) });
    }
}
