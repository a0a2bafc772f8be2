namespace Cloud.Core.Screens;

/// <summary>
/// Finds the columns that an option means. A name may fit any column of the input, but only those in use are given.
/// </summary>
/// <param name="header">Every column of the input.</param>
/// <param name="inUse">The columns that the options apply to.</param>
internal sealed class ColumnScope(IReadOnlyList<string> header, IEnumerable<string> inUse)
{
    private readonly HashSet<string> _inUse = [.. inUse];
    private readonly Dictionary<string, string[]> _matches = [];

    public IReadOnlyCollection<string> InUse => _inUse;

    /// <summary>One for each wildcard that has fitted nothing.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The columns in use that fit a name, in ordinal order.</summary>
    /// <exception cref="CloudException">A name without wildcards fits no column of the input.</exception>
    public string[] Matches(string? name, string option)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new CloudException(CloudError.InvalidOption, $"{option} has an empty name. Give a column's name.");
        }

        if (!_matches.TryGetValue(name, out string[]? found))
        {
            found = Find(name, option);
            _matches[name] = found;
        }

        return found;
    }

    /// <summary>Each arrow between two different columns that some links stand for, once.</summary>
    public (string Cause, string Effect)[] Arrows(IEnumerable<ColumnLink> links, string option)
    {
        IEnumerable<(string Cause, string Effect)> arrows = Bundles(links, option)
            .SelectMany(bundle => bundle.Causes.SelectMany(cause => bundle.Effects.Select(effect => (cause, effect))))
            .Distinct();
        return
        [
            .. arrows
                .Where(arrow => arrow.Cause != arrow.Effect)
                .OrderBy(arrow => arrow.Cause, StringComparer.Ordinal)
                .ThenBy(arrow => arrow.Effect, StringComparer.Ordinal),
        ];
    }

    /// <summary>The columns at the two ends of each link.</summary>
    public (string[] Causes, string[] Effects)[] Bundles(IEnumerable<ColumnLink> links, string option)
    {
        (string[], string[]) EndsOf(ColumnLink link)
        {
            (string[], string[]) ends = (Matches(link.Cause, option), Matches(link.Effect, option));
            Option.Require(
                !NamesOneColumnTwice(link),
                $"{option} has '{link.Cause}' as both Cause and Effect. Name two different columns."
            );
            return ends;
        }

        return [.. links.Select(EndsOf)];
    }

    private bool NamesOneColumnTwice(ColumnLink link) =>
        link.Cause == link.Effect && header.Contains(link.Cause, StringComparer.OrdinalIgnoreCase);

    private string[] Find(string name, string option)
    {
        string[] found = [.. ColumnNames.MatchesOfAny(header, [name]).Select(i => header[i])];
        if (found.Length == 0)
        {
            Warnings.Add(Wording.Line($"'{name}' in {option} fits no column."));
        }

        return [.. found.Where(_inUse.Contains).Order(StringComparer.Ordinal)];
    }
}
