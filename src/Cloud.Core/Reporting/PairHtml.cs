using Cloud.Core.Reporting.Charts;

namespace Cloud.Core.Reporting;

/// <summary>The part of a page that is about one pair: its facts, warnings, charts and codelengths.</summary>
internal static class PairHtml
{
    /// <summary>The bars span at least this, so that a near tie does not look like a wide gap.</summary>
    private const double LeastBarBits = 1;

    /// <param name="result">The pair.</param>
    /// <param name="number">Tells it from the other pairs on the page.</param>
    /// <param name="showsTime">A series gets its chart over time here.</param>
    public static Markup Of(InferenceResult result, int number, bool showsTime)
    {
        TimeChart? series = showsTime ? TimeChart.Of(result) : null;
        Markup overTime = series is null ? Markup.Empty : Figures.OverTime(series, Wording.Line($"t{number}"));
        IEnumerable<Markup> figures = PairChart
            .Both(result)
            .Select((chart, i) => Figure(chart, Wording.Line($"p{number}-{i}")));
        return Markup.Of(
            $"""
            {Effect(result)}<dl>{Facts(result)}</dl>
            {Warnings(result.Warnings)}
            {overTime}
            <div class="charts">{Markup.Join(figures)}</div>
            {Lengths(result)}
            """
        );
    }

    public static Markup Warnings(IReadOnlyList<string> warnings)
    {
        if (warnings.Count == 0)
        {
            return Markup.Empty;
        }

        IEnumerable<Markup> items = warnings.Select(warning =>
            Markup.Of($"<li><strong>Warning:</strong> {warning}</li>")
        );
        return Markup.Of($"""<ul class="warnings">{Markup.Join(items)}</ul>""");
    }

    private static Markup Effect(InferenceResult result) =>
        result.SizeSummary() is { } size ? Markup.Of($"<p>{size}</p>") : Markup.Empty;

    private static Markup Facts(InferenceResult result)
    {
        bool showsChances = result is { Verdict: Relation.Undecided, Chances: not null };
        string? confidence =
            !showsChances && result.Confidence is { } chance
                ? Wording.Line($"{chance:0%} for {result.BestModel}")
                : null;
        string dropped = result.DroppedRowCount > 0 ? Wording.Line($" ({result.DroppedRowCount:N0} left out)") : "";
        (string Name, object? Value)[] facts =
        [
            ("X", result.X),
            ("Y", result.Y),
            ("Verdict", result.Verdict),
            ("Confidence", confidence),
            ("Chances", showsChances ? result.Chances : null),
            ("Best model", result.BestModelNote),
            ("Next step", result.NextStep),
            ("Not ruled out", string.Join(", ", result.Plausible)),
            ("Rows", Wording.Line($"{result.RowCount:N0}{dropped}")),
            ("Group", result.Group),
            ("Resamples", result.Bootstrap),
            ("Method", result.Method),
        ];
        return HtmlPage.Facts(facts);
    }

    private static Markup Figure(PairChart chart, string id)
    {
        Markup picture = Palette.Canvas(PairChart.Width, PairChart.Height, chart.Title, chart.Draw(id));
        return Markup.Of($"<figure>{picture}<figcaption>{chart.Caption}</figcaption></figure>");
    }

    private static Markup Lengths(InferenceResult result)
    {
        double[] bits = [.. result.Codelengths.Select(row => row.Bits).DefaultIfEmpty()];
        double best = bits.Min();
        double worst = Math.Max(best + LeastBarBits, bits.Max());
        IEnumerable<Markup> rows = result.Codelengths.Select(row => LengthRow(result, row, best, worst));
        return Markup.Of(
            $"""
            <table>
            <thead><tr><th>Hypothesis</th><th class="number">Extra bits</th><th>Shorter is better</th></tr></thead>
            <tbody>{Markup.Join(rows)}</tbody>
            </table>
            """
        );
    }

    private static Markup LengthRow(InferenceResult result, Codelength row, double best, double worst)
    {
        double extraBits = row.Bits - best;
        string extra = row.Bits == best ? "best" : Wording.Line($"+{extraBits:N1}");
        double percent = 100 * extraBits / (worst - best);
        Markup cells = Markup.Concat(
            $"<td>{Hypothesis(result, row.Model)}<small>{row.Family}</small></td>",
            $"""<td class="number">{extra}</td>""",
            $"""<td class="bar"><span style="width:{percent:0.#}%"></span></td>"""
        );
        return Markup.Of($"<tr>{cells}</tr>");
    }

    private static string Hypothesis(InferenceResult result, Relation? model) =>
        model switch
        {
            Relation.XCausesY => $"{result.X} drives {result.Y}",
            Relation.YCausesX => $"{result.Y} drives {result.X}",
            Relation.Independent => "No relation",
            _ => "A hidden cause",
        };
}
