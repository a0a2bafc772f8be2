namespace Cloud.Core.Comparisons;

/// <summary>What -Column, -ExcludeColumn and -Target ask for.</summary>
internal sealed class ColumnChoice
{
    private readonly HashSet<string> _excluded;
    private readonly HashSet<string> _wanted;
    private readonly HashSet<string> _named;

    /// <exception cref="CloudException">An option names a column that no side has.</exception>
    public ColumnChoice(RunTable table, ComparisonOptions options)
    {
        Header = [.. table.Header.Union([Sampling.TallyName], StringComparer.OrdinalIgnoreCase)];
        Target = options.Target is null ? null : Header[ColumnNames.Resolve(Header, options.Target)];
        IReadOnlyList<string> patterns = options.Columns ?? [];
        UnmatchedPatterns = [.. patterns.Where(pattern => ColumnNames.Matches(Header, pattern).Length == 0)];

        _excluded = Fitting(options.ExcludedColumns ?? []);
        _wanted = options.Columns is null ? [.. Header] : Fitting(patterns);
        _wanted.ExceptWith(_excluded);
        _named = Fitting(patterns.Where(pattern => !ColumnNames.IsWildcard(pattern)));
        if (Target is not null)
        {
            _wanted.Add(Target);
            _named.Add(Target);
        }
    }

    /// <summary>All the names that an option can use, with the one for the rows themselves.</summary>
    public string[] Header { get; }

    public string? Target { get; }

    /// <summary>The wildcards among the wanted columns that fit none.</summary>
    public string[] UnmatchedPatterns { get; }

    public bool IsExcluded(string column) => _excluded.Contains(column);

    public bool IsWanted(string column) => _wanted.Contains(column);

    /// <summary>An option names it outright, so it must be compared.</summary>
    public bool IsNamed(string column) => _named.Contains(column);

    private HashSet<string> Fitting(IEnumerable<string> patterns) =>
        [.. ColumnNames.MatchesOfAny(Header, [.. patterns]).Select(column => Header[column])];
}
