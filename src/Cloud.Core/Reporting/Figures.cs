using Cloud.Core.Reporting.Charts;
using Cloud.Core.Reporting.Graphs;

namespace Cloud.Core.Reporting;

/// <summary>
/// Wide pictures on a page. They shrink with it while their text stays legible, and then scroll. Where it helps, a
/// second drawing takes their place on a phone.
/// </summary>
internal static class Figures
{
    private const double LeastScale = 0.65;
    private const int PhoneWidth = 420;

    /// <summary>A larger graph is too wide for a phone whichever way it runs.</summary>
    private const int MostNodesOnPhone = 20;

    public static Markup Graph(Graph graph, CancellationToken cancellation)
    {
        Markup Drawn(string id, double room)
        {
            var drawing = new GraphDrawing(graph, id, room, note: null, cancellation);
            return Scrolling(drawing.Picture, drawing.Width);
        }

        Markup wide = Drawn("graph", Palette.PageWidth);
        return graph.Nodes.Length > MostNodesOnPhone ? wide : ByScreen(wide, Drawn("graph-phone", PhoneWidth));
    }

    public static Markup OverTime(TimeChart chart, string id)
    {
        Markup Drawn(string name, int width)
        {
            Markup picture = Palette.Canvas(width, chart.Height, "The columns over time", chart.Draw(name, width));
            return Scrolling(picture, width);
        }

        return ByScreen(Drawn(id, Palette.PageWidth), Drawn($"{id}-phone", PhoneWidth));
    }

    public static Markup Scrolling(Markup picture, double width) =>
        Markup.Of($"""<div class="wide" style="--least:{LeastScale * width:0}px">{picture}</div>""");

    private static Markup ByScreen(Markup wide, Markup narrow) =>
        Markup.Of($"""<div class="desk">{wide}</div><div class="phone">{narrow}</div>""");
}
