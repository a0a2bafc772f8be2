using Sylvan.Data.Csv;

namespace Cloud.Core.Reading;

/// <summary>How a text file separates its cells: by a delimiter, or else by spacing.</summary>
internal sealed record Dialect(char? Delimiter, Spacing Spacing = Spacing.None, int[]? Cuts = null)
{
    // Less than any one row scores, so that such a dialect wins only where no other fits at all.
    private const double TooManyCellsScore = 0.25;
    private const double DoubtfulRowScore = 0.5;

    // In order of preference: a comma is the likeliest of these to be part of a value.
    private static readonly Dialect[] Candidates =
    [
        new('\t'),
        new(';'),
        new('|'),
        new(','),
        new(null, Spacing.Any),
        new(null, Spacing.Wide),
    ];

    public static Dialect Detect(string head, char? given, ReadLog log)
    {
        if (given is { } delimiter)
        {
            return FromDelimiter(delimiter);
        }

        if (DeclaredDelimiter(head) is { } declared)
        {
            log.Note($"The first line declares the delimiter.");
            return FromDelimiter(declared);
        }

        if (RuledColumns.Cuts(head) is { } cuts)
        {
            return new Dialect(null, Spacing.Any, cuts);
        }

        return BestFit(head);
    }

    public IRecords Open(TextReader text, bool lenient = false, SwallowedRows? swallowed = null) =>
        Delimiter is { } delimiter
            ? new DelimitedRecords(text, delimiter, lenient) { Swallowed = swallowed }
            : new AlignedRecords(text, Spacing, Cuts);

    /// <summary>
    /// The first rows. Bad quoting is passed over here, to be reported with its line when the file is read.
    /// </summary>
    public List<string[]> Head(string head)
    {
        using IRecords records = Open(new StringReader(head), lenient: true);
        try
        {
            return records.Head();
        }
        catch (CsvFormatException)
        {
            return [];
        }
    }

    public override string ToString() =>
        this switch
        {
            { Delimiter: { } delimiter } => $"the delimiter '{delimiter}'",
            { Spacing: Spacing.None } => "one column",
            _ => "columns aligned with spaces",
        };

    private static Dialect FromDelimiter(char delimiter)
    {
        if (delimiter is '"' or '\n' or '\r' or '\0' || char.IsLetterOrDigit(delimiter) || char.IsSurrogate(delimiter))
        {
            const string Advice = "Give -Delimiter a sign other than a quote or a line break. A tab is \"`t\".";
            throw new CloudException(CloudError.InvalidOption, $"'{delimiter}' cannot be the delimiter. {Advice}");
        }

        return delimiter == ' ' ? new Dialect(null, Spacing.Any) : new Dialect(delimiter);
    }

    /// <summary>The delimiter in a first line such as sep=; which Excel understands.</summary>
    private static char? DeclaredDelimiter(string head)
    {
        ReadOnlySpan<char> start = head.AsSpan().TrimStart('"');
        return start is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared, '\r' or '\n' or '"', ..]
            ? declared
            : null;
    }

    private static Dialect BestFit(string head)
    {
        (Dialect best, double score) = Candidates
            .Select(dialect => (dialect, Score: dialect.Score(head)))
            .MaxBy(entry => entry.Score);
        var single = new Dialect(Delimiter: null);
        List<string[]> lines = single.Head(head);

        // One column of 1,5 or 12 ms looks like two, but for its header.
        bool marksInValues = IsOneColumnOfValues(lines) && score < lines.Count;
        bool spacesInText = best.Delimiter is null && score * 2 <= lines.Count;
        return score == 0 || marksInValues || spacesInText ? single : best;
    }

    private static bool IsOneColumnOfValues(List<string[]> lines) =>
        lines.Count > 1
        && !lines[0][0].AsSpan().ContainsAny(",;\t|")
        && lines.Skip(1).All(line => CellKeywords.IsValue(line[0]) || CellKeywords.IsMissingNumber(line[0]));

    /// <summary>
    /// The rows of the commonest width, counting half for one whose cells seem to hold further cells.
    /// </summary>
    private double Score(string head)
    {
        List<string[]> rows;
        try
        {
            rows = Head(head);
        }
        catch (CloudException error) when (error.Error == CloudError.LimitExceeded)
        {
            // Too many cells for this dialect: it fits the file, which the limit then refuses, or it is no rival.
            return TooManyCellsScore;
        }

        return rows.Where(row => row.Length > 1)
            .GroupBy(row => row.Length)
            .Select(same => same.Sum(row => row.Any(HoldsCells) ? DoubtfulRowScore : 1))
            .DefaultIfEmpty()
            .Max();
    }

    private bool HoldsCells(string cell)
    {
        bool hasOtherDelimiter = cell.AsSpan().ContainsAny(Delimiter is null ? ",;|" : ",;|\t");
        bool hasWideGap = Delimiter is not null && cell.Contains("  ", StringComparison.Ordinal);
        bool wasQuoted = cell.Contains(Delimiter ?? '\0', StringComparison.Ordinal);
        return (hasOtherDelimiter || hasWideGap) && !wasQuoted && !CellKeywords.IsValue(cell);
    }
}
