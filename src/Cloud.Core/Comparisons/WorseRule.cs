namespace Cloud.Core.Comparisons;

/// <summary>Says in which direction a statistic is for the worse.</summary>
internal sealed class WorseRule
{
    private const string AnyColumn = "*";

    private readonly ChangeDirection _ofOthers;
    private readonly Dictionary<string, ChangeDirection> _ofColumn = [];

    /// <exception cref="CloudException">A plain name fits no column.</exception>
    public WorseRule(ComparisonOptions options, string[] header)
    {
        IReadOnlyDictionary<string, ChangeDirection> patterns = options.WorseByColumn
            ?? new Dictionary<string, ChangeDirection>();
        _ofOthers = patterns.GetValueOrDefault(AnyColumn, options.Worse);

        // A hashtable has no order, so a name comes before a wildcard, and a longer wildcard before a shorter.
        IEnumerable<string> mostExactFirst = patterns
            .Keys.Where(pattern => pattern != AnyColumn)
            .OrderBy(ColumnNames.IsWildcard)
            .ThenByDescending(pattern => pattern.Length)
            .ThenBy(pattern => pattern, StringComparer.Ordinal);
        foreach (string pattern in mostExactFirst)
        {
            foreach (int column in ColumnNames.MatchesOfAny(header, [pattern]))
            {
                _ofColumn.TryAdd(header[column], patterns[pattern]);
            }
        }
    }

    /// <summary>For the values of a column.</summary>
    public ChangeDirection Of(string column) => _ofColumn.GetValueOrDefault(column, _ofOthers);

    /// <summary>
    /// More failures, gaps or pauses, and fewer rows, are worse whether a latency or a throughput is gated.
    /// </summary>
    public ChangeDirection Of(PendingComparison pending)
    {
        bool isNamed = _ofColumn.ContainsKey(pending.Column);
        ChangeDirection given = Of(pending.Column);
        bool isAmount =
            pending is { Statistic: StatisticNames.Rate or StatisticNames.Total, Category: null }
            || (pending.Column == Sampling.TallyName && pending.Statistic != StatisticNames.Pause);
        if (given == ChangeDirection.Either || (isNamed && isAmount))
        {
            return given;
        }

        if (pending.Harm is { } harm)
        {
            return harm;
        }

        // Under a blanket Higher, a flag that is nearly always true fails when it turns false.
        bool isFlag = pending.Category is "False" or "0";
        bool flips = pending.IsMirrored && (isNamed || given == ChangeDirection.Lower || !isFlag);
        return flips ? Opposite(given) : given;
    }

    private static ChangeDirection Opposite(ChangeDirection direction) =>
        direction == ChangeDirection.Higher ? ChangeDirection.Lower : ChangeDirection.Higher;
}
