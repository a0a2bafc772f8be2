using Cloud.Core.Reporting.Charts;

namespace Cloud.Core.Reporting.Measurements;

/// <summary>One picture of some measurements: the finding, what it assumes, and the charts in a stack.</summary>
internal static class MeasurementPicture
{
    // In pixels.
    private const double Margin = 8;
    private const double HeadingFontSize = 15;
    private const double FindingFontSize = 12;
    private const double NoteFontSize = 11;

    private const int MostAssumptions = 3;

    /// <summary>In characters.</summary>
    private const int LongestSentence = 600;

    public static Markup Of(MeasurementStory story)
    {
        ChartSection[] sections = [story.Histories(), story.Changes(), story.Values(), story.Curves()];
        Drawing[] drawings =
        [
            Text(story.Heading, HeadingFontSize, isBold: true),
            .. story.Findings.Select(finding => Text(finding, FindingFontSize)),
            .. Notes(story).Select(note => Text(note, NoteFontSize)),
            .. sections
                .Where(section => section.Drawings.Length > 0)
                .SelectMany(section => section.Drawings.Append(Text(section.Legend, NoteFontSize))),
        ];

        double top = Margin;
        List<Markup> stacked = [];
        foreach (Drawing drawing in drawings)
        {
            Markup elements = drawing.Elements(Wording.Line($"m{stacked.Count}"));
            stacked.Add(Markup.Of($"""<g transform="translate(0 {top:0.#})">{elements}</g>"""));
            top += drawing.Height + Margin;
        }

        return Palette.Canvas(Palette.PageWidth, top, story.Title, Markup.Join(stacked));
    }

    private static string[] Notes(MeasurementStory story)
    {
        string[] assumptions =
            story.Assumptions.Length <= MostAssumptions
                ? story.Assumptions
                : ["Each effect assumes that its X is the cause, and that nothing but its given columns drives both."];
        return story.Note is { } note ? [.. assumptions, note] : assumptions;
    }

    private static Drawing Text(string text, double fontSize, bool isBold = false)
    {
        const double Room = Palette.PageWidth - (2 * Margin);
        var label = ChartLabel.Wrapped([Wording.Clip(text, LongestSentence)], fontSize, Room, isBold);
        return new Drawing(text, Palette.PageWidth, label.Height, _ => label.Draw(Margin, 0));
    }
}
