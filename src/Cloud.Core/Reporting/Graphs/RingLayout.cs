namespace Cloud.Core.Reporting.Graphs;

/// <summary>Puts the nodes on a circle, with straight edges. It takes no time, however many edges there are.</summary>
internal static class RingLayout
{
    public static Placement Of(Graph graph)
    {
        TextBlock[] texts = Array.ConvertAll(graph.Nodes, TextBlock.Of);
        double room = texts.Max(text => double.Hypot(GraphLayout.BoxWidth(text), GraphLayout.BoxHeight(text)));
        double radius = room / (2 * Math.Sin(Math.PI / texts.Length));
        double size = (2 * radius) + room;

        Spot OnCircle(int node, double distance)
        {
            (double sin, double cos) = Math.SinCos(Math.Tau * node / texts.Length);
            return new Spot((size / 2) + (distance * cos), (size / 2) + (distance * sin));
        }

        PlacedEdge Chord(Edge edge)
        {
            Spot from = OnCircle(edge.From, radius - (room / 2));
            Spot to = OnCircle(edge.To, radius - (room / 2));
            var middle = new Spot((from.X + to.X) / 2, (from.Y + to.Y) / 2);
            return new PlacedEdge(edge, [from, middle, middle, to], edge.Label.Length > 0 ? middle : null);
        }

        PlacedNode[] nodes = [.. graph.Nodes.Select((node, i) => new PlacedNode(node, texts[i], OnCircle(i, radius)))];
        return new Placement(size, size, nodes, Array.ConvertAll(graph.Edges, Chord));
    }
}
