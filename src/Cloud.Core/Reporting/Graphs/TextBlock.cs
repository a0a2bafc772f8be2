namespace Cloud.Core.Reporting.Graphs;

/// <summary>A label broken into lines, with its estimated size in pixels.</summary>
internal sealed record TextBlock(string[] Lines, double FontSize)
{
    private const double NodeFontSize = 13;
    private const double EdgeFontSize = 11;
    private const double LineSpacing = 1.25;

    // In characters.
    private const int LongestLine = 26;
    private const int LongestLabel = 100;

    // Widths in Helvetica, as shares of the font size.
    private const double FullWidth = 1;
    private const double CapitalWidth = 0.72;
    private const double UsualWidth = 0.56;

    public double LineHeight => LineSpacing * FontSize;

    public double Width => FontSize * Lines.Max(line => line.Sum(WidthOf));

    public double Height => LineHeight * Lines.Length;

    public static TextBlock Of(Node node) =>
        new(WordWrap.Lines(Wording.Ending(node.Label, LongestLabel), LongestLine), NodeFontSize);

    public static TextBlock Of(Edge edge) => new([edge.Label], EdgeFontSize);

    private static double WidthOf(char c)
    {
        if (WordWrap.IsWide(c) || c is 'W' or 'M' or '%' or '@')
        {
            return FullWidth;
        }

        return char.IsUpper(c) || c is 'm' or 'w' ? CapitalWidth : UsualWidth;
    }
}
