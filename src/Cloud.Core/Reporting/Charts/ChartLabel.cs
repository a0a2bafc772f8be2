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
    public static string Ending(string text, double fontSize, double room) =>
        Widest(length => [Wording.Ending(Wording.Visible(text), length)], fontSize, room / Slack).Lines[0];

    public Markup Draw(double left, double top)
    {
        Markup weight = IsBold ? Markup.Trusted(" font-weight=\"bold\"") : Markup.Empty;
        Markup Line(string line, int place) =>
            Markup.Concat(
                $"""<text x="{left:0.#}" y="{top + (place * _block.LineHeight) + (Ascent * _block.FontSize):0.#}" """,
                $"""font-size="{_block.FontSize}"{weight} fill="{Palette.Ink.Css()}">{line}</text>"""
            );

        return Markup.Join(_block.Lines.Select(Line));
    }

    /// <summary>Shortens the lines until they fit. No letter is estimated at under half the font size.</summary>
    private static TextBlock Widest(Func<int, string[]> linesOfLength, double fontSize, double room)
    {
        for (int length = (int)(2 * room / fontSize); ; length--)
        {
            string[] lines = linesOfLength(length);

            // In such a font, an m is as wide as the widest capital.
            var estimate = new TextBlock(Array.ConvertAll(lines, line => line.Replace('m', 'M')), fontSize);
            if (estimate.Width <= room || length <= 1)
            {
                return new TextBlock(lines, fontSize);
            }
        }
    }
}
