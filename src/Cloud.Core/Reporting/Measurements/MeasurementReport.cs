using Cloud.Core.Reporting.Graphs;
using Cloud.Core.Reporting.Measurements;

namespace Cloud.Core;

/// <summary>Presents measured differences as a page, a picture or a graph file.</summary>
public static class MeasurementReport
{
    /// <summary>The text of a report. A graph file has an arrow for each effect, labelled with its size.</summary>
    /// <exception cref="CloudException">
    /// There are no results, or a graph file is asked for of results that are no effects.
    /// </exception>
    public static string Render(IReadOnlyList<Measurement> results, ReportFormat format) =>
        Render(results, format, CancellationToken.None);

    /// <inheritdoc cref="Render(IReadOnlyList{Measurement}, ReportFormat)"/>
    public static string Render(IReadOnlyList<Measurement> results, ReportFormat format, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(results);
        if (results.Count == 0)
        {
            throw new CloudException(CloudError.NoResults, $"There are no results to report.");
        }

        return format switch
        {
            ReportFormat.Html => MeasurementHtml.Of(new MeasurementStory(results, cancellation)).ToString(),
            ReportFormat.Svg => $"{MeasurementPicture.Of(new MeasurementStory(results, cancellation))}\n",
            ReportFormat.Dot => DotFile.Of(EffectGraph.Of(results)),
            ReportFormat.Mermaid => MermaidFile.Of(EffectGraph.Of(results)),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <inheritdoc cref="Report.Save"/>
    public static void Save(IReadOnlyList<Measurement> results, string path, bool overwrite = true) =>
        Report.Write(Render(results, Report.FormatOf(path)), path, overwrite);

    /// <inheritdoc cref="Report.Warnings"/>
    internal static IEnumerable<string> Warnings(IReadOnlyList<Measurement> results, ReportFormat format) =>
        format == ReportFormat.Mermaid ? MermaidFile.Warnings(EffectGraph.Of(results)) : [];
}
