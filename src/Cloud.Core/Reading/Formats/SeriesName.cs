using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>What a store of time series knows a series by.</summary>
internal sealed partial record SeriesName(string Metric, IReadOnlyDictionary<string, string> Labels)
{
    /// <summary>For a series with no metric, as the result of a calculation is.</summary>
    public const string Unnamed = "value";

    /// <summary>What Prometheus writes for a quantile beyond the top bucket.</summary>
    public const string Overflow = "+Inf";

    /// <summary>What the server made of each period's samples, such as Maximum. Empty if it does not say.</summary>
    public string Statistic { get; init; } = "";

    /// <summary>It is the running count of a histogram or a summary, so it is a counter even if it is idle.</summary>
    public bool CountsObservations { get; init; }

    public HistogramDigest Digest { get; init; }

    /// <summary>The selector whose pooled mean it is. That is one series, however many fit it in each reply.</summary>
    public string? PooledBy { get; init; }

    /// <summary>Equal for the same series in any reply.</summary>
    public string Key => PooledBy is null ? With(Labels.Keys) + Statistic : $"{PooledBy} pooled";

    /// <summary>A name without its labels.</summary>
    public static string MetricOf(string name) => name.Split('{')[0];

    /// <summary>
    /// From a name such as load{host="a"}, whose values stand as they are. Any other name is a metric without labels.
    /// </summary>
    public static SeriesName Parse(string name)
    {
        Dictionary<string, string> labels = [];
        if (!name.EndsWith('}') || Labelled().Match(name) is not { Success: true, Groups: var parts })
        {
            return new SeriesName(name, labels);
        }

        foreach ((Capture label, Capture value) in parts["label"].Captures.Zip(parts["value"].Captures))
        {
            labels.TryAdd(label.Value, value.Value);
        }

        return new SeriesName(MetricOf(name), labels);
    }

    /// <summary>For a series with no metric, the name of its file in place of one. Other names stay.</summary>
    public static string ByFile(string name, string file)
    {
        string metric = MetricOf(name);
        string stem = Path.GetFileNameWithoutExtension(
            file.EndsWith(".gz", StringComparison.Ordinal) ? file[..^3] : file
        );
        return metric.Equals(Unnamed, StringComparison.OrdinalIgnoreCase) ? stem + name[metric.Length..] : name;
    }

    /// <summary>The metric with those of some labels that it has: load{host="a"}.</summary>
    public string With(IEnumerable<string> labels)
    {
        IEnumerable<string> own = labels.Where(Labels.ContainsKey).Order(StringComparer.Ordinal);
        string[] pairs = [.. own.Select(label => $"{label}=\"{Labels[label]}\"")];
        return pairs.Length == 0 ? Metric : $"{Metric}{{{string.Join(',', pairs)}}}";
    }

    /// <summary>The same series, as far as some of its labels show it.</summary>
    public SeriesName Keeping(Func<string, bool> isKept) =>
        this with
        {
            Labels = Labels.Where(label => isKept(label.Key)).ToDictionary(),
        };

    /// <summary>A value ends at the quote before a comma or a brace.</summary>
    [GeneratedRegex(
        @"\A[^{]*\{(?>\s*(?<label>[\w./-]+(?: [\w./-]+)*)\s*=\s*""(?<value>(?:[^""]|""(?!\s*[,}]))*)""\s*,?)*\}\z"
    )]
    private static partial Regex Labelled();
}
