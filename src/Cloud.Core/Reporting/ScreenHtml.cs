using Cloud.Core.Inference;
using Cloud.Core.Reporting.Charts;

namespace Cloud.Core.Reporting;

/// <summary>A page about several results: the graph and the direct links, with the rest folded away.</summary>
internal sealed class ScreenHtml
{
    private const int LeadingPairs = 6;
    private const int MostOpenWarnings = 3;

    private readonly IReadOnlyList<InferenceResult> _results;
    private readonly InferenceResult[] _leading;
    private readonly Overview _overview;

    private ScreenHtml(IReadOnlyList<InferenceResult> results)
    {
        _results = results;
        InferenceResult[] direct = [.. results.Where(Findings.IsDirectLink)];
        _leading = [.. (direct.Length > 0 ? direct : results).Take(LeadingPairs)];
        _overview = new Overview(results);
    }

    public static Markup Of(IReadOnlyList<InferenceResult> results) => new ScreenHtml(results).Body();

    private static Markup Finding(InferenceResult result) =>
        result.Group is null ? Markup.Of($"{result.Summary}") : Markup.Of($"{result.Group}: {result.Summary}");

    private static Markup WarningMark(InferenceResult result) =>
        result.Warnings.Count == 0
            ? Markup.Empty
            : Markup.Of($""" <abbr title="{string.Join(' ', result.Warnings)}">(!)</abbr>""");

    private static Markup Warnings(string[] warnings)
    {
        Markup list = PairHtml.Warnings(warnings);
        return warnings.Length <= MostOpenWarnings
            ? list
            : Fold($"{Wording.Count(warnings.Length, "warning")} about the pairs marked (!)", list);
    }

    private static Markup Fold(string heading, Markup content) =>
        Markup.Of($"<details><summary>{heading}</summary>{content}</details>");

    private static Markup Chain(InferenceResult result)
    {
        if (result.Route is not [var first, ..])
        {
            return Markup.Empty;
        }

        IEnumerable<string> steps = result.Route.Select(step => $" {Sign(step)} {step.Y}");
        return Markup.Of($"<small>{first.X}{string.Concat(steps)}</small>");
    }

    private static string Sign(RouteStep step) =>
        step.Verdict switch
        {
            Relation.XCausesY => "→",
            Relation.YCausesX => "←",
            Relation.Confounded => "↔",
            _ => "—",
        };

    private Markup Body()
    {
        InferenceResult[] direct = [.. _results.Where(Findings.IsDirectLink)];
        IEnumerable<InferenceResult> unexplained = _results.Where(result => !result.IsIndirect());
        string[] warnings = [.. unexplained.SelectMany(result => result.Warnings).Distinct()];
        return Markup.Of(
            $"""
            {Figures.Graph(_results)}
            {OverTime()}
            <h2>Direct links</h2>
            {Warnings(warnings)}
            {(direct.Length > 0 ? Table(direct) : Markup.Of($"<p>None of these pairs is linked directly.</p>"))}
            {Folded([.. _results.Where(Findings.IsIndirect)], "related only through other columns")}
            {Folded([.. _results.Where(Findings.IsUnlinked)], "with no link found")}
            <h2>Leading pairs</h2>
            {Markup.Join(_leading.Select(Section))}
            """
        );
    }

    private Markup OverTime()
    {
        if (_overview.Chart is not { } chart)
        {
            return Markup.Empty;
        }

        return Markup.Of($"<h2>Over time</h2>{Figures.OverTime(chart, "time")}{HtmlPage.Note(_overview.Note)}");
    }

    private Markup Folded(InferenceResult[] results, string what) =>
        results.Length == 0 ? Markup.Empty : Fold($"{Wording.Count(results.Length, "pair")} {what}", Table(results));

    private Markup Table(InferenceResult[] results)
    {
        Markup headings = Markup.Concat(
            $"""<th class="number">#</th>""",
            $"<th>Finding</th>",
            $"""<th class="number">Sure</th>""",
            $"""<th class="number" title="How much one column says about the other">Bits per row</th>"""
        );
        return Markup.Of(
            $"""
            <table>
            <thead><tr>{headings}</tr></thead>
            <tbody>
            {Markup.Join(results.Select(Row))}
            </tbody>
            </table>
            """
        );
    }

    private Markup Row(InferenceResult result, int index)
    {
        int section = Array.IndexOf(_leading, result);
        Markup finding = Finding(result);
        if (section >= 0)
        {
            finding = Markup.Of($"""<a href="#pair{section}">{finding}</a>""");
        }

        double? confidence = result.Verdict == Relation.Undecided ? null : result.Confidence;
        Markup cells = Markup.Concat(
            $"""<td class="number">{index + 1}</td>""",
            $"<td>{finding}{WarningMark(result)}{Chain(result)}</td>",
            $"""<td class="number">{confidence:0%}</td>""",
            $"""<td class="number">{result.Strength:0.000}</td>"""
        );
        return Markup.Of($"<tr>{cells}</tr>");
    }

    private Markup Section(InferenceResult result, int index)
    {
        Markup pair = PairHtml.Of(result, index, showsTime: !_overview.Shows(result));
        return Markup.Of($"""<section id="pair{index}"><h3>{Finding(result)}</h3>{pair}</section>""");
    }
}
