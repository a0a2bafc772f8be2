using System.Text.RegularExpressions;

namespace Cloud.Core;

/// <summary>Messages name an option as a command line does, such as -Since. A program knows it as options.Since.</summary>
internal static partial class OptionNames
{
    private static readonly HashSet<string> SameNames =
    [
        .. """
            All Baseline Bootstrap Categorical Cluster Culture Delimiter Encoding Frequency From Given GroupBy HeaderRow
            Label MaxLag Method MinimumChange NoPivot Seed Since Step Target ThrottleLimit Time To Until ValueColumn Weight
            Worksheet Worse XBins XType YBins YType
            """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
    ];

    private static readonly Dictionary<string, string> OtherNames = new()
    {
        ["AllBins"] = "allBins",
        ["Candidate"] = "options.Candidates",
        ["Column"] = "options.Columns",
        ["ExcludeColumn"] = "options.ExcludedColumns",
        ["ForbiddenLink"] = "options.ForbiddenLinks",
        ["KnownLink"] = "options.KnownLinks",
        ["NameColumn"] = "options.NameColumns",
        ["NoClobber"] = "overwrite: false",
        ["Statistic"] = "options.Statistics",
        ["Tier"] = "options.Tiers",
    };

    /// <summary>What stands in quotes is the user's own text, and stays as it is.</summary>
    public static string ForPrograms(string message) =>
        QuoteOrOption().Replace(message, match => NameInPrograms(match.Groups["option"].Value) ?? match.Value);

    private static string? NameInPrograms(string option) =>
        SameNames.Contains(option) ? $"options.{option}" : OtherNames.GetValueOrDefault(option);

    [GeneratedRegex(@"(?<!\w)'.*?'(?!\w)|(?<![^\s(])-(?<option>[A-Z][A-Za-z]*)\b")]
    private static partial Regex QuoteOrOption();
}
