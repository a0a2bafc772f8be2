namespace Cloud.Core.Reporting.Incidents;

/// <summary>
/// A page about an incident: the likeliest root, the columns over time, the way to the target, and the ranking.
/// </summary>
internal sealed class IncidentHtml(IncidentStory story, CancellationToken cancellation)
{
    private const int MostOpenRows = 10;
    private const int MostSimilarShown = 3;

    public Markup Page()
    {
        RootCauseResult first = story.Leading[0];
        string title = first.Target is { } target ? $"What moved {target}" : "What started the incident";
        string label = first.Rank == 1 ? "Likeliest root" : Wording.Line($"Suspect {first.Rank}");
        string[] warnings = [.. story.Leading.SelectMany(result => result.Warnings).Distinct().Select(story.Shorten)];
        Markup body = Markup.Of(
            $"""
            <p class="cause">{label}: {story.Shorten(first.Summary)}</p>
            {PairHtml.Warnings(warnings)}
            {OverTime()}
            {Paths()}
            <h2>All that changed</h2>
            {Ranking()}
            """
        );
        return HtmlPage.Frame(title, story.Shorten(title), story.Note, body);
    }

    private Markup OverTime()
    {
        if (story.Chart() is not { } chart)
        {
            return HtmlPage.Note("These results carry no charts, as after JSON. Export-Clixml keeps them.");
        }

        Markup legend = HtmlPage.Note("An upright line marks where a column changed.");
        return Markup.Of($"<h2>Over time</h2>{legend}{Figures.OverTime(chart, "time")}");
    }

    private Markup Paths() =>
        story.Graph() is { Edges.Length: > 0 } graph
            ? Markup.Of($"<h2>How it spread</h2>{Figures.Graph(graph, cancellation)}")
            : Markup.Empty;

    private Markup Ranking() =>
        HtmlPage.Folded<RootCauseResult>([.. story.Results], MostOpenRows, "further column", Table);

    private Markup Table(IEnumerable<RootCauseResult> results) =>
        Markup.Of(
            $"""
            <table>
            <thead><tr><th class="number">#</th><th>Change</th><th class="number">Confidence</th></tr></thead>
            <tbody>
            {Markup.Join(results.Select(Row))}
            </tbody>
            </table>
            """
        );

    /// <summary>A stored result may have no confidence, and then shows its bits.</summary>
    private static string Weight(RootCauseResult result) =>
        result.Confidence is { } chance ? Wording.Line($"{chance:0%}") : Wording.Line($"{result.Bits:0.0} bits");

    private string SimilarTo(RootCauseResult result) =>
        result.SimilarColumns.Count == 0
            ? ""
            : $" Also {Wording.List(result.SimilarColumns.Select(story.Shorten), MostSimilarShown)}.";

    private Markup Row(RootCauseResult result) =>
        Markup.Concat(
            $"""<tr><td class="number">{result.Rank}</td>""",
            $"<td>{story.Shorten(result.Summary)}{SimilarTo(result)}</td>",
            $"""<td class="number">{Weight(result)}</td></tr>"""
        );
}
