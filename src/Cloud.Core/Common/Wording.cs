using System.Text;

namespace Cloud.Core;

/// <summary>Builds the lines that users read, so that their own text cannot steer a terminal.</summary>
internal static class Wording
{
    private const string Ellipsis = "...";
    private const int LongestListedName = 120;

    public static string Line(FormattableString text) => Visible(text.ToString(CultureInfo.InvariantCulture));

    /// <summary>Spells out control characters, line separators and direction overrides.</summary>
    public static string Visible(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        // Half of a surrogate pair becomes U+FFFD, since no file can hold it.
        if (text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF'))
        {
            text = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
        }

        if (!text.Any(IsControl))
        {
            return text;
        }

        var visible = new StringBuilder();
        foreach (char c in text)
        {
            visible.Append(SpellOut(c));
        }

        return visible.ToString();
    }

    public static string Clip(string text, int length = 40)
    {
        if (text.Length <= length)
        {
            return text;
        }

        int kept = length - Ellipsis.Length;
        if (char.IsHighSurrogate(text[kept - 1]))
        {
            kept--;
        }

        return string.Concat(text.AsSpan(0, kept), Ellipsis);
    }

    /// <summary>Clips from the front, since counter paths differ at their end.</summary>
    public static string Ending(string text, int length) =>
        text.Length <= length ? text : string.Concat("…", text.AsSpan(text.Length - length + 1));

    /// <summary>'a', 'b' and 3 more.</summary>
    public static string List(IEnumerable<string> names, int most = 30, int longest = LongestListedName)
    {
        string[] all = [.. names];
        string shown = string.Join(", ", all.Take(most).Select(name => $"'{Clip(name, longest)}'"));
        return all.Length <= most ? shown : Line($"{shown} and {all.Length - most:N0} more");
    }

    /// <summary>a, b and c.</summary>
    public static string Join(IReadOnlyList<string> names) =>
        names.Count == 1 ? names[0] : $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}";

    public static string Count(long count, string noun) => Line($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static string SpellOut(char c) =>
        c switch
        {
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            _ when IsControl(c) => "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture),
            _ => c.ToString(),
        };

    private static bool IsControl(char c) =>
        char.IsControl(c)
        || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFFFE' or '\uFFFF';
}
