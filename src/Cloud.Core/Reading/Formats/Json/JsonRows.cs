using System.Text.Json;

namespace Cloud.Core.Reading;

/// <summary>JSON with an object for each row: in an array, one on each line, or one after the other.</summary>
internal static class JsonRows
{
    public static Format Format { get; } = new("JSON rows", Recognises, Read) { IsOneTable = true };

    private static bool Recognises(string start) => JsonFile.Starts(start) || JsonLines.Starts(start);

    private static void Read(TextFile file, Destination destination)
    {
        // Any row may bring a new property, so the first pass finds the names.
        var row = new JsonRow();
        var survey = new LineAccount();
        ForEachRow(file, row, survey, () => survey.Rows++);
        bool isArray = file.Start.AsSpan().TrimStart()[0] == '[';
        bool isOneDocument = !isArray && survey.Rows == 1 && !JsonLines.Starts(file.Start);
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

    private static void ForEachRow(TextFile file, JsonRow row, LineAccount account, Action take)
    {
        if (JsonLines.Starts(file.Start))
        {
            JsonLines.ForEachRow(file, row, account, take);
        }
        else
        {
            JsonFile.Read(file, tokens => ForEachObject(tokens, row, account, take));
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
}
