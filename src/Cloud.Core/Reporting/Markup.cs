using System.Globalization;
using System.Net;

namespace Cloud.Core.Reporting;

/// <summary>HTML or SVG that is safe to write. Anything else put into a template is escaped, so users' text stays text.</summary>
internal sealed class Markup : IFormatProvider, ICustomFormatter
{
    private readonly string _text;

    private Markup(string text) => _text = text;

    public static Markup Empty { get; } = new("");

    public static Markup Of(FormattableString template) => new(template.ToString(Empty));

    /// <summary>For markup that a library has escaped already.</summary>
    public static Markup Trusted(string text) => new(text);

    public static Markup Join(IEnumerable<Markup> parts) => new(string.Join('\n', parts));

    public override string ToString() => _text;

    object? IFormatProvider.GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

    string ICustomFormatter.Format(string? format, object? arg, IFormatProvider? formatProvider) =>
        arg as Markup is { } markup
            ? markup._text
            : WebUtility.HtmlEncode(
                Wording.Visible(
                    arg is IFormattable value
                        ? value.ToString(format, CultureInfo.InvariantCulture)
                        : arg?.ToString() ?? ""
                )
            );
}
