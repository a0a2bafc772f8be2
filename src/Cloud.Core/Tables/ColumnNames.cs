using System.IO.Enumeration;
using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Finds the column that a user means.</summary>
internal static class ColumnNames
{
    /// <summary>For the names of two recordings. Import-Csv keeps the spaces after a name, and -Path does not.</summary>
    public static IEqualityComparer<string> Alike { get; } =
        EqualityComparer<string>.Create(
            (a, b) => Plain(a!).Equals(Plain(b!), StringComparison.OrdinalIgnoreCase),
            name => Plain(name).GetHashCode(StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>The one column that fits, or an error that lists the choices.</summary>
    public static int Resolve(IReadOnlyList<string> names, string wanted)
    {
        int[] found = Matches(names, wanted);
        return found.Length switch
        {
            1 => found[0],
            0 => throw NotFound(names, wanted),
            _ => throw Ambiguous(names, wanted, found),
        };
    }

    /// <summary>Whether a column has the name itself, in any case.</summary>
    public static bool IsNamed(IReadOnlyList<string> names, string wanted) =>
        names.Any(name => Plain(name).Equals(Plain(wanted), StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// The columns that fit any pattern. A plain name that fits none is a mistake; a wildcard may fit none.
    /// </summary>
    public static IEnumerable<int> MatchesOfAny(IReadOnlyList<string> names, IReadOnlyList<string> patterns) =>
        patterns.SelectMany(pattern => MatchesOfPattern(names, pattern));

    public static bool IsWildcard(string pattern) => pattern.AsSpan().ContainsAny('*', '?');

    public static CloudException NotFound(IReadOnlyList<string> names, string wanted) =>
        new(CloudError.ColumnNotFound, $"There is no column '{wanted}'. Use one of: {Wording.List(names)}.");

    /// <summary>
    /// The columns that fit by the first rule that finds any: the name as typed, in any case, as whole last words, as a
    /// wildcard, as a Prometheus selector.
    /// </summary>
    public static int[] Matches(IReadOnlyList<string> names, string wanted)
    {
        string plain = Plain(wanted);
        var selector = new Lazy<Selector?>(() => Selector.Parse(plain));
        Func<string, bool>[] rules =
        [
            name => name == wanted,
            name => Plain(name).Equals(plain, StringComparison.OrdinalIgnoreCase),
            // Perfmon's time column is named after its time zone, and 'Time' must not pick '% Processor Time'.
            name => PerfmonTime.IsName(name) && TimeColumn.IsUsualName(plain),
            name => EndsWithWords(Plain(name), plain),
            name => FitsWildcard(name, plain),
            name => selector.Value is { } series && series.IsOfFamily(name) && series.Fits(SeriesName.Parse(name)),
        ];
        foreach (Func<string, bool> rule in rules)
        {
            int[] found = [.. Enumerable.Range(0, names.Count).Where(i => rule(names[i]))];
            if (found.Length > 0)
            {
                return found;
            }
        }

        return [];
    }

    private static int[] MatchesOfPattern(IReadOnlyList<string> names, string pattern)
    {
        int[] found = Matches(names, pattern);
        if (found.Length == 0 && !IsWildcard(pattern))
        {
            throw NotFound(names, pattern);
        }

        return found;
    }

    private static CloudException Ambiguous(IReadOnlyList<string> names, string wanted, int[] found)
    {
        string choices = Wording.List(found.Select(i => names[i]));
        return new CloudException(
            CloudError.AmbiguousColumn,
            $"'{wanted}' fits {found.Length:N0} columns: {choices}. Give more of the name."
        );
    }

    private static bool FitsWildcard(string name, string pattern)
    {
        if (!IsWildcard(pattern))
        {
            return false;
        }

        // A backslash in a counter path is no escape character.
        string escaped = pattern.Replace(@"\", @"\\", StringComparison.Ordinal);
        return FileSystemName.MatchesSimpleExpression(escaped, Plain(name));
    }

    private static string Plain(string name) => Categories.Compose(name.Trim());

    /// <summary>Whole words only: 'load' must not pick 'download'.</summary>
    private static bool EndsWithWords(string name, string ending) =>
        ending.Length > 0
        && name.Length > ending.Length
        && name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)
        && !(char.IsLetterOrDigit(name[^(ending.Length + 1)]) && char.IsLetterOrDigit(ending[0]));
}
