namespace Cloud.Core.Reporting.Graphs;

/// <summary>In pixels, from the top left.</summary>
internal readonly record struct Spot(double X, double Y);

internal sealed record PlacedNode(Node Node, TextBlock Text, Spot Centre);

/// <param name="Edge">What is drawn.</param>
/// <param name="Curve">The start, and then two control points and an end for each cubic Bézier segment.</param>
/// <param name="LabelCentre">Null if the edge has no label.</param>
internal sealed record PlacedEdge(Edge Edge, Spot[] Curve, Spot? LabelCentre);

/// <summary>Where the nodes and edges of one connected graph go.</summary>
internal sealed record Placement(double Width, double Height, PlacedNode[] Nodes, PlacedEdge[] Edges);
