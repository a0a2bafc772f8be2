namespace Cloud.Core.Reporting.Graphs;

/// <summary>Which nodes some edges connect, in either direction (union-find).</summary>
internal sealed class ConnectedComponents
{
    private readonly Dictionary<int, int> _parents = [];

    public ConnectedComponents(IEnumerable<Edge> edges)
    {
        foreach (Edge edge in edges)
        {
            Add(edge);
        }
    }

    /// <summary>The same number for all the nodes of one component.</summary>
    public int Of(int node)
    {
        while (_parents.TryGetValue(node, out int parent))
        {
            node = parent;
        }

        return node;
    }

    public bool Connects(int a, int b) => Of(a) == Of(b);

    public void Add(Edge edge)
    {
        (int a, int b) = (Of(edge.From), Of(edge.To));
        if (a != b)
        {
            _parents[Math.Max(a, b)] = Math.Min(a, b);
        }
    }
}
