using System.Text.Json;

namespace Cloud.Core.Reading;

/// <summary>The one small object that a server sends in place of its series.</summary>
internal static class ErrorReply
{
    private static readonly HashSet<string> MessageNames = new(["error", "message"], StringComparer.OrdinalIgnoreCase);

    /// <summary>What Prometheus, Azure, AWS, InfluxDB and Grafana put beside the message.</summary>
    private static readonly HashSet<string> DetailNames = new(
        [
            "status",
            "errorType",
            "warnings",
            "infos",
            "code",
            "target",
            "details",
            "innererror",
            "additionalInfo",
            "__type",
            "RequestId",
            "ResponseMetadata",
            "op",
            "err",
            "messageId",
            "statusCode",
            "traceID",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    public static Format Format { get; } = new SeriesReader((_, _, _) => false).As("a server's error", Recognises);

    public static bool IsMessage(string name) => MessageNames.Contains(name);

    /// <summary>Whether an object with these properties can be one. So can one row of a log.</summary>
    public static bool HasNames(IReadOnlyList<string> names) =>
        names.Any(IsMessage) && names.All(name => IsMessage(name) || DetailNames.Contains(name));

    private static bool Recognises(string start)
    {
        if (start.AsSpan().Trim() is not ['{', .., '}'])
        {
            return false;
        }

        try
        {
            using var text = new StringReader(start);
            var tokens = new JsonTokens(text);
            return tokens.NextValue() && HasNames(PropertyNames(tokens)) && !tokens.NextValue();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static List<string> PropertyNames(JsonTokens tokens)
    {
        List<string> names = [];
        while (tokens.NextProperty())
        {
            names.Add(tokens.Text.ToString());
            tokens.Next();
            tokens.Skip();
        }

        return names;
    }
}
