using System.Text.Json;
using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>The result of a Prometheus range query, or its bare list of series, as promtool prints it.</summary>
internal static partial class Prometheus
{
    public static Format Format { get; } = new SeriesReader(Take).As("a Prometheus range result", Recognises);

    private static bool Recognises(string start) => JsonFile.Starts(start) && Matrix().IsMatch(start);

    private static bool Take(string name, JsonTokens value, JsonSeries series)
    {
        switch (name, value.Type)
        {
            case ("metric", JsonTokenType.StartObject):
                ReadLabels(value, series);
                return true;
            case ("values", JsonTokenType.StartArray):
                ReadSamples(value, series, () => series.AddValue(value));
                return true;
            case ("histograms", JsonTokenType.StartArray):
                JsonSeries histograms = series.StartHistograms();
                ReadSamples(value, histograms, () => ReadHistogram(value, histograms));
                return true;
            case ("warnings" or "infos", JsonTokenType.StartArray):
                while (value.NextItem())
                {
                    series.Remarks.Add(value.Text.ToString());
                    value.Skip();
                }

                return true;
            case ("status", JsonTokenType.String):
                series.HasFailed = value.Text is "error";
                return true;
            default:
                return false;
        }
    }

    private static void ReadLabels(JsonTokens tokens, JsonSeries series)
    {
        while (tokens.NextProperty())
        {
            string label = tokens.Text.ToString();
            tokens.Next();
            series.Labels[label] = tokens.Text.ToString();
            tokens.Skip();
        }

        series.Metric = series.Labels.Remove(Selector.MetricLabel, out string? metric) ? metric : SeriesName.Unnamed;
    }

    private static void ReadHistogram(JsonTokens tokens, JsonSeries series)
    {
        while (tokens.NextProperty())
        {
            string part = tokens.Text.ToString();
            tokens.Next();
            if (part is "count" or "sum")
            {
                series.AddValue(tokens, part);
            }
            else
            {
                tokens.Skip();
            }
        }
    }

    /// <summary>Each sample is [seconds, value].</summary>
    private static void ReadSamples(JsonTokens tokens, JsonSeries series, Action readValue)
    {
        static void Require(bool holds)
        {
            if (!holds)
            {
                throw new JsonException("A sample is not a time and a value.");
            }
        }

        series.HasSamples = true;
        while (tokens.NextItem())
        {
            Require(tokens.Type == JsonTokenType.StartArray && tokens.NextItem());
            series.AddTime(tokens);
            Require(tokens.NextItem());
            readValue();
            Require(!tokens.NextItem());
        }
    }

    [GeneratedRegex(
        @"""resultType""\s*:\s*""matrix""|\A\s*\{\s*""status""\s*:\s*""error""\s*,\s*""errorType"""
            + @"|""values""\s*:\s*\[\s*\[\s*[0-9.]+\s*,\s*""|""histograms""\s*:\s*\[\s*\[\s*[0-9.]+\s*,\s*\{"
    )]
    private static partial Regex Matrix();
}
