using System.Text;
using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>One condition of a PromQL selector, such as code=~"5..".</summary>
/// <param name="label">Without quotes.</param>
/// <param name="comparison">One of =, !=, =~ and !~.</param>
/// <param name="literal">With its quotes.</param>
internal sealed partial class LabelMatcher(string label, string comparison, string literal)
{
    /// <summary>The letters of Go's escapes, and below them what each stands for.</summary>
    private const string EscapeLetters = "abfnrtv\\\"'";
    private const string EscapedCharacters = "\a\b\f\n\r\t\v\\\"'";

    /// <summary>What RE2 writes otherwise than .NET, which would read its ASCII classes as lists of letters.</summary>
    private static readonly (string Re2, string DotNet)[] Spellings =
    [
        ("(?P<", "(?<"),
        ("[:alnum:]", "0-9A-Za-z"),
        ("[:alpha:]", "A-Za-z"),
        ("[:ascii:]", @"\x00-\x7F"),
        ("[:blank:]", @"\t "),
        ("[:cntrl:]", @"\x00-\x1F\x7F"),
        ("[:digit:]", "0-9"),
        ("[:graph:]", "!-~"),
        ("[:lower:]", "a-z"),
        ("[:print:]", " -~"),
        ("[:punct:]", @"!-/:-@\[-`{-~"),
        ("[:space:]", @"\t-\r "),
        ("[:upper:]", "A-Z"),
        ("[:word:]", "0-9A-Za-z_"),
        ("[:xdigit:]", "0-9A-Fa-f"),
    ];

    private Regex? _pattern;

    public string Label => label;

    public string Value { get; } = Unquoted(literal);

    public bool IsEquality => comparison == "=";

    /// <summary>
    /// The text of a string in double quotes, single quotes or backticks. The last has no escapes. One that Go does not
    /// know, as in "10\.0", stays as it is.
    /// </summary>
    public static string Unquoted(string literal) =>
        literal[0] == '`' ? literal[1..^1] : Escape().Replace(literal[1..^1], Unescaped);

    /// <param name="value">Empty for a series without the label.</param>
    public bool Holds(string value)
    {
        // A column's name has its backslashes single, and a value may be copied from there.
        bool agrees = comparison.EndsWith('~') ? FitsPattern(value) : value == Value || value == literal[1..^1];
        return agrees != comparison.StartsWith('!');
    }

    private static string Unescaped(Match escape)
    {
        if (escape.Groups["point"] is { Success: true, Value: var digits })
        {
            return Rune.TryCreate(Convert.ToUInt32(digits, 16), out Rune rune) ? rune.ToString() : escape.Value;
        }

        if (escape.Groups["byte"] is { Success: true, Captures: var codes })
        {
            static byte ByteOf(string code) => code[0] == 'x' ? Convert.ToByte(code[1..], 16) : Convert.ToByte(code, 8);
            return Encoding.UTF8.GetString([.. codes.Select(code => ByteOf(code.Value))]);
        }

        int known = EscapeLetters.IndexOf(escape.Value[1], StringComparison.Ordinal);
        return known < 0 ? escape.Value : EscapedCharacters[known].ToString();
    }

    private bool FitsPattern(string value) => (_pattern ??= NewPattern()).IsMatch(value);

    /// <summary>A pattern must fit the whole value, and its dot takes a line break too.</summary>
    private Regex NewPattern()
    {
        const RegexOptions Options =
            RegexOptions.NonBacktracking | RegexOptions.Singleline | RegexOptions.CultureInvariant;
        string pattern = Spellings.Aggregate(Value, (text, spelling) =>
            text.Replace(spelling.Re2, spelling.DotNet, StringComparison.Ordinal)
        );
        try
        {
            return pattern.Contains("[:^", StringComparison.Ordinal)
                ? throw new NotSupportedException("An ASCII class is negated.")
                : new Regex($@"\A(?:{pattern})\z", Options);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new CloudException(
                CloudError.InvalidOption,
                $"'{Value}' is no pattern that a selector can use.",
                error
            );
        }
    }

    [GeneratedRegex(
        @"(?:\\(?<byte>x[0-9A-Fa-f]{2}|[0-3][0-7]{2}))+|\\u(?<point>[0-9A-Fa-f]{4})|\\U(?<point>[0-9A-Fa-f]{8})|\\."
    )]
    private static partial Regex Escape();
}
