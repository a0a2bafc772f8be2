namespace Cloud.Core.Reporting.Graphs;

/// <summary>A graph in the language of Graphviz.</summary>
internal static class DotFile
{
    private const int LongestLabel = 1000;

    public static string Of(Graph graph)
    {
        string[] lines =
        [
            "digraph cloud {",
            "    rankdir=LR;",
            "    node [shape=box, style=rounded];",
            .. graph.Nodes.Select((node, i) => Wording.Line($"    n{i} [{Attributes(node)}];")),
            .. graph.Edges.Select(edge => Wording.Line($"    n{edge.From} -> n{edge.To} [{Attributes(edge)}];")),
            "}",
        ];
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>Graphviz reads entities and backslash escapes within a label, and refuses a very long one.</summary>
    private static string Quoted(string text)
    {
        string escaped = Wording
            .Clip(text, LongestLabel)
            .Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace(@"\", @"\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    private static string Attributes(Node node)
    {
        string label = $"label={Quoted(node.Label)}";
        return node.Kind == NodeKind.Hidden ? $"{label}, shape=ellipse, style=dashed" : label;
    }

    private static string Attributes(Edge edge)
    {
        string style = edge.Kind switch
        {
            EdgeKind.Arrow => "style=solid",
            EdgeKind.Undecided => "style=dashed, dir=none",
            EdgeKind.Hidden => "style=dotted",
            _ => "style=dotted, dir=both",
        };
        bool isLabelled = edge.Kind == EdgeKind.Arrow || edge.Label.Length > 0;
        return isLabelled ? $"{style}, label={Quoted(edge.Label)}" : style;
    }
}
