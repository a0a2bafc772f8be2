namespace Cloud.Core.Reading;

/// <summary>What servers said of the replies that are read together. A later page can settle an earlier one.</summary>
internal sealed class ServerRemarks
{
    /// <summary>CloudWatch's status of a series on its last page.</summary>
    private const string Complete = "Complete";

    /// <summary>Its status on the pages before.</summary>
    private const string Unfinished = "PartialData";

    private const string FurtherPage =
        "NextToken: there is a further page. Fetch it, and read the pages together, in their order";

    private const int LongestRemark = 500;
    private const int MostRemarksShown = 20;
    private const int MostSeriesShown = 5;

    private readonly List<string> _messages = [];
    private readonly Dictionary<string, string> _statusOfIncomplete = [];
    private readonly HashSet<string> _completed = [];
    private bool _anyPageGoesOn;
    private bool _lastPageGoesOn;

    /// <summary>A page names a next one, which was not read.</summary>
    public bool LacksPage => _lastPageGoesOn || (_anyPageGoesOn && _statusOfIncomplete.ContainsValue(Unfinished));

    /// <summary>Null if they said nothing.</summary>
    public string? Warning
    {
        get
        {
            if (_messages.Count == 0 && _statusOfIncomplete.Count == 0 && !LacksPage)
            {
                return null;
            }

            string[] remarks = [.. Statuses(), .. _messages.Distinct(), .. LacksPage ? [FurtherPage] : (string[])[]];
            string shown = Wording.List(remarks, MostRemarksShown, LongestRemark);
            return Wording.Line($"The server says of its reply: {shown}.");
        }
    }

    public static CloudException Error(string message) =>
        new(CloudError.MalformedFile, $"The server answered with an error: {Quoted(message)}.");

    /// <summary>Of an Azure metric with an error code, or with no series. Null for any other.</summary>
    public static string? OfMetric(string metric, string? errorCode, bool hasSeries)
    {
        bool hasFailed = errorCode is not (null or "" or "Success");
        return (hasFailed, hasSeries) switch
        {
            (true, true) => $"{metric} has the error code {errorCode}",
            (true, false) => $"{metric} has the error code {errorCode}, and no series",
            (false, false) => $"{metric} has no series",
            _ => null,
        };
    }

    public void Add(string? message) => _messages.AddRange(string.IsNullOrWhiteSpace(message) ? [] : [message]);

    public void AddPage(bool goesOn) => (_anyPageGoesOn, _lastPageGoesOn) = (_anyPageGoesOn || goesOn, goesOn);

    /// <summary>A later page completes partial data, but undoes no error.</summary>
    public void AddStatus(string column, string status)
    {
        if (_statusOfIncomplete.GetValueOrDefault(column, Unfinished) != Unfinished)
        {
            return;
        }

        _statusOfIncomplete[column] = status;
        if (status == Complete)
        {
            _statusOfIncomplete.Remove(column);
            _completed.Add(column);
        }
    }

    /// <summary>
    /// Whether the server sent only a part of a series, which excuses its gaps. Pages out of order do not.
    /// </summary>
    public bool IsPartial(string column) =>
        _statusOfIncomplete.TryGetValue(column, out string? status)
        && (status != Unfinished || !_completed.Contains(column));

    /// <summary>An error gives no result to carry the warning, so it quotes the server itself.</summary>
    public CloudException Explain(CloudException error) =>
        Warning is { } warning && !error.Text.Contains(warning, StringComparison.Ordinal)
            ? new CloudException(error.Error, $"{error.Text} {warning}", error)
            : error;

    /// <summary>Runs a step of reading, and explains any error.</summary>
    public T Explaining<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (CloudException error) when (Warning is not null)
        {
            throw Explain(error);
        }
    }

    private static string Quoted(string remark) => $"'{Wording.Clip(remark, LongestRemark)}'";

    private IEnumerable<string> Statuses()
    {
        foreach (IGrouping<string, string> columns in _statusOfIncomplete.GroupBy(one => one.Value, one => one.Key))
        {
            int unshown = columns.Count() - MostSeriesShown;
            string[] rest = unshown > 0 ? [Wording.Line($"{unshown:N0} more")] : [];
            yield return $"{columns.Key} for {Wording.Join([.. columns.Take(MostSeriesShown), .. rest])}";
        }
    }
}
