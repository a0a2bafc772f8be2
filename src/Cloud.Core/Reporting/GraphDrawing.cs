namespace Cloud.Core.Reporting;

/// <summary>Draws a graph in layers from left to right, causes first, with each connected part below the last.</summary>
internal sealed class GraphDrawing
{
    private const double NodeHeight = 26;
    private const double RowHeight = 42;
    private const double Gap = 190;
    private const double Margin = 16;
    private const double Bulge = 70;
    private const int LongestLabel = 34;

    private readonly Graph _graph;
    private readonly string[] _labels;
    private readonly int[] _layers;
    private readonly double[] _rows;
    private readonly double _nodeWidth;
    private readonly ILookup<int, int> _neighbours;

    private GraphDrawing(Graph graph)
    {
        _graph = graph;
        _labels = Array.ConvertAll(graph.Labels, label => Wording.Ending(label, LongestLabel));
        _nodeWidth =
            20
            + _labels.Max(label =>
                label.Sum(c =>
                    c > 0x2E80 ? 13
                    : char.IsUpper(c) ? 9
                    : 7.2
                )
            );
        (_layers, _rows) = (new int[_labels.Length], new double[_labels.Length]);
        _neighbours = graph
            .Edges.SelectMany(edge => new[] { (edge.From, edge.To), (From: edge.To, To: edge.From) })
            .ToLookup(end => end.From, end => end.To);
        HashSet<int> placed = [];
        double top = 0;
        foreach (int start in Enumerable.Range(0, _labels.Length).Where(placed.Add))
        {
            List<int> part = [start];
            for (int i = 0; i < part.Count; i++)
            {
                part.AddRange([.. _neighbours[part[i]].Where(placed.Add)]);
            }

            top += Arrange(part, top);
        }
    }

    public static Markup Draw(Graph graph) => new GraphDrawing(graph).Draw();

    /// <summary>Places one connected part, and returns its height in rows.</summary>
    private int Arrange(List<int> part, double top)
    {
        // Each node goes one layer after its causes. Taking the node with the fewest causes left also gets through a cycle.
        ILookup<int, int> causes = _graph
            .Edges.Where(edge => edge.Kind == EdgeKind.Arrow && part.Contains(edge.To))
            .ToLookup(edge => edge.To, edge => edge.From);
        HashSet<int> onArrows = [.. causes.SelectMany(group => group.Append(group.Key))],
            done = [];
        while (done.Count < part.Count)
        {
            int node = part.Where(next => !done.Contains(next))
                .MinBy(next => (!onArrows.Contains(next), causes[next].Count(cause => !done.Contains(cause))));
            int[] before =
            [
                .. (onArrows.Contains(node) ? causes[node] : _neighbours[node])
                    .Where(done.Contains)
                    .Select(other => _layers[other]),
            ];
            _layers[node] = before.Length == 0 ? 0 : 1 + (onArrows.Contains(node) ? before.Max() : before.Min());
            done.Add(node);
        }

        IGrouping<int, int>[] layers = [.. part.GroupBy(node => _layers[node]).OrderBy(layer => layer.Key)];
        int height = layers.Max(layer => layer.Count());
        foreach (IGrouping<int, int> layer in layers)
        {
            int place = 0;
            foreach (
                int node in layer
                    .OrderBy(node =>
                        _neighbours[node]
                            .Where(other => _layers[other] < layer.Key)
                            .Select(other => _rows[other])
                            .DefaultIfEmpty()
                            .Average()
                    )
                    .ThenBy(node => _labels[node], StringComparer.Ordinal)
                    .ToArray()
            )
            {
                _rows[node] = top + ((place++ + 0.5) * height / layer.Count());
            }
        }

        return height;
    }

    private double Left(int node) => Margin + (_layers[node] * (_nodeWidth + Gap));

    private double Middle(int node) => Margin + (_rows[node] * RowHeight);

