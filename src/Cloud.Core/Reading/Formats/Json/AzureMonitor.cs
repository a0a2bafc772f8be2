using System.Text.Json;
using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>The reply of Azure Monitor's metrics API, as az monitor metrics list prints it too.</summary>
internal static partial class AzureMonitor
{
    public static Format Format { get; } =
        new SeriesReader(Take) { SpareLabels = AzureResource.SpareLabels }.As("Azure Monitor metrics", Recognises);

    private static bool Recognises(string start) => JsonFile.Starts(start) && Series().IsMatch(start);

    /// <summary>
    /// A metric has its name and its resource. Each series within it has its dimensions and its points.
    /// </summary>
    private static bool Take(string name, JsonTokens value, JsonSeries series)
    {
        switch (name, value.Type)
        {
            case ("name", JsonTokenType.StartObject):
                series.Metric = PlainName(value);
                return true;
            case ("id", JsonTokenType.String):
                AzureResource.AddLabels(value.Text.ToString(), series.Labels);
                return true;
            case ("errorCode", JsonTokenType.String):
                series.ErrorCode = value.Text.ToString();
                return true;
            case ("errorMessage", JsonTokenType.String):
                series.Remarks.Add(value.Text.ToString());
                return true;
            case ("timeseries", JsonTokenType.StartArray):
                series.HoldsSeries = true;
                return false;
            case ("metadatavalues", JsonTokenType.StartArray):
                ForEachObject(value, () => ReadDimension(value, series));
                return true;
            case ("data", JsonTokenType.StartArray):
                series.HasSamples = true;
                ForEachObject(value, () => ReadPoint(value, series));
                series.FillUpTo(series.ValueCounts.Count == 0 ? series.TimeCount : 0, statistic: "");
                return true;
            default:
                return false;
        }
    }

    private static void ForEachObject(JsonTokens tokens, Action read)
    {
        while (tokens.NextItem())
        {
            if (tokens.Type != JsonTokenType.StartObject)
            {
                throw new JsonException("An item is not an object.");
            }

            read();
        }
    }

    /// <summary>A name is an object, with its text beside a translation.</summary>
    private static string PlainName(JsonTokens tokens)
    {
        string plain = SeriesName.Unnamed;
        while (tokens.NextProperty())
        {
            bool isPlain = tokens.Text is "value";
            tokens.Next();
            plain = isPlain ? tokens.Text.ToString() : plain;
            tokens.Skip();
        }

        return plain;
    }

    private static void ReadDimension(JsonTokens tokens, JsonSeries series)
    {
        (string label, string text) = ("", "");
        while (tokens.NextProperty() && tokens.Next())
        {
            if (tokens.Type == JsonTokenType.StartObject)
            {
                label = PlainName(tokens);
            }
            else
            {
                text = tokens.Text.ToString();
                tokens.Skip();
            }
        }

        series.Labels[label] = text;
    }

    /// <summary>A point without data has its time, and no statistics.</summary>
    private static void ReadPoint(JsonTokens tokens, JsonSeries series)
    {
        int earlierPoints = series.TimeCount;
        while (tokens.NextProperty())
        {
            string name = tokens.Text.ToString();
            tokens.Next();
            if (name == "timeStamp")
            {
                series.AddTime(tokens);
            }
            else if (tokens.Type == JsonTokenType.Number)
            {
                string statistic = CultureInfo.InvariantCulture.TextInfo.ToTitleCase(name);
                series.FillUpTo(earlierPoints, statistic);
                series.AddValue(tokens, statistic);
            }
            else
            {
                tokens.Skip();
            }
        }

        foreach (string statistic in series.ValueCounts.Keys.ToArray())
        {
            series.FillUpTo(series.TimeCount, statistic);
        }
    }

    [GeneratedRegex(@"""timeseries""\s*:\s*\[\s*(?:\]|\{\s*""(?:metadatavalues|data)"")")]
    private static partial Regex Series();
}
