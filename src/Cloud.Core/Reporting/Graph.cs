using System.Globalization;

namespace Cloud.Core.Reporting;

internal enum EdgeKind
{
    Arrow,
    Undecided,
    Confounded,
}

/// <summary>A direct link between two nodes, from cause to effect if it is an arrow.</summary>
internal sealed record Edge(int From, int To, EdgeKind Kind, string Label);

/// <summary>
/// The columns of some results and the direct links among them. Links that other columns explain are left out.
/// </summary>
internal sealed class Graph
{
    private const int LongestDotLabel = 1000;

    public Graph(IReadOnlyList<InferenceResult> results)
    {
        Node[] nodes = [.. results.SelectMany(NodesOf).Distinct()];
        var index = nodes.Select((node, i) => KeyValuePair.Create(node, i)).ToDictionary();
        Labels = Array.ConvertAll(nodes, node => node.Label);
        Edges = [.. results.Where(IsDirectLink).Select(result => EdgeOf(result, index)).Distinct()];
    }

    public string[] Labels { get; }

    public Edge[] Edges { get; }

    public string ToDot() =>
        Lines(
            ["digraph cloud {", "    rankdir=LR;", "    node [shape=box, style=rounded];"],
            Labels.Select((label, i) => Wording.Line($"    n{i} [label={DotLabel(label)}];")),
            Edges.Select(edge => Wording.Line($"    n{edge.From} -> n{edge.To} [{DotStyle(edge)}];")),
            ["}"]
        );

    public string ToMermaid() =>
        Lines(
            ["flowchart LR"],
            Labels.Select((label, i) => Wording.Line($"    n{i}[\"{MermaidLabel(label)}\"]")),
            Edges.Select(edge => Wording.Line($"    n{edge.From} {MermaidStyle(edge)} n{edge.To}"))
        );

    private static Node[] NodesOf(InferenceResult result) => [new(result.Group, result.X), new(result.Group, result.Y)];

    private static bool IsDirectLink(InferenceResult result) =>
        result.Via.Count == 0 && result.BestModel != Relation.Independent;

    private static Edge EdgeOf(InferenceResult result, Dictionary<Node, int> index)
    {
        int from = index[new Node(result.Group, result.Cause ?? result.X)];
        int to = index[new Node(result.Group, result.Effect ?? result.Y)];
        EdgeKind kind = result.Verdict switch
        {
            Relation.XCausesY or Relation.YCausesX => EdgeKind.Arrow,
            Relation.Confounded => EdgeKind.Confounded,
            _ => EdgeKind.Undecided,
        };
        string label = kind == EdgeKind.Arrow && result.Lag > 0 ? Wording.Line($"lag {result.Lag}") : "";
        return new Edge(from, to, kind, label);
    }

    /// <summary>Graphviz reads entities and backslash escapes within a label, and refuses a very long one.</summary>
    private static string DotLabel(string text)
    {
        string escaped = Wording
            .Clip(text, LongestDotLabel)
            .Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace(@"\", @"\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    private static string DotStyle(Edge edge) =>
        edge.Kind switch
        {
            EdgeKind.Arrow => $"style=solid, label={DotLabel(edge.Label)}",
            EdgeKind.Undecided => "style=dashed, dir=none",
            _ => "style=dotted, dir=both",
        };

    /// <summary>Mermaid reads HTML and Markdown within a label, so all punctuation is written as its code.</summary>
    private static string MermaidLabel(string text) => string.Concat(text.Select(MermaidCharacter));

    private static string MermaidCharacter(char c)
    {
        bool isPlain = c == ' ' || char.IsAsciiLetterOrDigit(c) || !char.IsAscii(c);
        return isPlain ? c.ToString() : string.Create(CultureInfo.InvariantCulture, $"#{(int)c};");
    }

    private static string MermaidStyle(Edge edge) =>
        edge.Kind switch
        {
            EdgeKind.Arrow => edge.Label.Length > 0 ? $"-->|{edge.Label}|" : "-->",
            EdgeKind.Undecided => "-.-",
            _ => "<-.->",
        };

    private static string Lines(params IEnumerable<string>[] parts) =>
        string.Concat(parts.SelectMany(lines => lines).Select(line => line + "\n"));

    /// <summary>A column within one group of rows.</summary>
    private readonly record struct Node(string? Group, string Name)
    {
        public string Label => Wording.Visible(Group is null ? Name : $"{Name} ({Group})");
    }
}
