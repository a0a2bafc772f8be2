namespace Cloud.Core.Reporting;

/// <summary>One self-contained page, with no script and no use of the network.</summary>
internal static class HtmlPage
{
    private const int LeadingPairs = 6;

    public static Markup Of(IReadOnlyList<InferenceResult> results)
    {
        string title = Title(results);
        Markup body = results.Count == 1 ? PairHtml.Of(results[0], 0) : Screen(results);
        return Markup.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>{StyleSheet()}</style>
            </head>
            <body>
            <main>
            <h1>{title}</h1>
            {body}
            <footer>Made by Cloud from observed data, which can suggest a cause but never prove one.</footer>
            </main>
            </body>
            </html>

            """
        );
    }

    private static string Title(IReadOnlyList<InferenceResult> results)
    {
        if (results is [var only])
        {
            return only.Summary;
        }

        int columns = results.SelectMany(result => new[] { result.X, result.Y }).Distinct().Count();
        return $"Relations among {Wording.Count(columns, "column")}";
    }

    private static Markup StyleSheet()
    {
        Stream resource = typeof(HtmlPage).Assembly.GetManifestResourceStream("Cloud.Core.Reporting.Report.css")!;
        using var reader = new StreamReader(resource);
        return Markup.Trusted(reader.ReadToEnd());
    }

    private static Markup Screen(IReadOnlyList<InferenceResult> results)
    {
        Markup headings = Markup.Concat(
            $"""<th class="number">#</th>""",
            $"<th>Finding</th>",
            $"""<th class="number">Sure</th>""",
            $"""<th class="number">Bits per row</th>"""
        );
        IEnumerable<InferenceResult> direct = results.Where(result => result.Via.Count == 0);
        string[] warnings = [.. direct.SelectMany(result => result.Warnings).Distinct()];
        return Markup.Of(
            $"""
            <h2>Direct links</h2>
            <div class="graph">{GraphDrawing.Draw(new Graph(results))}</div>
            <h2>All pairs</h2>
            <table>
            <thead><tr>{headings}</tr></thead>
            <tbody>
            {Markup.Join(results.Select(Row))}
            </tbody>
            </table>
            {PairHtml.Warnings(warnings)}
            <h2>Leading pairs</h2>
            {Markup.Join(results.Take(LeadingPairs).Select(Section))}
            """
        );
    }

    private static Markup Row(InferenceResult result, int index)
    {
        Markup finding = Finding(result);
        if (index < LeadingPairs)
        {
            finding = Markup.Of($"""<a href="#pair{index}">{finding}</a>""");
        }

        double? confidence = result.Verdict == Relation.Undecided ? null : result.Confidence;
        Markup cells = Markup.Concat(
            $"""<td class="number">{index + 1}</td>""",
            $"<td>{finding}{WarningMark(result)}</td>",
            $"""<td class="number">{confidence:0%}</td>""",
            $"""<td class="number">{result.Strength:0.000}</td>"""
        );
        return Markup.Of($"<tr>{cells}</tr>");
    }

    private static Markup WarningMark(InferenceResult result) =>
        result.Warnings.Count == 0
            ? Markup.Empty
            : Markup.Of($""" <abbr title="{string.Join(' ', result.Warnings)}">(!)</abbr>""");

    private static Markup Section(InferenceResult result, int index) =>
        Markup.Of($"""<section id="pair{index}"><h3>{Finding(result)}</h3>{PairHtml.Of(result, index)}</section>""");

    private static Markup Finding(InferenceResult result) =>
        result.Group is null ? Markup.Of($"{result.Summary}") : Markup.Of($"{result.Group}: {result.Summary}");
}
