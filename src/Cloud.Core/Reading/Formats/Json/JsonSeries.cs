using System.Text.Json;

namespace Cloud.Core.Reading;

/// <summary>An object of a JSON export while it is read: a series, or what holds some.</summary>
/// <param name="keepsSamples">Otherwise they are only counted.</param>
internal sealed class JsonSeries(bool keepsSamples)
{
    private readonly Dictionary<string, CellStore> _values = [];
    private readonly CellStore _times = new();
    private bool _hasAnySeries;

    public string Metric { get; set; } = SeriesName.Unnamed;

    public Dictionary<string, string> Labels { get; } = [];

    /// <summary>The object had a list of samples, if only an empty one.</summary>
    public bool HasSamples { get; set; }

    /// <summary>The counts and sums of its native histograms, which have times of their own.</summary>
    public JsonSeries? Histograms { get; private set; }

    public bool IsSeries => HasSamples || Histograms is not null;

    /// <summary>Whether the server sent all of it, in the server's words.</summary>
    public string? Status { get; set; }

    /// <summary>The reply says so, whatever series it has.</summary>
    public bool HasFailed { get; set; }

    public string? ErrorCode { get; set; }

    /// <summary>Whether the object names a next page. Null if it is no page.</summary>
    public bool? GoesOn { get; set; }

    /// <summary>The objects within it are series, which start from its name and its labels.</summary>
    public bool HoldsSeries { get; set; }

    /// <summary>What the server said of the reply, if this object is the reply.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>The messages within it that mean a failure, unless the reply has series.</summary>
    public List<string> Errors { get; } = [];

    public int TimeCount { get; private set; }

    /// <summary>How many values each of its statistics has. Most series have one, with no name.</summary>
    public Dictionary<string, int> ValueCounts { get; } = [];

    public IEnumerable<string> Statistics => ValueCounts.Keys.Order(StringComparer.Ordinal);

    /// <summary>At the start of its object.</summary>
    public void Enter(JsonSeries? outer)
    {
        if (outer is { HoldsSeries: true })
        {
            Metric = outer.Metric;
            foreach ((string label, string value) in outer.Labels)
            {
                Labels[label] = value;
            }
        }
    }

    /// <summary>At the end of its object.</summary>
    /// <exception cref="CloudException">It is a reply that failed, or has an error and no series.</exception>
    public void Leave(JsonSeries? outer)
    {
        _hasAnySeries |= IsSeries;
        if (outer is not null)
        {
            outer._hasAnySeries |= _hasAnySeries;
            outer.Errors.AddRange(Errors);
        }
        else if (HasFailed || (Errors.Count > 0 && !_hasAnySeries))
        {
            throw ServerRemarks.Error(string.Join("; ", Errors.Concat(Remarks).Distinct()));
        }
    }

    /// <summary>Passes on what the server said in this object.</summary>
    public void Report(ServerRemarks remarks)
    {
        remarks.Add(HoldsSeries ? ServerRemarks.OfMetric(Metric, ErrorCode, _hasAnySeries) : null);
        Remarks.ForEach(remarks.Add);
        if (_hasAnySeries)
        {
            Errors.ForEach(remarks.Add);
        }

        if (GoesOn is { } goesOn)
        {
            remarks.AddPage(goesOn);
        }
    }

    public JsonSeries StartHistograms() => Histograms ??= new JsonSeries(keepsSamples);

    public JsonSeries Checked() =>
        IsEven() && Histograms?.IsEven() != false
            ? this
            : throw new CloudException(
                CloudError.MalformedFile,
                $"The series '{Metric}' does not have one value for each of its times. Export it again."
            );

    /// <summary>Takes the token at hand: seconds since 1970, or the text of a date.</summary>
    public void AddTime(JsonTokens tokens)
    {
        TimeCount++;
        if (keepsSamples)
        {
            bool isEpoch = tokens.Type == JsonTokenType.Number;
            DateText? date = isEpoch ? null : DateText.Parse(tokens.Text.ToString(), culture: null);
            double seconds = isEpoch ? Number(tokens) : date?.MonthFirst ?? double.NaN;
            _times.Add(Cell.OfMoment(seconds, isUtc: date?.Form.HasFlag(DateForm.Utc) ?? true));
        }

        tokens.Skip();
    }

    /// <summary>Takes the token at hand: a number, or the text of one.</summary>
    public void AddValue(JsonTokens tokens, string statistic = "")
    {
        ValueCounts[statistic] = ValueCounts.GetValueOrDefault(statistic) + 1;
        if (keepsSamples)
        {
            ValuesOf(statistic).AddValue(tokens.Text is SeriesName.Overflow ? SeriesName.Overflow : Number(tokens));
        }

        tokens.Skip();
    }

    /// <summary>Adds missing values until a statistic has so many.</summary>
    public void FillUpTo(int count, string statistic)
    {
        for (int have = ValueCounts.GetValueOrDefault(statistic); have < count; ValueCounts[statistic] = ++have)
        {
            if (keepsSamples)
            {
                ValuesOf(statistic).Add(default);
            }
        }
    }

    /// <param name="table">Has a column for the time, and one for the values.</param>
    /// <param name="statistic">Which values.</param>
    public void AppendTo(RawTable table, string statistic)
    {
        for (int row = 0; row < _times.Count; row++)
        {
            table.Stores[0]?.AddFrom(_times, row);
            table.Stores[1]?.AddFrom(_values[statistic], row);
            table.EndRow();
        }
    }

    private bool IsEven() => ValueCounts.Values.DefaultIfEmpty().All(count => count == TimeCount);

    private CellStore ValuesOf(string statistic) =>
        _values.GetValueOrDefault(statistic) ?? (_values[statistic] = new CellStore());

    private static double Number(JsonTokens tokens) =>
        double.TryParse(tokens.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;
}
