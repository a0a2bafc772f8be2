using Cloud.Core.Reporting.Charts;
using Cloud.Core.Reporting.Graphs;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Reporting;

/// <summary>A page about several results: the graph and the direct links, with the rest folded away.</summary>
internal sealed class ScreenHtml
{
    private const int LeadingPairs = 6;
    private const int MostOpenWarnings = 3;

    private readonly IReadOnlyList<InferenceResult> _results;
    private readonly InferenceResult[] _links;
    private readonly ReportedConfounder[] _causes;
    private readonly InferenceResult[] _leading;

    // The pairs that have a section: the leading ones, then one within the fold of each leading hidden cause.
    private readonly InferenceResult[] _charted;
    private readonly Overview _overview;

    private ScreenHtml(IReadOnlyList<InferenceResult> results)
    {
        _results = results;
        _links = [.. results.Where(Findings.IsPairLink)];
        _causes = ReportedConfounder.In(results);
        _leading = [.. (results.Any(Findings.IsDirectLink) ? _links : results).Take(LeadingPairs)];
        _charted = [.. _leading, .. _causes.Take(LeadingPairs).SelectMany(cause => cause.Pairs.Take(1))];
        _overview = new Overview(results);
    }

    public static Markup Of(IReadOnlyList<InferenceResult> results, CancellationToken cancellation) =>
        new ScreenHtml(results).Body(cancellation);

    public static Markup Statement(ReportedConfounder cause) =>
        Markup.Of($"""<p class="cause">{Finding(cause.Group, cause.Summary)}</p>""");

    private static Markup Finding(InferenceResult result) => Finding(result.Group, result.Summary);

    private static Markup Finding(string? group, string summary) =>
        group is null ? Markup.Of($"{summary}") : Markup.Of($"{group}: {summary}");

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

    private Markup Body(CancellationToken cancellation)
    {
        IEnumerable<InferenceResult> unexplained = _results.Where(result => !result.IsIndirect());
        string[] warnings = [.. unexplained.SelectMany(result => result.Warnings).Distinct()];
        return Markup.Of(
            $"""
            {SharesHtml.Of(_results)}{Figures.Graph(ResultGraph.Of(_results), cancellation)}
            {OverTime()}
            <h2>Direct links</h2>
            {Warnings(warnings)}
            {DirectLinks()}
            {Folded([.. _results.Where(Findings.IsIndirect)], "related only through other columns")}
            {Folded([.. _results.Where(Findings.IsUnlinked)], "with no link found")}
            {Leading()}
            """
        );
    }

    private Markup DirectLinks()
    {
        if (_links.Length == 0 && _causes.Length == 0)
        {
            return Markup.Of($"<p>None of these pairs is linked directly.</p>");
        }

        Markup table = _links.Length > 0 ? Table(_links) : Markup.Empty;
        return Markup.Join([.. _causes.Select(Cause), table]);
    }

    private Markup Cause(ReportedConfounder cause)
    {
        if (cause.Pairs is not [var leading, ..])
        {
            return Statement(cause);
        }

        int section = Array.IndexOf(_charted, leading);
        Markup charts = section >= 0 ? Section(leading, section) : Markup.Empty;
        string heading = $"{Wording.Count(cause.Pairs.Length, "pair")} of these columns";
        Markup pairs = Fold(heading, Markup.Of($"{Table(cause.Pairs)}{charts}"));
        return Markup.Of($"{Statement(cause)}{pairs}");
    }

    private Markup Leading() =>
        _leading.Length == 0
            ? Markup.Empty
            : Markup.Join([Markup.Of($"<h2>Leading pairs</h2>"), .. _leading.Select(Section)]);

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
        int section = Array.IndexOf(_charted, result);
        Markup finding = Finding(result);
        if (section >= 0)
        {
            finding = Markup.Of($"""<a href="#pair{section}">{finding}</a>""");
        }

        double? confidence = result.Verdict == Relation.Undecided ? null : result.Confidence;
        Markup cells = Markup.Concat(
            $"""<td class="number">{index + 1}</td>""",
            $"<td>{finding}{WarningMark(result)}{HtmlPage.Note(result.SizeSummary())}{Chain(result)}</td>",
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
