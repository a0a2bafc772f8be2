using System.Management.Automation;
using System.Text.RegularExpressions;
using Cloud.Core;
using Cloud.Core.Reading;

namespace Cloud.PowerShell.Rows;

/// <summary>Recognises, from the names and the opening rows, the ways in which Import-Csv fails silently.</summary>
internal sealed partial class MisreadImport(string[] names, object firstRow, InvocationInfo invocation)
{
    public const string Delimiters = ";\t|,";
    private const int LongestNameShown = 60;

    /// <summary>Whether the opening rows are worth showing to <see cref="ThrowIfShownBy"/>.</summary>
    public bool HasDoubtfulNames => MistakenHeader.IsPossible(WrittenNames);

    /// <summary>Import-Csv calls the blank ones H1, H2 and so on.</summary>
    private string[] WrittenNames => Array.ConvertAll(names, name => IsBlank(name) ? "" : name.Trim());

    private bool AreMostlyValues => names.Count(CellKeywords.IsValue) * 2 >= names.Length;

    private bool AreGarbled => names.Any(name => name.AsSpan().ContainsAny('\uFFFD', '\0'));

    private bool AreFiles => firstRow is FileInfo || (firstRow is string text && IsPath(text));

    public void ThrowIfCertain()
    {
        if (names is [string first, ..] && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        {
            throw Error("Import-Csv took the 'sep=' line for the header");
        }

        if (names is [string only] && DelimiterIn(only) is { } delimiter)
        {
            throw Error(
                $"Import-Csv used the wrong delimiter (it needs -Delimiter {delimiter}) "
                    + $"and made one column, '{Wording.Clip(only, LongestNameShown)}'"
            );
        }

        // Whole numbers can be real names, such as years. A time of day among numbers is a row of data.
        bool isRowOfData = AreMostlyValues && names.Count(IsTimeOfDay) == 1;
        if (isRowOfData && Likely() is { } dataAsHeader)
        {
            throw dataAsHeader;
        }

        // Only UTF-16 that was read as bytes gives these, and then no cell is right either.
        if (names.Any(name => name.Contains('\0', StringComparison.Ordinal)))
        {
            throw WrongEncoding();
        }

        if (firstRow is string)
        {
            throw Error("These are lines of text or paths, not rows");
        }
    }

    /// <param name="rows">The opening rows, as text.</param>
    public void ThrowIfShownBy(List<string[]> rows)
    {
        var header = new MistakenHeader(WrittenNames, rows);
        if (header.UnsplitDelimiter() is { } delimiter)
        {
            throw Error(
                $"Import-Csv used the wrong delimiter (it needs -Delimiter {AsTyped(delimiter)}): "
                    + $"the columns are {Wording.List(names)}"
            );
        }

        if (header.IsTitle())
        {
            throw TitleAsHeader();
        }

        if (header.IsData())
        {
            throw DataAsHeader();
        }
    }

    /// <summary>Signs that count only once a wanted column has turned out to be missing.</summary>
    public CloudException? Likely()
    {
        if (firstRow is FileInfo)
        {
            return Error("These are files, not the rows in them");
        }

        if (AreGarbled)
        {
            return WrongEncoding();
        }

        if (AreMostlyValues)
        {
            return DataAsHeader();
        }

        if (names.Any(IsBlank))
        {
            return TitleAsHeader();
        }

        if (names is [string only] && only.AsSpan().Trim().ContainsAny(" =:/"))
        {
            return Error(
                $"Import-Csv made one column, '{Wording.Clip(only, LongestNameShown)}', "
                    + "so the file has a title or columns aligned with spaces"
            );
        }

        return null;
    }

    /// <summary>The first delimiter in the name, as it is typed in PowerShell; null if there is none.</summary>
    private static string? DelimiterIn(string name)
    {
        int at = name.AsSpan().IndexOfAny(Delimiters);
        return at < 0 ? null : AsTyped(name[at]);
    }

    private static string AsTyped(char delimiter) => delimiter == '\t' ? "\"`t\"" : $"'{delimiter}'";

    private static bool IsBlank(string name) => name is ['H', _, ..] && BlankHeader().IsMatch(name);

    /// <summary>A header has delimiters, and no ending such as .csv.</summary>
    private static bool IsPath(string text) => DelimiterIn(text) is null && Path.HasExtension(text);

    private static bool IsTimeOfDay(string name) =>
        CellKeywords.IsValue(name) && name.Contains(':', StringComparison.Ordinal);

    private CloudException WrongEncoding() =>
        Error($"Import-Csv used the wrong encoding, and the columns came out as {Wording.List(names)}");

    private CloudException DataAsHeader() =>
        Error(
            "Import-Csv took a row of data for the header, "
                + $"as it does when the real one starts with # or is missing: the columns are {Wording.List(names)}"
        );

    private CloudException TitleAsHeader() =>
        Error($"Import-Csv seems to have taken a title for the header: the columns are {Wording.List(names)}");

    private CloudException Error(string finding)
    {
        var suggestion = new SuggestedCommand(invocation) { GotFiles = AreFiles, KeepsEncoding = !AreGarbled };
        string[] lines = suggestion.Lines();
        lines[0] = $"{finding}. Let the module read the file instead: {lines[0]}";
        return new CloudException(CloudError.MisreadImport, lines.Select(Wording.Visible));
    }

    [GeneratedRegex(@"^H[0-9]+\z")]
    private static partial Regex BlankHeader();
}
