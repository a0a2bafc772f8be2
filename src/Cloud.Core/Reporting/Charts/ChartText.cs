namespace Cloud.Core.Reporting.Charts;

/// <summary>Makes users' text safe to hand to OxyPlot.</summary>
internal static class ChartText
{
    /// <summary>
    /// OxyPlot reads _{ and ^{ as subscripts and superscripts; a space of no width keeps them as written.
    /// </summary>
    public static string Literal(string text) =>
        Wording
            .Visible(text)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal)
            .Replace("^{", "^\u200B{", StringComparison.Ordinal);
}
