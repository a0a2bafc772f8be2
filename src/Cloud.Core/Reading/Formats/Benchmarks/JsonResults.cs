using System.Text.Json;

namespace Cloud.Core.Reading;

/// <summary>Walks JSON in which a top-level object has an array with an object for each benchmark.</summary>
internal static class JsonResults
{
    /// <param name="file">One document, or several one after the other.</param>
    /// <param name="list">The name of the array.</param>
    /// <param name="read">Goes from the start of one of its objects to the end.</param>
    public static List<T> Read<T>(TextFile file, string list, Func<JsonTokens, T> read)
    {
        List<T> results = [];
        JsonFile.Read(file, tokens =>
        {
            while (tokens.NextValue())
            {
                foreach (string name in Properties(tokens))
                {
                    results.AddRange(name == list ? Items(tokens, read) : []);
                }
            }
        });
        return results;
    }

    /// <summary>Stops at the start of each value of the object at hand. One that is not read is skipped.</summary>
    public static IEnumerable<string> Properties(JsonTokens tokens)
    {
        Expect(tokens, JsonTokenType.StartObject);
        while (tokens.NextProperty())
        {
            string name = tokens.Text.ToString();
            tokens.Next();
            yield return name;
            tokens.Skip();
        }
    }

    /// <summary>Reads the array at hand. Null counts as an empty one.</summary>
    public static List<T> Items<T>(JsonTokens tokens, Func<JsonTokens, T> read)
    {
        List<T> items = [];
        if (tokens.Type == JsonTokenType.Null)
        {
            return items;
        }

        Expect(tokens, JsonTokenType.StartArray);
        while (tokens.NextItem())
        {
            items.Add(read(tokens));
        }

        return items;
    }

    /// <summary>The plain values of the object at hand, as text.</summary>
    public static Dictionary<string, string> Texts(JsonTokens tokens)
    {
        Dictionary<string, string> texts = [];
        foreach (string name in Properties(tokens))
        {
            texts[name] = tokens.Text.ToString();
        }

        return texts;
    }

    public static double? NumberOrNull(JsonTokens tokens)
    {
        if (tokens.Type == JsonTokenType.Null)
        {
            return null;
        }

        Expect(tokens, JsonTokenType.Number);
        return double.Parse(tokens.Text, CultureInfo.InvariantCulture);
    }

    private static void Expect(JsonTokens tokens, JsonTokenType type)
    {
        if (tokens.Type != type)
        {
            throw new JsonException($"Expected {type}.");
        }
    }
}
