using System.Text.Json;

namespace Cloud.Core.Reading;

/// <summary>JSON with one object on each line, perhaps below a title and among a script's other output.</summary>
internal static class JsonLines
{
    private const int LineBlockLength = 256;

    /// <summary>
    /// A line or two of text may come with each row. With more, the file is a log that quotes some JSON.
    /// </summary>
    private const int MostLinesPerRow = 3;

    /// <summary>Whether the first line is a whole object and more follows, or such lines follow a title.</summary>
    public static bool Starts(string start)
    {
        if (!JsonFile.Starts(start))
        {
            return start.Contains("{\"", StringComparison.Ordinal) && IsRichInRows(start);
        }

        return start.TrimStart().Split('\n', count: 2) is [var first, var rest]
            && !string.IsNullOrWhiteSpace(rest)
            && IsWholeObject(first);
    }

    /// <summary>A damaged line spoils no other, and leaves no names behind.</summary>
    public static void ForEachRow(TextFile file, JsonRow row, LineAccount account, Action take)
    {
        bool allowsText = IsRichInRows(file.Start);
        SkipCause ofText = SkipCause.Title;
        foreach (Line line in file.Lines(account))
        {
            if (IsWholeObject(line.Text) && Parses(line.Text, row.Read))
            {
                take();
                ofText = allowsText ? SkipCause.TextAmongJson : SkipCause.Damaged;
            }
            else if (string.IsNullOrWhiteSpace(line.Text))
            {
                account.Skip(SkipCause.Blank, line);
            }
            else
            {
                account.Skip(IsPartOfObject(line.Text) ? SkipCause.Damaged : ofText, line);
            }
        }
    }

    /// <summary>Judges the lines from the first object on.</summary>
    private static bool IsRichInRows(string start)
    {
        string[] lines = start.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        bool[] areRows =
        [
            .. lines.Select(line => line is ['{', .., '}'] && IsWholeObject(line)).SkipWhile(isRow => !isRow),
        ];
        int rows = areRows.Count(isRow => isRow);
        return rows > 1 && rows * MostLinesPerRow >= areRows.Length;
    }

    private static bool IsPartOfObject(string line) =>
        line.AsSpan().ContainsAny('{', '}') || line.Contains("\":", StringComparison.Ordinal);

    private static bool IsWholeObject(string line) => Parses(line, tokens => tokens.Skip());

    private static bool Parses(string line, Action<JsonTokens> readObject)
    {
        var tokens = new JsonTokens(new StringReader(line), Math.Clamp(line.Length, 1, LineBlockLength));
        try
        {
            if (!tokens.NextValue() || tokens.Type != JsonTokenType.StartObject)
            {
                return false;
            }

            readObject(tokens);
            return !tokens.NextValue();
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
