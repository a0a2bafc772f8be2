using System.Text;
using Cloud.Core.Reporting;
using Cloud.Core.Reporting.Graphs;

namespace Cloud.Core;

/// <summary>Presents results as a page, a picture or a graph file.</summary>
public static class Report
{
    /// <summary>The text of a report.</summary>
    /// <exception cref="CloudException">
    /// There are no results, or a chart is asked for of a result that carries none.
    /// </exception>
    public static string Render(IReadOnlyList<InferenceResult> results, ReportFormat format) =>
        Render(results, format, CancellationToken.None);

    /// <inheritdoc cref="Render(IReadOnlyList{InferenceResult}, ReportFormat)"/>
    public static string Render(
        IReadOnlyList<InferenceResult> results,
        ReportFormat format,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(results);
        if (results.Count == 0)
        {
            throw new CloudException(
                CloudError.NoResults,
                $"There are no results to report. For Find-CloudRelation, -All gives the independent pairs too."
            );
        }

        return format switch
        {
            ReportFormat.Html => HtmlPage.Of(results, cancellation).ToString(),
            ReportFormat.Svg => $"{SvgFile.Of(results, cancellation)}\n",
            ReportFormat.Dot => DotFile.Of(ResultGraph.Of(results)),
            ReportFormat.Mermaid => MermaidFile.Of(ResultGraph.Of(results)),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <summary>
    /// Writes a report in the format that the extension names. A failure leaves any file already there as it was.
    /// </summary>
    /// <exception cref="CloudException">
    /// The extension is unknown, the report cannot be made, or the file cannot be written.
    /// </exception>
    public static void Save(IReadOnlyList<InferenceResult> results, string path, bool overwrite = true) =>
        Write(Render(results, FormatOf(path)), path, overwrite);

    /// <summary>Why the program that shows a report would refuse it.</summary>
    internal static IEnumerable<string> Warnings(IReadOnlyList<InferenceResult> results, ReportFormat format) =>
        format == ReportFormat.Mermaid ? MermaidFile.Warnings(ResultGraph.Of(results)) : [];

    internal static void Write(string text, string path, bool overwrite, bool force = false)
    {
        CheckTarget(path, overwrite, force);
        WriteAtomically(path, text, overwrite);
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

    internal static void CheckTarget(string path, bool overwrite, bool force)
    {
        if (Directory.Exists(path))
        {
            throw new CloudException(CloudError.WriteFailed, $"'{path}' is a folder. Give the path of a file.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new CloudException(CloudError.WriteFailed, $"'{path}' cannot be written. Create its folder first.");
        }

        if (!File.Exists(path))
        {
            return;
        }

        if (!overwrite)
        {
            throw new CloudException(
                CloudError.FileExists,
                $"'{path}' exists. Choose another path, or leave out -NoClobber."
            );
        }

        if (!force && IsReadOnly(path))
        {
            throw new CloudException(
                CloudError.WriteFailed,
                $"'{path}' is read-only. Choose another path, or make it writable, as Export-CloudReport -Force does."
            );
        }
    }

    /// <summary>Writes beside the real file, even behind a link, so that the last step is a rename.</summary>
    private static void WriteAtomically(string path, string text, bool overwrite)
    {
        string? draft = null;
        try
        {
            string target = FollowLinks(path);
            string? folder = Path.GetDirectoryName(Path.GetFullPath(target));
            draft = Path.Join(folder, $".{Guid.NewGuid():N}.tmp");
            File.WriteAllBytes(draft, Encoding.UTF8.GetBytes(text));
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            Replace(target, draft, overwrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            string reason = error is DirectoryNotFoundException ? "Create its folder first." : error.Message;
            throw new CloudException(
                CloudError.WriteFailed,
                $"'{path}' could not be written, and is as it was. {reason}",
                error
            );
        }
    }

    private static bool IsReadOnly(string path) => File.Exists(path) && new FileInfo(path).IsReadOnly;

    /// <summary>Windows moves no file onto a read-only one. The new file is read-only if the old one was.</summary>
    private static void Replace(string target, string draft, bool overwrite)
    {
        if (!OperatingSystem.IsWindows() || !IsReadOnly(target))
        {
            File.Move(draft, target, overwrite);
            return;
        }

        var file = new FileInfo(target) { IsReadOnly = false };
        try
        {
            File.Move(draft, target, overwrite);
        }
        finally
        {
            file.IsReadOnly = true;
        }
    }

    private static string FollowLinks(string path)
    {
        FileSystemInfo? target = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null;
        return target?.FullName ?? path;
    }
}
