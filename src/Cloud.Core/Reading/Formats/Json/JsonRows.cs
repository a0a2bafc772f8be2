using System.Text.Json;

namespace Cloud.Core.Reading;

/// <summary>JSON with an object for each row: in an array, one on each line, or one after the other.</summary>
internal static class JsonRows
{
    private const int LineBlockLength = 256;

    public static Format Format { get; } = new("JSON rows", JsonFile.Starts, Read) { IsOneTable = true };

    private static void Read(TextFile file, Destination destination)
    {
        // Any row may bring a new property, so the first pass finds the names.
        var row = new JsonRow();
        var survey = new LineAccount();
        ForEachRow(file, row, survey, () => survey.Rows++);
        bool isArray = file.Start.AsSpan().TrimStart()[0] == '[';
        bool isOneDocument = !isArray && survey.Rows == 1 && !IsJsonLines(file.Start);
        if (row.Names.Count == 0 || isOneDocument)
        {
            throw JsonShape.Refusal(file);
        }

        string[] names = [.. row.Names];
        var writer = new RowWriter(destination.Sections.Table(names), names);
        if (destination.Sections.WantsHeadersOnly)
        {
            return;
        }

        ForEachRow(file, row, destination.Account, () =>
        {
            writer.Add(row);
            destination.Account.Rows++;
        });

        // k6 lists the parts of a metric that have thresholds, which are no data.
        row.LeftOut.RemoveWhere(name => name == "data.submetrics" && names.Contains("metric"));
        if (row.LeftOut.Count > 0)
        {
            destination.Log.Warn(
                $"Left out {Wording.List(row.LeftOut)}: no cell can hold arrays of objects or arrays."
            );
        }
    }

    /// <summary>Whether the first line is a whole object, and more follows.</summary>
    private static bool IsJsonLines(string start) =>
        start.TrimStart().Split('\n', count: 2) is [var first, var rest]
        && !string.IsNullOrWhiteSpace(rest)
        && IsWholeObject(first);

    private static void ForEachRow(TextFile file, JsonRow row, LineAccount account, Action take)
    {
        if (!IsJsonLines(file.Start))
        {
            JsonFile.Read(file, tokens => ForEachObject(tokens, row, account, take));
            return;
        }

        // A damaged line spoils no other, and must leave no names behind.
        foreach (Line line in file.Lines(account))
        {
            if (IsWholeObject(line.Text) && TryRead(line.Text, row))
            {
                take();
            }
            else
            {
                account.Skip(string.IsNullOrWhiteSpace(line.Text) ? SkipCause.Blank : SkipCause.Damaged, line);
            }
        }
    }

    private static void ForEachObject(JsonTokens tokens, JsonRow row, LineAccount account, Action take)
    {
        void TakeValue()
        {
            if (tokens.Type == JsonTokenType.StartObject)
            {
                row.Read(tokens);
                take();
                return;
            }

            account.Skip(SkipCause.Damaged, account.IsEmpty ? tokens.Line : 0, tokens.Text.ToString());
            tokens.Skip();
        }

        while (tokens.NextValue())
        {
            if (tokens.Type != JsonTokenType.StartArray)
            {
                TakeValue();
                continue;
            }

            while (tokens.NextItem())
            {
                TakeValue();
            }
        }
    }

    private static bool IsWholeObject(string line) => Parses(line, tokens => tokens.Skip());

    private static bool TryRead(string line, JsonRow row) => Parses(line, row.Read);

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
