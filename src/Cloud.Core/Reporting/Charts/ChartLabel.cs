using Cloud.Core.Reporting.Graphs;

namespace Cloud.Core.Reporting.Charts;

/// <summary>Text that is wrapped or clipped to the pixels that a chart has for it.</summary>
internal sealed class ChartLabel
{
    // A substituted font, such as DejaVu Sans, is this much wider than the Helvetica that TextBlock estimates.
    private const double Slack = 1.15;
    private const double BoldSlack = 1.3;

    /// <summary>From the top of a line to its baseline, as a share of the font size.</summary>
    private const double Ascent = 0.95;

    private readonly TextBlock _block;

    private ChartLabel(TextBlock block) => _block = block;

    public double Height => _block.Height;

    public bool IsBold { get; private init; }

    /// <summary>Each paragraph starts a line.</summary>
    public static ChartLabel Wrapped(string[] paragraphs, double fontSize, double room, bool isBold = false)
    {
        string[] Lines(int cells) => [.. paragraphs.SelectMany(text => WordWrap.Lines(Wording.Visible(text), cells))];
        return new ChartLabel(Widest(Lines, fontSize, room / (isBold ? BoldSlack : Slack))) { IsBold = isBold };
    }

    /// <summary>As much of the end of a text as fits on one line.</summary>
    public static string Ending(string text, double fontSize, double room, bool isBold = false) =>
        Widest(
            length => [Wording.Ending(Wording.Visible(text), length)],
            fontSize,
            room / (isBold ? BoldSlack : Slack)
        ).Lines[0];

    public static bool Fits(string line, double fontSize, double room, bool isBold = false) =>
        EstimatedWidth([line], fontSize) <= room / (isBold ? BoldSlack : Slack);

    /// <summary>As much of the start of a text as fits on one line.</summary>
    public static string Beginning(string text, double fontSize, double room) =>
        Widest(length => [Wording.Clip(Wording.Visible(text), length)], fontSize, room / Slack).Lines[0];

    /// <summary>As much of the end of a text as fits on a few lines.</summary>
    public static ChartLabel EndingIn(int lines, string text, double fontSize, double room)
    {
        // No letter is estimated at under half the font size.
        int longest = Math.Min(text.Length, (int)(lines * 2 * room / fontSize));
        for (int length = longest; ; length--)
        {
            ChartLabel label = Wrapped([Wording.Ending(text, length)], fontSize, room);
            if (label._block.Lines.Length <= lines)
            {
                return label;
            }
        }
    }

    public static ChartLabel Line(string text, double fontSize, bool isBold = false) =>
        new(new TextBlock([Wording.Visible(text)], fontSize)) { IsBold = isBold };

    /// <summary>The most that a line takes.</summary>
    public static double Width(string line, double fontSize) => Slack * EstimatedWidth([line], fontSize);

    public Markup Draw(double left, double top) => Draw(left, top, anchor: Markup.Empty);

    public Markup DrawCentred(double middle, double top) =>
        Draw(middle, top, Markup.Trusted(" text-anchor=\"middle\""));

    private Markup Draw(double x, double top, Markup anchor)
    {
        Markup weight = IsBold ? Markup.Trusted(" font-weight=\"bold\"") : Markup.Empty;
        Markup Text(string line, int place) =>
            Markup.Concat(
                $"""<text x="{x:0.#}" y="{top + (place * _block.LineHeight) + (Ascent * _block.FontSize):0.#}" """,
                $"""font-size="{_block.FontSize}"{weight}{anchor} fill="{Palette.Ink.Css()}">{line}</text>"""
            );

        return Markup.Join(_block.Lines.Select(Text));
    }

    /// <summary>In a substituted font, an m is as wide as the widest capital.</summary>
    private static double EstimatedWidth(string[] lines, double fontSize) =>
        new TextBlock(Array.ConvertAll(lines, line => line.Replace('m', 'M')), fontSize).Width;

    /// <summary>Shortens the lines until they fit. No letter is estimated at under half the font size.</summary>
    private static TextBlock Widest(Func<int, string[]> linesOfLength, double fontSize, double room)
    {
        for (int length = (int)(2 * room / fontSize); ; length--)
        {
            string[] lines = linesOfLength(length);
            if (EstimatedWidth(lines, fontSize) <= room || length <= 1)
            {
                return new TextBlock(lines, fontSize);
            }
        }
    }
}
