using System.Globalization;
using System.Text;

namespace Cloud.Core.Reading;

/// <summary>Tells a file's encoding from its first bytes.</summary>
internal static class EncodingDetector
{
    private const int Western = 1252;

    // UTF-32 comes before UTF-16, whose mark is the start of its own.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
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

        if (options.Encoding is { } given)
        {
            return given;
        }

        // Digits and delimiters in UTF-16 have a zero in every other byte.
        Span<int> zeros = stackalloc int[2];
        for (int i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        int more = Math.Max(zeros[0], zeros[1]),
            fewer = Math.Min(zeros[0], zeros[1]);
        if (more * 10 > head.Length && fewer * 4 < more)
        {
            return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        // Legacy text almost never happens to be valid UTF-8, so a few bad bytes among good ones are damage.
        string asUtf8 = Encoding.UTF8.GetString(head[..(head.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)]);
        Encoding legacy = Legacy(options.Culture);
        return asUtf8.Count(c => c == '\uFFFD') * 2 <= asUtf8.Count(c => c > 0x7F)
            ? Encoding.GetEncoding(
                Encoding.UTF8.CodePage,
                EncoderFallback.ReplacementFallback,
                new LegacyFallback(legacy)
            )
            : legacy;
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
                "BIGENDIANUTF32" => Marked[1],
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

    private static Encoding Legacy(CultureInfo? culture) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            culture?.TextInfo.ANSICodePage is int page and > 0 ? page : Western
        ) ?? Encoding.Latin1;

    /// <summary>A file can be plain ASCII for megabytes before its first legacy letter.</summary>
    private sealed class LegacyFallback(Encoding legacy) : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(legacy);

        private sealed class Buffer(Encoding legacy) : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (legacy.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && --_next >= 0;
        }
    }
}
