namespace Cloud.Core.Reporting.Graphs;

internal enum NodeKind
{
    Column,

    /// <summary>The column that every result is about.</summary>
    Target,

    /// <summary>No column. It has a shape of its own, so a column of the same name cannot pass for it.</summary>
    Hidden,
}

internal enum EdgeKind
{
    Arrow,
    Undecided,
    Confounded,

    /// <summary>From a hidden node to a column that it drives.</summary>
    Hidden,
}

internal sealed record Node(string Label, NodeKind Kind);

/// <summary>A link between two nodes, from cause to effect if it is an arrow.</summary>
internal sealed record Edge(int From, int To, EdgeKind Kind, string Label);

/// <summary>What a picture or a graph file shows. Edges name their nodes by place.</summary>
internal sealed record Graph(Node[] Nodes, Edge[] Edges)
{
    /// <summary>The connected parts, largest first. A node with no link is a part of its own.</summary>
    public IEnumerable<Graph> Parts()
    {
        var components = new ConnectedComponents(Edges);
        ILookup<int, Edge> edges = Edges.ToLookup(edge => components.Of(edge.From));
        return Enumerable
            .Range(0, Nodes.Length)
            .GroupBy(components.Of)
            .Select(part => Part([.. part], edges[part.Key]))
            .OrderByDescending(part => part.Nodes.Length);
    }

    private Graph Part(int[] nodes, IEnumerable<Edge> edges)
    {
        Edge Renumbered(Edge edge) =>
            edge with
            {
                From = Array.BinarySearch(nodes, edge.From),
                To = Array.BinarySearch(nodes, edge.To),
            };

        return new Graph(Array.ConvertAll(nodes, node => Nodes[node]), [.. edges.Select(Renumbered)]);
    }
}
