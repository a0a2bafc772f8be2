using System.ComponentModel;
using System.Globalization;
using Cloud.Core;
using Cloud.Core.Reporting;

namespace Cloud.PowerShell.Views;

/// <summary>Prepares text for the views of Cloud.Format.ps1xml. It is public only because it was released.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ViewText
{
    /// <summary>A view cannot learn the width that it is written at, so it assumes 80 cells less a spare.</summary>
    private const int NarrowestTerminal = 79;

    /// <summary>In any other culture, the invariant one included, PowerShell cuts a line wherever it is full.</summary>
    private static readonly string[] LanguagesWrappedAtSpaces = ["en", "fr", "de", "it", "pt", "es"];

    /// <summary>Text for a view's last column, with line breaks wherever PowerShell could cut a word.</summary>
    /// <param name="text">Any text, a user's included.</param>
    /// <param name="indent">The cells to the left of the column.</param>
    public static string Wrap(string? text, int indent)
    {
        string visible = Wording.Visible(text ?? "");
        int width = NarrowestTerminal - indent;
        bool wrapsAtSpaces = LanguagesWrappedAtSpaces.Contains(CultureInfo.CurrentCulture.TwoLetterISOLanguageName);
        bool isSafe = wrapsAtSpaces && !WordWrap.HasWordWiderThan(visible, width);
        return isSafe ? visible : string.Join('\n', WordWrap.Lines(visible, width));
    }

    /// <summary>Any text, in lines that fit a column of a table.</summary>
    internal static string InCell(string text, int width) =>
        string.Join('\n', WordWrap.Lines(Wording.Visible(text), width));
}
