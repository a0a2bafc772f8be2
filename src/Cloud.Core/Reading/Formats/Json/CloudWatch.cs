using System.Text.Json;
using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>What aws cloudwatch get-metric-data and get-metric-statistics write. Pages may follow each other.</summary>
internal static partial class CloudWatch
{
    public static Format Format { get; } = new SeriesReader(Take).As("CloudWatch metric data", Recognises);

    private static bool Recognises(string start) => JsonFile.Starts(start) && Samples().IsMatch(start);

    private static bool Take(string name, JsonTokens value, JsonSeries series)
    {
        switch (name, value.Type)
        {
            case ("Label", JsonTokenType.String):
                series.Metric = value.Text.ToString();
                return true;
            case ("Id", JsonTokenType.String):
                series.Labels[name] = value.Text.ToString();
                series.Metric = series.Metric == SeriesName.Unnamed ? series.Labels[name] : series.Metric;
                return true;
            case ("Timestamps", JsonTokenType.StartArray):
                ReadItems(value, series, () => series.AddTime(value));
                return true;
            case ("Values", JsonTokenType.StartArray):
                ReadItems(value, series, () => series.AddValue(value));
                return true;
            case ("Datapoints", JsonTokenType.StartArray):
                ReadItems(value, series, () => ReadDatapoint(value, series));
                return true;
            case ("StatusCode", JsonTokenType.String):
                series.Status = value.Text.ToString();
                return true;
            case ("MetricDataResults", JsonTokenType.StartArray):
                series.GoesOn ??= false;
                return false;
            case ("NextToken", JsonTokenType.String):
                series.GoesOn = value.Text.Length > 0;
                return true;

            // The text of an item of Messages.
            case ("Value", JsonTokenType.String):
                series.Remarks.Add(value.Text.ToString());
                return true;
            default:
                return false;
        }
    }

    private static void ReadItems(JsonTokens tokens, JsonSeries series, Action readItem)
    {
        series.HasSamples = true;
        while (tokens.NextItem())
        {
            readItem();
        }
    }

    /// <summary>Its numbers are the statistics. Percentiles are in an object of their own.</summary>
    private static void ReadDatapoint(JsonTokens tokens, JsonSeries series)
    {
        if (tokens.Type != JsonTokenType.StartObject)
        {
            throw new JsonException("A datapoint is not an object.");
        }

        while (tokens.NextProperty())
        {
            string name = tokens.Text.ToString();
            tokens.Next();
            if (name == "Timestamp")
            {
                series.AddTime(tokens);
            }
            else if (tokens.Type == JsonTokenType.Number)
            {
                series.AddValue(tokens, name);
            }
            else if (tokens.Type == JsonTokenType.StartObject)
            {
                ReadDatapoint(tokens, series);
            }
            else
            {
                tokens.Skip();
            }
        }
    }

    [GeneratedRegex(@"""(?:MetricDataResults|Timestamps|Datapoints)""\s*:\s*\[")]
    private static partial Regex Samples();
}
