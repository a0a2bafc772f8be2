namespace Cloud.Core.Reporting.Measurements;

/// <summary>A page about some measurements: what they assume, the warnings, the charts, and each in words.</summary>
internal static class MeasurementHtml
{
    private const int MostOpenNotes = 5;
    private const int MostOpenRows = 20;

    public static Markup Of(MeasurementStory story)
    {
        Markup body = Markup.Of(
            $"""
            {Paragraphs(story.Findings)}{HtmlPage.Folded(
                story.Assumptions,
                MostOpenNotes,
                "further assumption",
                Paragraphs
            )}
            {(story.Results is [var only] ? Facts(only) : Tally(story.Results))}
            {HtmlPage.Folded(Warnings(story.Results), MostOpenNotes, "further warning", PairHtml.Warnings)}
            {Section(story.Histories(), "history")}{Section(story.Changes(), "change")}
            {Section(story.Values(), "value")}
            {Section(story.Curves(), "curve")}
            {InWords(story.Results)}
            """
        );
        return HtmlPage.Frame(story.Title, story.Heading, story.Note, body);
    }

    private static Markup Facts(Measurement result)
    {
        string[] robustness = RobustnessOf(result) is { } sentence ? [sentence] : [];
        Markup facts = HtmlPage.Facts([
            ("Verdict", result.Verdict),
            ("Before", result.Value(result.Before)),
            ("After", result.Value(result.After)),
            (
                result.Low is null ? "Change" : "Change (95% interval)",
                result.Change is null ? null : result.AbsoluteChange()
            ),
            ("Rows", result.Rows()),
            ("Group", result.Group),
        ]);
        return Markup.Of($"{Paragraphs(robustness)}<dl>{facts}</dl>");
    }

    /// <summary>How many results have each verdict.</summary>
    private static Markup Tally(Measurement[] results)
    {
        IEnumerable<(string, object?)> counts = results
            .GroupBy(result => result.Verdict)
            .OrderBy(verdict => verdict.Key is not (ChangeVerdict.Higher or ChangeVerdict.Lower))
            .ThenBy(verdict => verdict.Key)
            .Select(verdict => (verdict.Key.ToString(), (object?)verdict.Count()));
        return Markup.Of($"<dl>{HtmlPage.Facts(counts)}</dl>");
    }

    /// <summary>Each once. One that only some results have says which.</summary>
    private static string[] Warnings(Measurement[] results)
    {
        string Attributed(IGrouping<string, Measurement> warned)
        {
            int others = warned.Count() - 1;
            string more = others > 0 ? Wording.Line($"; and {others:N0} more") : "";
            return others + 1 == results.Length ? warned.Key : $"{warned.Key} ({warned.First().Label()}{more})";
        }

        return
        [
            .. results
                .SelectMany(result => result.Warnings.Distinct().Select(warning => (warning, result)))
                .GroupBy(pair => pair.warning, pair => pair.result)
                .Select(Attributed),
        ];
    }

    private static Markup Section(ChartSection section, string id)
    {
        Markup Figure(Drawing drawing, int place)
        {
            Markup elements = drawing.Elements(Wording.Line($"{id}{place}"));
            Markup picture = Palette.Canvas(drawing.Width, drawing.Height, drawing.Description, elements);
            return Figures.Scrolling(picture, drawing.Width);
        }

        Markup figures = Markup.Join(section.Drawings.Select(Figure));
        return section.Drawings.Length == 0
            ? Markup.Empty
            : Markup.Of($"<h2>{section.Heading}</h2>{HtmlPage.Note(section.Legend)}{figures}");
    }

    /// <summary>A lone result's summary opens its page.</summary>
    private static Markup InWords(Measurement[] results) =>
        results.Length == 1
            ? Markup.Empty
            : Markup.Of($"<h2>In words</h2>{HtmlPage.Folded(results, MostOpenRows, "further result", Table)}");

    private static Markup Table(Measurement[] results) =>
        Markup.Of(
            $"""
            <table>
            <thead><tr><th>Finding</th><th class="number">Verdict</th><th class="number">Rows</th></tr></thead>
            <tbody>
            {Markup.Join(results.Select(Row))}
            </tbody>
            </table>
            """
        );

    private static Markup Row(Measurement result)
    {
        Markup dropped = result is EffectResult { DroppedRowCount: > 0 and var count }
            ? HtmlPage.Note(Wording.Line($"{count:N0} dropped"))
            : Markup.Empty;

        // A comparison's summary names its group.
        string finding = (result as ComparisonResult)?.Finding() ?? result.GroupPrefix() + result.Summary;
        return Markup.Concat(
            $"<tr><td>{finding}{HtmlPage.Note(RobustnessOf(result))}</td>",
            $"""<td class="number">{result.Verdict}</td><td class="number">{result.RowCount:N0}{dropped}</td></tr>"""
        );
    }

    private static string? RobustnessOf(Measurement result) => (result as EffectResult)?.RobustnessSentence();

    private static Markup Paragraphs(string[] texts) => Markup.Join(texts.Select(text => Markup.Of($"<p>{text}</p>")));
}
