namespace Cloud.Core.Reading;

/// <summary>
/// Names the series of all the files that are read together: each metric, with those labels that tell its series
/// apart. So a series has one name on every page, and no other series has it.
/// </summary>
/// <param name="asked">The selectors of the request.</param>
internal sealed class SeriesCatalog(AskedLabels asked)
{
    /// <summary>Of several statistics, the first of these goes by the name of the series alone.</summary>
    private static readonly string[] MainStatistics = ["Average", "Sum", "Total", "Maximum", "Minimum"];

    private readonly Dictionary<(string Family, string Key), ListedSeries> _listed = [];
    private Dictionary<(string Family, string Key), string>? _names;

    /// <summary>The series come from more than one file.</summary>
    public bool SpansFiles { get; init; }

    /// <summary>The tags that all series have. They stay columns, and are in no name.</summary>
    public string[]? SharedTags { get; private set; }

    public void Add(IEnumerable<ListedSeries> all)
    {
        foreach (ListedSeries series in all)
        {
            if (_listed.TryAdd(PlaceOf(series), series))
            {
                _names = null;
                SharedTags = series.Tags is { } tags ? [.. (SharedTags ?? tags).Intersect(tags)] : SharedTags;
            }
        }
    }

    /// <summary>Gives the columns' names, and tells the log what each stands for.</summary>
    public string[] Name(ListedSeries[] all, ReadLog log)
    {
        Add(all);
        _names ??= _listed.Values.GroupBy(series => series.Family).SelectMany(NamesIn).ToDictionary();
        string[] names = Array.ConvertAll(all, series => _names[PlaceOf(series)]);
        foreach ((ListedSeries series, string name) in all.Zip(names))
        {
            log.Series[name] = InColumn(series);
            if (SpansFiles)
            {
                log.Series[SeriesName.ByFile(name, series.File)] = InColumn(series) with { Metric = series.Family };
            }
        }

        return names;
    }

    private static (string, string) PlaceOf(ListedSeries series) => (series.Family, series.Identity.Key);

    private static string[] TellingLabels(SeriesName[] family, string[] spare)
    {
        bool Differs(string label) => family.DistinctBy(one => one.Labels.GetValueOrDefault(label)).Skip(1).Any();
        int CountNames(string[] labels) => family.DistinctBy(one => one.With(labels)).Count();

        string[] telling = [.. family.SelectMany(one => one.Labels.Keys).Except(spare).Where(Differs)];
        foreach (string label in spare)
        {
            telling = CountNames([.. telling, label]) > CountNames(telling) ? [.. telling, label] : telling;
        }

        return telling;
    }

    private static string MainStatistic(IEnumerable<SeriesName> sameSeries)
    {
        string[] statistics = [.. sameSeries.Select(one => one.Statistic).Except([""]).Order(StringComparer.Ordinal)];
        return MainStatistics.Intersect(statistics).Concat(statistics).FirstOrDefault("");
    }

    private SeriesName InColumn(ListedSeries series) =>
        series.Tags is null ? series.Identity : series.Identity.Keeping(label => !SharedTags!.Contains(label));

    private IEnumerable<((string, string), string)> NamesIn(IGrouping<string, ListedSeries> family)
    {
        SeriesName[] identities = [.. family.Select(InColumn)];
        string[] telling = TellingLabels(identities, [.. family.SelectMany(series => series.SpareLabels).Distinct()]);
        string[] shown = [.. telling.Union(asked.In(family.Key, identities, telling))];
        var mainOf = identities.GroupBy(one => one.With(shown)).ToDictionary(same => same.Key, MainStatistic);
        string NameOf(SeriesName one)
        {
            string name = one.With(shown);
            return one.Statistic.Length == 0 || one.Statistic == mainOf[name] ? name : $"{name} {one.Statistic}";
        }

        return family.Select(PlaceOf).Zip(identities.Select(NameOf));
    }
}
