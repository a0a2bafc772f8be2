using OxyPlot;

namespace Cloud.Core.Reporting;

/// <summary>
/// The colours of every drawing, for a light background. Report.css swaps them by value for a dark one.
/// Blue against orange holds up without colour vision, and nothing is told by colour alone.
/// </summary>
internal static class Palette
{
    public const string Font = "Helvetica, Arial, sans-serif";

    /// <summary>The pixels that a picture has across a page.</summary>
    public const int PageWidth = 840;

    public static OxyColor Ink { get; } = OxyColor.FromRgb(34, 34, 34);

    public static OxyColor Data { get; } = OxyColor.FromRgb(0, 114, 178);

    public static OxyColor Fit { get; } = OxyColor.FromRgb(196, 78, 0);

    public static OxyColor Paper { get; } = OxyColor.FromRgb(254, 254, 254);

    public static string Css(this OxyColor colour) =>
        FormattableString.Invariant($"rgb({colour.R},{colour.G},{colour.B})");

    /// <summary>A drawing that scales with its container, on its own background.</summary>
    public static Markup Canvas(double width, double height, string description, Markup content)
    {
        Markup size = Markup.Of($"width=\"{width:0}\" height=\"{height:0}\"");
        Markup frame = Markup.Of($"viewBox=\"0 0 {width:0} {height:0}\" {size}");
        return Markup.Of(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" {frame} role="img" aria-label="{description}" font-family="{Font}">
            <rect {size} fill="{Paper.Css()}"/>
            {content}
            </svg>
            """
        );
    }
}
