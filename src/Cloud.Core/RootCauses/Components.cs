using System.Text.RegularExpressions;
using Cloud.Core.Metrics;
using Cloud.Core.Reading;

namespace Cloud.Core.RootCauses;

/// <summary>Reads from a series' name what it belongs to, and what it measures.</summary>
internal static partial class Components
{
    /// <summary>The labels that name a part of a system, the narrowest first.</summary>
    private static readonly string[] OwnerLabels =
    [
        "groupname",
        "process",
        "container",
        "pod",
        "service",
        "job",
        "host",
        "instance",
    ];

    /// <summary>
    /// Its host, its owner by its labels, or its path up to the last \ or the first |. Null if it has none.
    /// </summary>
    public static string? Of(Series series)
    {
        string name = series.Recorded.Name;
        string? owner = OwnerLabels
            .Select(LabelsOf(series).GetValueOrDefault)
            .FirstOrDefault(label => label is not null);
        int end = name.Contains('|', StringComparison.Ordinal)
            ? name.IndexOf('|', StringComparison.Ordinal)
            : name.LastIndexOf('\\');
        return series.Group ?? owner ?? (end > 0 && !name.EndsWith('}') ? name[..end] : null);
    }

    /// <summary>Its name without its component, which the same metric of every other component shares.</summary>
    public static string Metric(Series series)
    {
        string name = SeriesName.MetricOf(series.Recorded.Name);
        int bar = name.IndexOf('|', StringComparison.Ordinal);
        return name[((bar >= 0 ? bar : name.LastIndexOf('\\')) + 1)..];
    }

    /// <summary>Its name without labels, and without words such as mean, max and p95.</summary>
    public static string Quantity(Series series) =>
        Separators().Replace(Statistic().Replace(SeriesName.MetricOf(series.Recorded.Name), ""), "").ToUpperInvariant();

    private static IReadOnlyDictionary<string, string> LabelsOf(Series series) =>
        (series.Recorded.Series ?? Reading.SeriesName.Parse(series.Recorded.Name)).Labels;

    [GeneratedRegex(
        @"(?<![A-Za-z])(?i:average|avg|mean|median|min(imum)?|max(imum)?|p[59]\d+|p75)(?![a-z])|(?<=[a-z])P[59]\d+|\b[\d.]+(%|th\b)",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex Statistic();

    [GeneratedRegex(@"[\s_.]")]
    private static partial Regex Separators();
}
