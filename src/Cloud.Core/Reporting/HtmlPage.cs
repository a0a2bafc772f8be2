namespace Cloud.Core.Reporting;

/// <summary>One self-contained page, with no script and no use of the network.</summary>
internal static class HtmlPage
{
    private const int LeadingPairs = 6;

    public static Markup Of(IReadOnlyList<InferenceResult> results)
    {
        using var css = new StreamReader(
            typeof(HtmlPage).Assembly.GetManifestResourceStream("Cloud.Core.Reporting.Report.css")!
        );
        string title = results is [var only]
            ? only.Summary
            : $"Relations among {Wording.Count(results.SelectMany(result => new[] { result.X, result.Y }).Distinct().Count(), "column")}";
        return Markup.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>{Markup.Trusted(css.ReadToEnd())}</style>
            </head>
            <body>
            <main>
            <h1>{title}</h1>
            {(results.Count == 1 ? Pair(results[0], 0) : Screen(results))}
            <footer>Made by Cloud from observed data, which can suggest a cause but never prove one.</footer>
            </main>
            </body>
            </html>

            """
        );
    }

    private static Markup Screen(IReadOnlyList<InferenceResult> results)
    {
        static Markup Row(InferenceResult result, int i) =>
            Markup.Of(
                $"""
                <tr><td class="number">{i + 1}</td><td>{Sentence(result, i < LeadingPairs ? i : null)}{(
                    result.Warnings.Count > 0
                        ? Markup.Of($""" <abbr title="{string.Join(' ', result.Warnings)}">(!)</abbr>""")
                        : Markup.Empty
                )}</td><td class="number">{(
                    result.Verdict == Relation.Undecided ? null : result.Confidence
                ):0%}</td><td class="number">{result.Strength:0.000}</td></tr>
                """
            );
        return Markup.Of(
            $"""
            <h2>Direct links</h2>
            <div class="graph">{GraphDrawing.Draw(new Graph(results))}</div>
            <h2>All pairs</h2>
            <table>
            <thead><tr><th class="number">#</th><th>Finding</th><th class="number">Sure</th><th class="number">Bits per row</th></tr></thead>
            <tbody>
            {Markup.Join(results.Select(Row))}
            </tbody>
            </table>
            {Warnings([
                .. results.Where(result => result.Via.Count == 0).SelectMany(result => result.Warnings).Distinct(),
            ])}
            <h2>Leading pairs</h2>
            {Markup.Join(
                results.Take(LeadingPairs).Select(
                    (result, i) =>
                        Markup.Of(
                            $"""<section id="pair{i}"><h3>{Sentence(result, null)}</h3>{Pair(result, i)}</section>"""
                        )
                )
            )}
            """
        );
    }

    private static Markup Sentence(InferenceResult result, int? section) =>
        (result.Group is null ? result.Summary : $"{result.Group}: {result.Summary}") is var text && section is null
            ? Markup.Of($"{text}")
            : Markup.Of($"""<a href="#pair{section}">{text}</a>""");

    private static Markup Pair(InferenceResult result, int number)
    {
        (string Name, object? Value)[] facts =
        [
            ("Verdict", result.Verdict),
            (
                "Confidence",
                result.Confidence is { } confidence ? Wording.Line($"{confidence:0%} for {result.BestModel}") : null
            ),
            ("Not ruled out", string.Join(", ", result.Plausible)),
            (
                "Rows",
                Wording.Line($"{result.RowCount:N0}")
                    + (result.DroppedRowCount > 0 ? Wording.Line($" ({result.DroppedRowCount:N0} left out)") : "")
            ),
            ("Group", result.Group),
            ("Resamples", result.Bootstrap),
            ("Method", result.Method),
        ];
        IEnumerable<Markup> charts = Report
            .Charts(result)
            .Select(
                (chart, i) =>
                    Markup.Of(
                        $"""
                        <figure>{Palette.Canvas(
                            PairChart.Width,
                            PairChart.Height,
                            chart.Title,
                            chart.Draw(Wording.Line($"p{number}-{i}"))
                        )}<figcaption>{chart.Caption}</figcaption></figure>
                        """
                    )
            );
        return Markup.Of(
            $"""
            <dl>{Markup.Join(
                facts.Where(fact => fact.Value is not null).Select(fact =>
                    Markup.Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>")
                )
            )}</dl>
            {Warnings(result.Warnings)}
            <div class="charts">{Markup.Join(charts)}</div>
            {Lengths(result)}
            """
        );
    }

    private static Markup Warnings(IReadOnlyList<string> warnings) =>
        warnings.Count == 0
            ? Markup.Empty
            : Markup.Of(
                $"""<ul class="warnings">{Markup.Join(warnings.Select(warning => Markup.Of($"<li><b>Warning:</b> {warning}</li>")))}</ul>"""
            );

    private static Markup Lengths(InferenceResult result)
    {
        double best = result.Codelengths.Select(row => row.Bits).DefaultIfEmpty().Min(),
            worst = Math.Max(best + 1, result.Codelengths.Select(row => row.Bits).DefaultIfEmpty().Max());
        string Name(Codelength row) =>
            row.Model switch
            {
                Relation.XCausesY => $"{result.X} drives {result.Y}",
                Relation.YCausesX => $"{result.Y} drives {result.X}",
                Relation.Independent => "No relation",
                _ => "A hidden cause",
            };
        Markup Row(Codelength row) =>
            Markup.Of(
                $"""
                <tr><td>{Name(row)}<small>{row.Family}</small></td><td class="number">{(
                    row.Bits == best ? "best" : Wording.Line($"+{row.Bits - best:N1}")
                )}</td><td class="bar"><span style="width:{100
                    * (row.Bits - best)
                    / (worst - best):0.#}%"></span></td></tr>
                """
            );
        return Markup.Of(
            $"""
            <table>
            <thead><tr><th>Hypothesis</th><th class="number">Extra bits</th><th>Shorter is better</th></tr></thead>
            <tbody>{Markup.Join(result.Codelengths.Select(Row))}</tbody>
            </table>
            """
        );
    }
}
