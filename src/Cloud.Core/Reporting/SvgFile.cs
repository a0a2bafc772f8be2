using Cloud.Core.Reporting.Charts;
using Cloud.Core.Reporting.Graphs;

namespace Cloud.Core.Reporting;

/// <summary>One picture: the charts of a pair, or the graph of several.</summary>
internal static class SvgFile
{
    private const int Width = 2 * PairChart.Width;
    private const double NoteFontSize = 12;
    private const double NoteMargin = 8;

    public static Markup Of(IReadOnlyList<InferenceResult> results, CancellationToken cancellation)
    {
        var names = new ShortNames(results);
        return names.Results is [var only]
            ? Charts(only, description: results[0].Summary)
            : new GraphDrawing(
                ResultGraph.Of(names.Results),
                "graph",
                Palette.PageWidth,
                names.Note,
                cancellation
            ).Picture;
    }

    private static Markup Charts(InferenceResult result, string description)
    {
        if (PairChart.Both(result) is not [var left, var right])
        {
            const string Reason = "it is an independent pair of a screen, or came through JSON";
            const string Advice = "Analyse the pair with Invoke-CloudInference, or export .html.";
            throw new CloudException(CloudError.NoResults, $"This result carries no chart: {Reason}. {Advice}");
        }

        var overTime = TimeChart.Of(result);
        Markup below = overTime is null
            ? Markup.Empty
            : Markup.Of($"""<g transform="translate(0 {PairChart.Height})">{overTime.Draw("t", Width)}</g>""");
        Markup charts = Markup.Concat(
            $"<g>{left.Draw("a")}</g>",
            $"""<g transform="translate({PairChart.Width})">{right.Draw("b")}</g>""",
            $"{below}"
        );
        double height = PairChart.Height + (overTime?.Height ?? 0);
        if (result.AssumedBy.Count == 0)
        {
            return Palette.Canvas(Width, height, description, charts);
        }

        // The picture travels without its page, so it has to say itself what was assumed.
        var note = ChartLabel.Wrapped([result.Summary], NoteFontSize, Width - (2 * NoteMargin));
        Markup noted = Markup.Join([charts, note.Draw(NoteMargin, height)]);
        return Palette.Canvas(Width, height + note.Height + NoteMargin, description, noted);
    }
}
