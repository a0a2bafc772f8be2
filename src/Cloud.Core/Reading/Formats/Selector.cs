using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>A PromQL series selector, such as http_requests_total{job="shop", code=~"5.."}.</summary>
internal sealed partial class Selector
{
    /// <summary>The label that holds the metric.</summary>
    public const string MetricLabel = "__name__";

    /// <summary>A last backslash may be single, as in a column's name with "C:\".</summary>
    private const string Literal = @"(?:""(?:\\.|[^""\\])*\\?""|'(?:\\.|[^'\\])*'|`[^`]*`)";

    private static readonly string[] HistogramParts = ["_sum", "_count"];

    private readonly LabelMatcher[] _ofMetric;
    private readonly LabelMatcher[] _ofLabels;

    private Selector(List<LabelMatcher> matchers)
    {
        _ofMetric = [.. matchers.Where(matcher => matcher.Label == MetricLabel)];
        _ofLabels = [.. matchers.Except(_ofMetric)];
    }

    /// <summary>Empty if the selector leaves it open.</summary>
    public string Metric => Array.Find(_ofMetric, matcher => matcher.IsEquality)?.Value ?? "";

    /// <summary>Those that it asks about.</summary>
    public IEnumerable<string> Labels => _ofLabels.Select(matcher => matcher.Label);

    /// <summary>Null for text of another form. A bare metric is a selector too.</summary>
    public static Selector? Parse(string text)
    {
        if (Syntax().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        string Part(string name, int matcher) => parts[name].Captures[matcher].Value;
        static string Plain(string label) => label[0] is '"' or '\'' or '`' ? LabelMatcher.Unquoted(label) : label;
        IEnumerable<string> metrics = parts["metric"]
            .Captures.Select(metric => $"`{metric.Value}`")
            .Concat(parts["quotedMetric"].Captures.Select(metric => metric.Value));
        List<LabelMatcher> matchers =
        [
            .. metrics.Select(metric => new LabelMatcher(MetricLabel, "=", metric)),
            .. Enumerable
                .Range(0, parts["label"].Captures.Count)
                .Select(i => new LabelMatcher(Plain(Part("label", i)), Part("operator", i), Part("value", i))),
        ];

        // PromQL refuses a selector that a series without any labels would fit.
        return matchers.TrueForAll(matcher => matcher.Holds("")) ? null : new Selector(matchers);
    }

    /// <summary>The metric, and the labels that it sets.</summary>
    public SeriesName AsSeries() =>
        new(
            Metric,
            _ofLabels
                .Where(matcher => matcher.IsEquality)
                .DistinctBy(matcher => matcher.Label)
                .ToDictionary(matcher => matcher.Label, matcher => matcher.Value)
        );

    public bool Fits(SeriesName series) => FitsMetric(series.Metric) && FitsLabels(series);

    public bool FitsLabels(SeriesName series) =>
        Array.TrueForAll(_ofLabels, matcher => matcher.Holds(series.Labels.GetValueOrDefault(matcher.Label, "")));

    /// <summary>Whether a column is of its metric, or a part of the histogram of that name.</summary>
    public bool IsOfFamily(string column)
    {
        string metric = SeriesName.MetricOf(column);
        bool IsPart(string ending) =>
            metric.EndsWith(ending, StringComparison.Ordinal) && FitsMetric(metric[..^ending.Length]);
        return FitsMetric(metric) || Array.Exists(HistogramParts, IsPart);
    }

    private bool FitsMetric(string metric) => Array.TrueForAll(_ofMetric, matcher => matcher.Holds(metric));

    [GeneratedRegex(
        @"\A(?<metric>[A-Za-z_:][\w:.]*)?(?:\s*\{\s*(?:(?:"
            + $@"(?<label>[\w.]+|{Literal})\s*(?<operator>=~|!~|!=|=)\s*(?<value>{Literal})"
            + $@"|(?<quotedMetric>{Literal})(?=\s*[,}}])"
            + @")\s*(?:,\s*)?)*\})?\z"
    )]
    private static partial Regex Syntax();
}
