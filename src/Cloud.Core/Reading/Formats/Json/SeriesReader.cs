using System.Text.Json;

namespace Cloud.Core.Reading;

/// <summary>
/// Reads JSON that has an object for each series, at any depth. The first pass finds the names, so that the second
/// keeps the samples of only those series that are wanted.
/// </summary>
/// <param name="take">Reads the value of a property into a series. False if it is none that the format knows.</param>
internal sealed class SeriesReader(SeriesReader.PropertyReader take)
{
    private static readonly SectionRoles Roles = new() { Time = SectionRoles.TimeName };

    public delegate bool PropertyReader(string name, JsonTokens value, JsonSeries series);

    /// <inheritdoc cref="ListedSeries.SpareLabels"/>
    public string[] SpareLabels { get; init; } = [];

    public Format As(string name, Func<string, bool> recognises) =>
        new(name, recognises, Read)
        {
            ListSeries = (file, sections) =>
                PartsOf(Survey(file, new ServerRemarks()), sections).Select(part => part.Listed),
        };

    private void Read(TextFile file, Destination destination)
    {
        (SectionList sections, LineAccount account, ReadLog log) = destination;
        List<JsonSeries> found = Survey(file, log.Server);
        Part[] parts = PartsOf(found, sections);
        string[] names = sections.Catalog.Name(Array.ConvertAll(parts, part => part.Listed), log);
        bool[] wanted = sections.Wanted(names);
        var tables = new RawTable[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            tables[i] = sections.Series([SectionRoles.TimeName, names[i]], Roles, wanted[i]);
            if (found[parts[i].Series].Status is { } status)
            {
                log.Server.AddStatus(names[i], status);
            }
        }

        Fill(file, parts.Zip(tables).Where((_, i) => wanted[i]).ToLookup(target => target.First.Series));
        account.Rows = found.Sum(series => (long)series.TimeCount + (series.Histograms?.TimeCount ?? 0));
    }

    /// <summary>The series, without their samples.</summary>
    private List<JsonSeries> Survey(TextFile file, ServerRemarks remarks)
    {
        List<JsonSeries> found = [];
        Walk(
            file,
            keepsNext: () => false,
            ended: item =>
            {
                item.Report(remarks);
                if (item.IsSeries)
                {
                    found.Add(item.Checked());
                    Limits.CheckSeries(found.Count);
                }
            }
        );
        return found;
    }

    private void Fill(TextFile file, ILookup<int, (Part Part, RawTable Table)> targets)
    {
        int next = 0;
        Walk(
            file,
            keepsNext: () => targets.Contains(next),
            ended: item =>
            {
                foreach ((Part part, RawTable table) in item.IsSeries ? targets[next++] : [])
                {
                    JsonSeries series = item.Checked();
                    (part.IsOfHistograms ? series.Histograms! : series).AppendTo(table, part.Values);
                }
            }
        );
    }

    private Part[] PartsOf(List<JsonSeries> found, SectionList sections) =>
        [.. found.SelectMany((series, index) => PartsOf(series, index, sections))];

    /// <summary>The count and the sum of native histograms are named as those of a classic one.</summary>
    private IEnumerable<Part> PartsOf(JsonSeries series, int index, SectionList sections)
    {
        ListedSeries Listed(string metric, string statistic) =>
            new(new SeriesName(metric, series.Labels) { Statistic = statistic }, sections.File)
            {
                SpareLabels = SpareLabels,
            };

        foreach (string statistic in series.HasSamples ? series.Statistics.DefaultIfEmpty("") : [])
        {
            yield return new Part(index, IsOfHistograms: false, statistic, Listed(series.Metric, statistic));
        }

        string histogram = sections.Catalog.SpansFiles
            ? SeriesName.ByFile(series.Metric, sections.File)
            : series.Metric;
        foreach (string total in series.Histograms?.Statistics ?? [])
        {
            yield return new Part(index, IsOfHistograms: true, total, Listed($"{histogram}_{total}", statistic: ""));
        }
    }

    /// <param name="file">The JSON.</param>
    /// <param name="keepsNext">Whether the samples of the next series are wanted.</param>
    /// <param name="ended">Gets each object at its end.</param>
    private void Walk(TextFile file, Func<bool> keepsNext, Action<JsonSeries> ended)
    {
        void Visit(JsonTokens tokens, JsonSeries? outer)
        {
            if (tokens.Type == JsonTokenType.StartArray)
            {
                while (tokens.NextItem())
                {
                    Visit(tokens, outer);
                }
            }
            else if (tokens.Type == JsonTokenType.StartObject)
            {
                var item = new JsonSeries(keepsNext());
                item.Enter(outer);
                ReadObject(tokens, item, inner => Visit(inner, item));
                item.Leave(outer);
                ended(item);
            }
        }

        JsonFile.Read(file, tokens =>
        {
            while (tokens.NextValue())
            {
                Visit(tokens, outer: null);
            }
        });
    }

    private void ReadObject(JsonTokens tokens, JsonSeries item, Action<JsonTokens> visitOther)
    {
        while (tokens.NextProperty())
        {
            string name = tokens.Text.ToString();
            tokens.Next();
            if (tokens is { Type: JsonTokenType.String, Text.Length: > 0 } && ErrorReply.IsMessage(name))
            {
                item.Errors.Add(tokens.Text.ToString());
            }
            else if (!take(name, tokens, item))
            {
                visitOther(tokens);
            }
        }
    }

    /// <summary>One list of values of one series, which becomes a column.</summary>
    private sealed record Part(int Series, bool IsOfHistograms, string Values, ListedSeries Listed);
}
