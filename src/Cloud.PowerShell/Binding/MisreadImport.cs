using System.Management.Automation;
using System.Management.Automation.Language;
using System.Text.RegularExpressions;
using Cloud.Core;
using Cloud.Core.Reading;

namespace Cloud.PowerShell.Binding;

/// <summary>Recognises, from the names in the first row, the ways in which Import-Csv fails without saying so.</summary>
internal sealed partial class MisreadImport(string[] names, object firstRow, InvocationInfo invocation)
{
    private bool AreMostlyValues => names.Count(CellKeywords.IsValue) * 2 >= names.Length;

    public void ThrowIfCertain()
    {
        if (names is [string first, ..] && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        {
            throw Error("Import-Csv took the 'sep=' line for the header");
        }

        if (names is [string only] && only.IndexOfAny([';', '\t', '|', ',']) is int at and >= 0)
        {
            string delimiter = only[at] == '\t' ? "\"`t\"" : $"'{only[at]}'";
            throw Error(
                $"Import-Csv used the wrong delimiter (it needs -Delimiter {delimiter}) and made one column, '{Wording.Clip(only, 60)}'"
            );
        }

        // Whole numbers can be real names, such as years. A time of day among numbers is a row of data.
        if (
            AreMostlyValues
            && names.Count(name => CellKeywords.IsValue(name) && name.Contains(':', StringComparison.Ordinal)) == 1
            && Likely() is { } dataAsHeader
        )
        {
            throw dataAsHeader;
        }

        if (firstRow is string)
        {
            throw Error("These are lines of text or paths, not rows");
        }
    }

    /// <summary>Signs that count only once a wanted column has turned out to be missing.</summary>
    public CloudException? Likely() =>
        firstRow is FileInfo ? Error("These are files, not the rows in them")
        : names.Any(name => name.AsSpan().ContainsAny('\uFFFD', '\0'))
            ? Error($"Import-Csv used the wrong encoding, and the columns came out as {Wording.List(names)}")
        : AreMostlyValues
            ? Error(
                $"Import-Csv took a row of data for the header, as it does when the real one starts with # or is missing: the columns are {Wording.List(names)}"
            )
        : names.Any(name => BlankHeader().IsMatch(name))
            ? Error($"Import-Csv seems to have taken a title for the header: the columns are {Wording.List(names)}")
        : names is [string only] && only.Trim().Contains(' ', StringComparison.Ordinal)
            ? Error(
                $"Import-Csv made one column, '{Wording.Clip(only, 60)}', so the file has a title or columns aligned with spaces"
            )
        : null;

    private CloudException Error(string finding)
    {
        string file = ImportedFile().Match(invocation.Line ?? "") is { Success: true } match
            ? match.Groups["file"].Value
            : "<file>";
        IEnumerable<string> columns = ((string[])["X", "Y", "Target"])
            .Where(name => invocation.BoundParameters.GetValueOrDefault(name) is string)
            .Select(name =>
                $" -{name} '{CodeGeneration.EscapeSingleQuotedStringContent((string)invocation.BoundParameters[name])}'"
            );
        return new CloudException(
            CloudError.MisreadImport,
            $"{finding}. Let the module read the file instead: {invocation.MyCommand.Name} -Path {file}{string.Concat(columns)}"
        );
    }

    [GeneratedRegex(@"^H[0-9]+\z")]
    private static partial Regex BlankHeader();

    [GeneratedRegex(
        @"(?:Import-Csv|ipcsv|Get-Content)\s+(?:-(?:Literal)?Path\s+)?(?<file>'[^']*'|""[^""]*""|[^\s|(-][^\s|]*)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ImportedFile();
}
