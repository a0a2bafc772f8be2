namespace Cloud.Core.Reading;

/// <summary>
/// Counts the rows that lie inside quoted cells. A stray quote, such as a ditto mark, opens a cell that runs to the
/// next one. That is valid CSV, so only the text of the cell tells: each line break brings a row's worth of delimiters.
/// </summary>
/// <param name="width">The columns of the table.</param>
/// <param name="delimiters">Those that the file may have.</param>
internal sealed class SwallowedRows(int width, string delimiters)
{
    private long _rows;
    private long _firstPlace;

    /// <param name="cell">Without its quotes.</param>
    /// <param name="place">The number of its line or its row.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(ReadOnlySpan<char> cell, long place)
    {
        if (cell.ContainsAny('\n', '\r'))
        {
            CheckLines(cell.ToString().ReplaceLineEndings("\n"), place);
        }
    }

    /// <param name="log">Gets a warning if there are such rows.</param>
    /// <param name="options">May refuse them.</param>
    /// <param name="describe">Puts the place of the first into words, such as "line 3".</param>
    /// <exception cref="CloudException">There are such rows, and the options refuse them.</exception>
    public void Report(ReadLog log, ReadOptions options, Func<long, string> describe)
    {
        if (_rows == 0)
        {
            return;
        }

        const string Advice = "If that quote is a stray one, such as a ditto mark, remove it or write it as \"\"\"\".";
        string lost = $"Quoted cells seem to have swallowed {Wording.Count(_rows, "row")}";
        string place = $"The first opens in {describe(_firstPlace)}";
        if (options.RefusesSwallowedRows)
        {
            throw new CloudException(CloudError.MalformedFile, $"{lost}, which cannot be checked. {place}. {Advice}");
        }

        log.Warn($"{lost}. {place}. {Advice}");
    }

    /// <summary>
    /// In prose, JSON and stack traces, such a mark is at an end of its line, or before a space and a word.
    /// </summary>
    private static bool PartsCells(string line, int at) =>
        at > 0 && line.AsSpan(at + 1) is not ([] or [' '] or [' ', not (>= '0' and <= '9'), ..]);

    private void CheckLines(string cell, long place)
    {
        string[] lines = cell.Split('\n');

        // The last line goes on after the quote, so it is a row even if it is empty here.
        int rows = lines[1..^1].Count(line => line.Length > 0) + 1;
        if (AreRows(lines, rows))
        {
            _firstPlace = _rows == 0 ? place : _firstPlace;
            _rows += rows;
        }
    }

    /// <summary>Over half of a row's delimiters will do, since rows can be short.</summary>
    private bool AreRows(string[] lines, int rows)
    {
        if (width == 1)
        {
            return 2 * lines.Count(line => CellKeywords.IsValue(line.Trim())) > rows;
        }

        return delimiters.Any(delimiter => 2 * Cuts(lines, delimiter) > (long)rows * (width - 1));
    }

    private static long Cuts(string[] lines, char delimiter)
    {
        // The first line starts at the quote, and the last one ends at it.
        string[] whole = ['"' + lines[0], .. lines[1..^1], lines[^1] + '"'];
        return whole.Sum(line =>
            Enumerable.Range(0, line.Length).LongCount(at => line[at] == delimiter && PartsCells(line, at))
        );
    }
}
