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

/// <summary>The columns of some results and the direct links among them. Links that other columns explain are left out.</summary>
internal sealed class Graph
{
    public Graph(IReadOnlyList<InferenceResult> results)
    {
        var nodes = results
            .SelectMany(result => new[] { (result.Group, Name: result.X), (result.Group, Name: result.Y) })
            .Distinct()
            .ToList();
        var index = nodes.Select((node, i) => KeyValuePair.Create(node, i)).ToDictionary();
        Labels =
        [
            .. nodes.Select(node => Wording.Visible(node.Group is null ? node.Name : $"{node.Name} ({node.Group})")),
        ];
        Edges =
        [
            .. results
                .Where(result => result.Via.Count == 0 && result.BestModel != Relation.Independent)
                .Select(result => new Edge(
                    index[(result.Group, result.Cause ?? result.X)],
                    index[(result.Group, result.Effect ?? result.Y)],
                    result.Verdict.IsArrow() ? EdgeKind.Arrow
                        : result.Verdict == Relation.Confounded ? EdgeKind.Confounded
                        : EdgeKind.Undecided,
                    result.Verdict.IsArrow() && result.Lag > 0 ? Wording.Line($"lag {result.Lag}") : ""
                ))
                .Distinct(),
        ];
    }

    public string[] Labels { get; }

    public Edge[] Edges { get; }

    public string ToDot()
    {
        // Graphviz reads entities and backslash escapes within a label, and refuses a very long one.
        static string Quoted(string text) =>
            $"\"{Wording.Clip(text, 1000).Replace("&", "&amp;", StringComparison.Ordinal).Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
        static string Style(Edge edge) =>
            edge.Kind switch
            {
                EdgeKind.Arrow => $"style=solid, label={Quoted(edge.Label)}",
                EdgeKind.Undecided => "style=dashed, dir=none",
                _ => "style=dotted, dir=both",
            };
        return Lines(
            ["digraph cloud {", "    rankdir=LR;", "    node [shape=box, style=rounded];"],
            Labels.Select((label, i) => Wording.Line($"    n{i} [label={Quoted(label)}];")),
            Edges.Select(edge => Wording.Line($"    n{edge.From} -> n{edge.To} [{Style(edge)}];")),
            ["}"]
        );
    }

    public string ToMermaid()
    {
        // Mermaid reads HTML and Markdown within a label, so all punctuation is written as its code.
        static string Coded(string text) =>
            string.Concat(
                text.Select(c =>
                    c == ' ' || char.IsAsciiLetterOrDigit(c) || c > 0x7F
                        ? c.ToString()
                        : string.Create(CultureInfo.InvariantCulture, $"#{(int)c};")
                )
            );
        static string Style(Edge edge) =>
            edge.Kind switch
            {
                EdgeKind.Arrow => edge.Label.Length > 0 ? $"-->|{edge.Label}|" : "-->",
                EdgeKind.Undecided => "-.-",
                _ => "<-.->",
            };
        return Lines(
            ["flowchart LR"],
            Labels.Select((label, i) => Wording.Line($"    n{i}[\"{Coded(label)}\"]")),
            Edges.Select(edge => Wording.Line($"    n{edge.From} {Style(edge)} n{edge.To}"))
        );
    }

    private static string Lines(params IEnumerable<string>[] parts) =>
        string.Concat(parts.SelectMany(lines => lines).Select(line => line + "\n"));
}
