using System.Globalization;
using System.Text;

namespace Cloud.Core.Reading;

/// <summary>Tells a file's encoding from its first bytes.</summary>
internal static class EncodingDetector
{
    private const int WesternCodePage = 1252;
    private const byte LastAscii = 0x7F;
    private static readonly Encoding BigEndianUtf32 = new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    // UTF-32 comes before UTF-16, whose mark is the start of its own.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        BigEndianUtf32,
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    public static Encoding Detect(ReadOnlySpan<byte> head, ReadOptions options)
    {
        foreach (Encoding marked in Marked)
        {
            if (head.StartsWith(marked.Preamble))
            {
                return marked;
            }
        }

        return options.Encoding ?? UnmarkedUtf16(head) ?? Utf8OrLegacy(head, options.Culture);
    }

    /// <summary>An encoding by name or code page number, with PowerShell's spellings. Null if there is none.</summary>
    public static Encoding? Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return name.ToUpperInvariant() switch
            {
                "UTF8" or "UTF8BOM" or "UTF8NOBOM" => Encoding.UTF8,
                "UTF16" => Encoding.Unicode,
                "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
                "UTF32" => Encoding.UTF32,
                "BIGENDIANUTF32" => BigEndianUtf32,
                "ANSI" => Legacy(CultureInfo.CurrentCulture),
                "OEM" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
                _ => int.TryParse(name, CultureInfo.InvariantCulture, out int page)
                    ? Encoding.GetEncoding(page)
                    : Encoding.GetEncoding(name),
            };
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Digits and delimiters in UTF-16 have a zero in every other byte.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        Span<int> zerosByParity = stackalloc int[2];
        for (int i = 0; i < head.Length; i++)
        {
            zerosByParity[i % 2] += head[i] == 0 ? 1 : 0;
        }

        int evenZeros = zerosByParity[0];
        int oddZeros = zerosByParity[1];
        int more = Math.Max(evenZeros, oddZeros);
        int fewer = Math.Min(evenZeros, oddZeros);
        bool overATenth = more * 10 > head.Length;
        bool oneSided = fewer * 4 < more;
        if (!overATenth || !oneSided)
        {
            return null;
        }

        return oddZeros > evenZeros ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    /// <summary>
    /// Legacy text almost never happens to be valid UTF-8, so a few bad bytes among good ones are damage.
    /// </summary>
    private static Encoding Utf8OrLegacy(ReadOnlySpan<byte> head, CultureInfo? culture)
    {
        // The head may stop in the middle of a character.
        int end = head.LastIndexOfAnyInRange((byte)0, LastAscii) + 1;
        string asUtf8 = Encoding.UTF8.GetString(head[..end]);
        int invalid = asUtf8.Count(c => c == '\uFFFD');
        int beyondAscii = asUtf8.Count(c => c > LastAscii);
        Encoding legacy = Legacy(culture);
        if (invalid * 2 > beyondAscii)
        {
            return legacy;
        }

        var fallback = new LegacyFallback(legacy);
        return Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ReplacementFallback, fallback);
    }

    private static Encoding Legacy(CultureInfo? culture)
    {
        int codePage = culture?.TextInfo.ANSICodePage is int page and > 0 ? page : WesternCodePage;
        return CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.Latin1;
    }
}
