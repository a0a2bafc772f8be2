using System.Globalization;

namespace Cloud.Core.Reading;

/// <summary>Where a table starts. Rows are counted from 0, without the empty ones.</summary>
/// <param name="Names">The column names, perhaps blank or repeated.</param>
/// <param name="HeaderRow">The row they came from, or -1.</param>
/// <param name="FirstDataRow">The first row to read.</param>
internal sealed record Layout(string[] Names, int HeaderRow, int FirstDataRow);

/// <summary>Finds the header below any titles: it has words in the columns that otherwise hold numbers or dates.</summary>
internal sealed class HeaderFinder
{
    private readonly List<string[]> _rows;
    private readonly int _width;
    private readonly int[] _valueColumns;

    private HeaderFinder(List<string[]> rows)
    {
        _rows = rows;
        _width = rows.GroupBy(row => row.Length)
            .MaxBy(same => (same.Key > 1 ? same.Count() : same.Count() / 4, same.Key))!
            .Key;
        string[][] full = [.. rows.Where(row => row.Length == _width)];
        string[][] body = [.. full.Skip(full.Length / 2).TakeLast(25)];
        _valueColumns =
        [
            .. Enumerable
                .Range(0, _width)
                .Where(i => body.Count(row => CellKeywords.IsValue(row[i])) > body.Count(row => IsWord(row[i]))),
        ];
    }

    public static Layout Find(List<string[]> rows, int? headerRow)
    {
        if (rows.Count == 0)
        {
            throw new CloudException(CloudError.NoRows, $"The file is empty. Check that the export finished.");
        }

        if (headerRow < 0 || headerRow > rows.Count)
        {
            throw new CloudException(
                CloudError.InvalidOption,
                $"-HeaderRow must be 0 for no header, or a row from 1 to {rows.Count}."
            );
        }

        var finder = new HeaderFinder(rows);
        int start = Math.Max(0, rows.FindIndex(row => !IsDirective(row[0])));
        int sadf = rows.FindIndex(row => Sadf.IsHeader(Names(row)));
        return headerRow == 0 ? finder.Unnamed(start)
            : headerRow > 0 ? finder.Named(headerRow.Value - 1)
            : sadf >= 0 ? finder.Named(sadf)
            : finder.Search(start);
    }

    /// <summary>The cells of a header row, without the # that some tools put before it.</summary>
    public static string[] Names(string[] row) =>
        row[0] is ['#', _, ..] && !row[0].StartsWith("# of ", StringComparison.OrdinalIgnoreCase)
            ? [row[0][1..].Trim(), .. row[1..]]
            : row;

    /// <summary>A line of dashes, as Format-Table and Markdown put under a header.</summary>
    public static bool IsRule(string[] row) =>
        row.Any(cell => cell.Length > 1) && row.All(cell => !cell.AsSpan().ContainsAnyExcept("-=:+"));

    private static bool IsDirective(string cell) =>
        cell.StartsWith("#TYPE ", StringComparison.Ordinal)
        || cell.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    private static bool IsWord(string cell) => !CellKeywords.IsMissingNumber(cell) && !CellKeywords.IsValue(cell);

    private static int Filled(string[] row) => row.Count(cell => cell.Length > 0);

    private static bool IsUnits(string[] row) =>
        row.Count(cell =>
            cell is ['[', .., ']'] or ['(', .., ')']
            || (cell.Length > 0 && Unit.Suffix(cell, spaced: false) is not null)
        ) * 2
        > Filled(row);

    /// <summary>Names such as 2023, 2024, 2025, or the 0, 1, 2 of an unnamed data frame.</summary>
    private bool IsCountingHeader(string[] row)
    {
        int[] numbers =
        [
            .. _valueColumns
                .Where(i => i < row.Length && row[i].Length > 0)
                .Select(i =>
                    int.TryParse(row[i], NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1
                ),
        ];
        return numbers is [>= 1900 and <= 2100, _, ..] or [0, _, _, ..]
            && numbers.SequenceEqual(Enumerable.Range(numbers[0], numbers.Length));
    }

    private Layout Search(int start)
    {
        int[] candidates = [.. Enumerable.Range(start, _rows.Count - start).Where(i => !IsRule(_rows[i]))];
        if (_valueColumns.Length == 0)
        {
            // All text: the first row that fills most of the width.
            return Named(
                candidates.FirstOrDefault(
                    i =>
                        _rows[i].Length >= _width
                        && (Filled(_rows[i]) * 2 > _width || _rows.All(row => Filled(row) <= Filled(_rows[i]))),
                    start
                )
            );
        }

        int firstData = candidates.FirstOrDefault(
            i => IsData(_rows[i]) && (i + 1 == _rows.Count || !IsHeading(_rows[i + 1])),
            _rows.Count
        );
        int[] headings =
        [
            .. candidates.Where(i => i < firstData && WordCount(_rows[i]) > 0 && (_rows[i].Length > 1 || _width == 1)),
        ];
        if (headings.Length == 0 || headings.All(i => _width > 1 && Filled(_rows[i]) == 1 && _valueColumns.Length > 2))
        {
            firstData = firstData < _rows.Count ? firstData : start;
            return IsCountingHeader(_rows[firstData]) ? Named(firstData) : Unnamed(firstData);
        }

        // Of equally good rows the last is the header and the others are titles, unless it only gives the units.
        int header = headings.MaxBy(i =>
            (
                _rows[i].Length >= _width,
                WordCount(_rows[i]),
                !IsUnits(_rows[i]) || !headings.Contains(i - 1),
                Filled(_rows[i]),
                _width == 1 ? -i : i
            )
        );
        return Named(header);
    }

    private int WordCount(string[] row) => _valueColumns.Count(i => i < row.Length && IsWord(row[i]));

    private bool IsHeading(string[] row) =>
        row.Length >= _width && WordCount(row) == _valueColumns.Length && _valueColumns.Length > 1;

    private bool IsData(string[] row) =>
        row.Length >= _width
        && !row[0].StartsWith("# ", StringComparison.Ordinal)
        && _valueColumns.Count(i => CellKeywords.IsValue(row[i])) > WordCount(row);

    private Layout Named(int header)
    {
        int next = header + 1;
        while (
            next < _rows.Count
            && (IsRule(_rows[next]) || (WordCount(_rows[next]) > 0 && !IsData(_rows[next]) && IsUnits(_rows[next])))
        )
        {
            next++;
        }

        return new Layout(Names(_rows[header]), header, next);
    }

    private Layout Unnamed(int firstData) => new([.. Enumerable.Repeat("", _width)], -1, firstData);
}
