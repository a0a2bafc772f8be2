using System.Globalization;
using System.Text;

namespace Cloud.Core;

/// <summary>Builds the lines that users read, so that their own text cannot steer a terminal.</summary>
internal static class Wording
{
    public static string Line(FormattableString text) => Visible(text.ToString(CultureInfo.InvariantCulture));

    /// <summary>Spells out control characters, line separators and direction overrides.</summary>
    public static string Visible(string text)
    {
        // Half of a surrogate pair becomes U+FFFD, since no file can hold it.
        text = text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
            ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text))
            : text;
        if (!text.Any(IsControl))
        {
            return text;
        }

        var visible = new StringBuilder();
        foreach (char c in text)
        {
            visible.Append(
                c switch
                {
                    '\n' => "\\n",
                    '\r' => "\\r",
                    '\t' => "\\t",
                    _ when IsControl(c) => "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture),
                    _ => c.ToString(),
                }
            );
        }

        return visible.ToString();
    }

    public static string Clip(string text, int length = 40) =>
        text.Length <= length
            ? text
            : string.Concat(text.AsSpan(0, char.IsHighSurrogate(text[length - 4]) ? length - 4 : length - 3), "...");

    /// <summary>Clips from the front, since counter paths differ at their end.</summary>
    public static string Ending(string text, int length) =>
        text.Length <= length ? text : string.Concat("…", text.AsSpan(text.Length - length + 1));

    /// <summary>'a', 'b' and 3 more.</summary>
    public static string List(IEnumerable<string> names, int most = 30)
    {
        string[] all = [.. names];
        string shown = string.Join(", ", all.Take(most).Select(name => $"'{Clip(name, 120)}'"));
        return all.Length <= most ? shown : Line($"{shown} and {all.Length - most:N0} more");
    }

    public static string Count(long count, string noun) => Line($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static bool IsControl(char c) =>
        char.IsControl(c)
        || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFFFE' or '\uFFFF';
}
