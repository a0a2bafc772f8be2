using Cloud.Core.Reporting.Graphs;

namespace Cloud.Core.Reporting;

/// <summary>One self-contained page, with no script and no use of the network.</summary>
internal static class HtmlPage
{
    public static Markup Of(IReadOnlyList<InferenceResult> results, CancellationToken cancellation)
    {
        var names = new ShortNames(results);
        Markup body = names.Results is [var only]
            ? Pair(only, cancellation)
            : ScreenHtml.Of(names.Results, cancellation);
        return Frame(Title(results), Title(names.Results), names.Note, body);
    }

    /// <summary>The heading may have shorter names than the title.</summary>
    public static Markup Frame(string title, string heading, string? note, Markup body) =>
        Markup.Of(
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
            <h1>{heading}</h1>
            {Note(note)}
            {body}
            <footer>Made by Cloud from observed data, which can suggest a cause but never prove one.</footer>
            </main>
            </body>
            </html>

            """
        );

    public static Markup Note(string? text) => text is null ? Markup.Empty : Markup.Of($"<small>{text}</small>");

    /// <summary>The items of a description list. A fact with no value is left out.</summary>
    public static Markup Facts(IEnumerable<(string Name, object? Value)> facts) =>
        Markup.Join(
            facts
                .Where(fact => fact.Value is not null)
                .Select(fact => Markup.Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"))
        );

    /// <summary>The first items, and the rest folded away under their count.</summary>
    public static Markup Folded<T>(T[] items, int mostOpen, string noun, Func<T[], Markup> show)
    {
        if (items.Length <= mostOpen)
        {
            return show(items);
        }

        return Markup.Concat(
            $"{show(items[..mostOpen])}",
            $"<details><summary>{Wording.Count(items.Length - mostOpen, noun)}</summary>",
            $"{show(items[mostOpen..])}</details>"
        );
    }

    private static Markup Pair(InferenceResult result, CancellationToken cancellation)
    {
        bool involvesOthers = result.IsIndirect() || result.IsInHiddenGroup();
        Markup graph = involvesOthers ? Figures.Graph(ResultGraph.Of([result]), cancellation) : Markup.Empty;
        Markup cause = Markup.Join(ReportedConfounder.In([result]).Select(ScreenHtml.Statement));
        return Markup.Of($"{SharesHtml.Of([result])}{graph}{cause}{PairHtml.Of(result, 0, showsTime: true)}");
    }

    private static string Title(IReadOnlyList<InferenceResult> results)
    {
        if (results is [var only])
        {
            return only.Summary;
        }

        if (results.Target() is { } target)
        {
            return $"What is related to {target}";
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
}
