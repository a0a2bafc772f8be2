using System.Text;
using Cloud.Core.Reporting;

namespace Cloud.Core;

/// <summary>The kinds of report.</summary>
public enum ReportFormat
{
    /// <summary>A self-contained page.</summary>
    Html = 1,

    /// <summary>The chart of one pair, or the graph of several.</summary>
    Svg,

    /// <summary>The graph, for Graphviz.</summary>
    Dot,

    /// <summary>The graph, for Mermaid.</summary>
    Mermaid,
}

/// <summary>Presents results as a page, a picture or a graph file.</summary>
public static class Report
{
    /// <summary>The text of a report.</summary>
    /// <exception cref="CloudException">There are no results, or a chart is asked for of a result that carries none.</exception>
    public static string Render(IReadOnlyList<InferenceResult> results, ReportFormat format)
    {
        ArgumentNullException.ThrowIfNull(results);
        return results.Count == 0
            ? throw new CloudException(
                CloudError.NoResults,
                $"There are no results to report. If a screen found nothing, -All gives its independent pairs."
            )
            : format switch
            {
                ReportFormat.Html => HtmlPage.Of(results).ToString(),
                ReportFormat.Svg =>
                    $"{(results is [var only] ? Picture(only) : GraphDrawing.Draw(new Graph(results)))}\n",
                ReportFormat.Dot => new Graph(results).ToDot(),
                ReportFormat.Mermaid => new Graph(results).ToMermaid(),
                _ => throw new ArgumentOutOfRangeException(nameof(format)),
            };
    }

    /// <summary>Writes a report in the format that the extension names. A failure leaves any file already there as it was.</summary>
    /// <exception cref="CloudException">The extension is unknown, the report cannot be made, or the file cannot be written.</exception>
    public static void Save(IReadOnlyList<InferenceResult> results, string path, bool overwrite = true)
    {
        string text = Render(results, FormatOf(path)),
            draft = "";
        CheckTarget(path, overwrite);
        try
        {
            // Written beside the real file, even behind a link, so that the last step is a rename.
            string target = File.Exists(path)
                ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path
                : path;
            draft = Path.Join(Path.GetDirectoryName(Path.GetFullPath(target)), $".{Guid.NewGuid():N}.tmp");
            File.WriteAllBytes(draft, Encoding.UTF8.GetBytes(text));
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new CloudException(
                CloudError.WriteFailed,
                $"'{path}' could not be written, and is as it was. {(error is DirectoryNotFoundException ? "Create its folder first." : error.Message)}",
                error
            );
        }
    }

    internal static ReportFormat FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".HTML" or ".HTM" => ReportFormat.Html,
            ".SVG" => ReportFormat.Svg,
            ".DOT" or ".GV" => ReportFormat.Dot,
            ".MMD" => ReportFormat.Mermaid,
            _ => throw new CloudException(
                CloudError.UnknownFormat,
                $"The extension of '{path}' names no format. Use .html, .svg, .dot or .mmd."
            ),
        };

    internal static void CheckTarget(string path, bool overwrite)
    {
        if (File.Exists(path) && (!overwrite || File.GetAttributes(path).HasFlag(FileAttributes.ReadOnly)))
        {
            throw overwrite
                ? new CloudException(
                    CloudError.WriteFailed,
                    $"'{path}' is read-only. Choose another path, or make it writable."
                )
                : new CloudException(
                    CloudError.FileExists,
                    $"'{path}' exists. Choose another path, or leave out -NoClobber."
                );
        }
    }

    internal static PairChart[] Charts(InferenceResult result) =>
        result.Sketch is { } sketch
            ? [new(result, sketch, Relation.XCausesY), new(result, sketch, Relation.YCausesX)]
            : [];

    private static Markup Picture(InferenceResult result) =>
        Charts(result) is [var left, var right]
            ? Palette.Canvas(
                2 * PairChart.Width,
                PairChart.Height,
                result.Summary,
                Markup.Of(
                    $"""<g>{left.Draw("a")}</g><g transform="translate({PairChart.Width})">{right.Draw("b")}</g>"""
                )
            )
            : throw new CloudException(
                CloudError.NoResults,
                $"This result carries no chart: it is an independent pair of a screen, or came through JSON. Analyse the pair with Invoke-CloudInference, or export .html."
            );
}