    private Markup Draw()
    {
        int[] nodes = [.. Enumerable.Range(0, _labels.Length)];
        double width = Math.Max(400, nodes.Max(Left) + _nodeWidth + Bulge + Margin),
            bottom = nodes.Max(Middle) + RowHeight + Margin;
        (EdgeKind Kind, string Text, double At)[] key =
        [
            (EdgeKind.Arrow, "drives", 0),
            (EdgeKind.Undecided, "undecided", 100),
            (EdgeKind.Confounded, "hidden cause", 225),
        ];
        return Palette.Canvas(
            width,
            bottom + (2 * Margin),
            "The direct links between the columns",
            Markup.Of(
                $"""
                <defs><marker id="head" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="10" markerHeight="10" markerUnits="userSpaceOnUse" orient="auto-start-reverse"><path d="M0 1L10 5L0 9z" fill="{Palette.Ink.Css()}"/></marker></defs>
                {Markup.Join(_graph.Edges.Select(Line))}
                {Markup.Join(nodes.Select(Node))}
                {Markup.Join(
                    key.Select(entry =>
                        Markup.Of(
                            $"""{Stroke(entry.Kind, Markup.Of($"M{Margin + entry.At} {bottom:0.#}h40"))}<text x="{Margin + entry.At + 46}" y="{bottom + 4:0.#}" font-size="12" fill="{Palette.Ink.Css()}">{entry.Text}</text>"""
                        )
                    )
                )}
                """
            )
        );
    }

    private Markup Node(int node) =>
        Markup.Of(
            $"""
            <g><title>{_graph.Labels[node]}</title><rect x="{Left(node):0.#}" y="{Middle(node)
                - (
                    NodeHeight / 2
                ):0.#}" width="{_nodeWidth:0.#}" height="{NodeHeight}" rx="6" fill="{Palette.Paper.Css()}" stroke="{Palette.Ink.Css()}"/><text x="{Left(
                node
            ) + (_nodeWidth / 2):0.#}" y="{Middle(node)
                + 4.5:0.#}" text-anchor="middle" font-size="13" fill="{Palette.Ink.Css()}">{_labels[node]}</text></g>
            """
        );

    private Markup Line(Edge edge)
    {
        int layers = _layers[edge.To] - _layers[edge.From];
        (double y1, double y2) = (Middle(edge.From), Middle(edge.To));

        // Ends are spread along the side of a node so that arrowheads stay apart. A line that skips a layer bows around it.
        double lean = Math.Clamp((y2 - y1) / 12, -10, 10),
            bow = Math.Abs(layers) > 1 ? RowHeight * 0.75 : 0;
        double x1 = Left(edge.From) + (layers >= 0 ? _nodeWidth : 0),
            x2 = Left(edge.To) + (layers > 0 ? 0 : _nodeWidth);
        (double out1, double out2) = layers == 0 ? (Bulge, Bulge) : ((x2 - x1) / 3, (x1 - x2) / 3);
        double sag = layers == 0 ? 0 : (y2 - y1) / 3;
        Markup path = Stroke(
            edge.Kind,
            Markup.Of(
                $"M{x1:0.#} {y1 + lean:0.#}C{x1 + out1:0.#} {y1 + sag + bow:0.#} {x2 + out2:0.#} {y2 - sag + bow:0.#} {x2:0.#} {y2 - lean:0.#}"
            )
        );
        return edge.Label.Length == 0
            ? path
            : Markup.Of(
                $"""{path}<text x="{(x1 + x2) / 2:0.#}" y="{((y1 + y2) / 2) + (0.75 * bow) - 6:0.#}" text-anchor="middle" font-size="11" fill="{Palette.Ink.Css()}">{edge.Label}</text>"""
            );
    }

    private static Markup Stroke(EdgeKind kind, Markup path) =>
        kind switch
        {
            EdgeKind.Arrow => Markup.Of(
                $"""<path d="{path}" fill="none" stroke="{Palette.Data.Css()}" stroke-width="1.4" marker-end="url(#head)"/>"""
            ),
            EdgeKind.Undecided => Markup.Of(
                $"""<path d="{path}" fill="none" stroke="{Palette.Ink.Css()}" stroke-width="1.2" stroke-dasharray="7 5"/>"""
            ),
            _ => Markup.Of(
                $"""<path d="{path}" fill="none" stroke="{Palette.Fit.Css()}" stroke-width="2" stroke-dasharray="2 3" marker-start="url(#head)" marker-end="url(#head)"/>"""
            ),
        };
}
