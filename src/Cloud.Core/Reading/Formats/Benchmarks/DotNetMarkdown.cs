using System.Net;
using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>BenchmarkDotNet's *-report-github.md, read into the columns of its *-report.csv.</summary>
internal static partial class DotNetMarkdown
{
    public static Format Format { get; } =
        new("BenchmarkDotNet's Markdown", Recognises, Read) { IsOneTable = true, IsForComparison = true };

    private static bool Recognises(string start) =>
        start.Contains("BenchmarkDotNet", StringComparison.Ordinal) && HeaderAndRule().IsMatch(start);

    private static void Read(TextFile file, Destination destination)
    {
        string[] header = [];
        List<object?[]> rows = [];
        foreach (Line line in file.Lines(destination.Account))
        {
            string[] cells = Cells(line.Text);
            if (header.Length == 0 && cells.Contains(DotNetHeader.Method))
            {
                header = cells;
            }

            if (CauseToSkip(line.Text, cells, header) is { } cause)
            {
                destination.Account.Skip(cause, line);
            }
            else
            {
                rows.Add([.. cells]);
            }
        }

        // Markdown leaves out the settings that all jobs share, and the report is known by this one.
        string[] names = header.Contains(DotNetHeader.FirstSetting) ? header : [.. header, DotNetHeader.FirstSetting];
        ResultRows.Write(destination, names, rows);
    }

    /// <summary>Null for the row of a benchmark.</summary>
    private static SkipCause? CauseToSkip(string line, string[] cells, string[] header)
    {
        if (!line.StartsWith('|') || header.Length == 0)
        {
            return string.IsNullOrWhiteSpace(line) ? SkipCause.Blank : SkipCause.Title;
        }

        if (line.StartsWith("|-", StringComparison.Ordinal) || cells.SequenceEqual(header))
        {
            return SkipCause.Header;
        }

        if (cells.Contains(DotNetHeader.Method) && cells.Contains(DotNetHeader.Mean))
        {
            throw new CloudException(
                CloudError.MalformedFile,
                $"It holds several reports with different columns. Keep each in a file of its own."
            );
        }

        if (cells.Length > 0 && Array.TrueForAll(cells, cell => cell.Length == 0))
        {
            return SkipCause.Blank;
        }

        return cells.Length == header.Length ? null : SkipCause.Misfit;
    }

    /// <summary>Empty for a line that is no whole row.</summary>
    private static string[] Cells(string line) =>
        line.TrimEnd() is ['|', .. var inner, '|'] ? Array.ConvertAll(Border().Split(inner), WithoutMarkup) : [];

    private static string WithoutMarkup(string cell)
    {
        string text = cell.Trim();
        return WebUtility.HtmlDecode(text is ['*', '*', .. var bold, '*', '*'] ? bold : text);
    }

    /// <summary>A bar within a parameter is not escaped, but it has no padding.</summary>
    [GeneratedRegex(@"(?<= )\|(?= )")]
    private static partial Regex Border();

    [GeneratedRegex(@"^(?:\|[^|\n]*)*?\| +Method +\|.*\n\|-", RegexOptions.Multiline)]
    private static partial Regex HeaderAndRule();
}
