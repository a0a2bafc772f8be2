using Cloud.Core.Reporting.Charts;
using Cloud.Core.Reporting.Graphs;

namespace Cloud.Core.Reporting;

/// <summary>The report of a command that gave no results, which takes the place of an earlier night's.</summary>
internal static class EmptyReport
{
    private const string Title = "No results";
    private const string Explanation = "The command gave no results. Its warnings and errors say why.";
    private const double FontSize = 14;
    private const double Margin = 12;

    public static string Render(ReportFormat format) =>
        format switch
        {
            ReportFormat.Html => HtmlPage
                .Frame(Title, Title, note: null, Markup.Of($"<p>{Explanation}</p>"))
                .ToString(),
            ReportFormat.Svg => $"{Picture()}\n",
            ReportFormat.Dot => DotFile.Of(new Graph([], [])),
            ReportFormat.Mermaid => MermaidFile.Of(new Graph([], [])),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    private static Markup Picture()
    {
        var label = ChartLabel.Wrapped([Explanation], FontSize, Palette.PageWidth - (2 * Margin));
        return Palette.Canvas(Palette.PageWidth, label.Height + (2 * Margin), Title, label.Draw(Margin, Margin));
    }
}
