namespace Cloud.Core.Reading;

/// <summary>
/// Finds the header below any titles: it has words in the columns that otherwise hold numbers or dates.
/// </summary>
internal sealed class HeaderFinder
{
    /// <summary>The years that may name columns.</summary>
    public const int EarliestYear = 1900;
    public const int LatestYear = 2100;

    private const int MostSampledRows = 25;

    // Titles and notes have one cell, so it takes this many such rows to count as one wider row.
    private const int SingleCellDiscount = 4;

    // A narrower row of words may as well be a title and its value.
    private const int LeastDescribedWidth = 3;

    private readonly List<string[]> _rows;
    private readonly int _width;
    private readonly int[] _valueColumns;

    private HeaderFinder(List<string[]> rows)
    {
        _rows = rows;
        _width = CommonestWidth(rows);

        // A header that comes again and again says nothing of what the columns hold.
        string[][] full = [.. rows.Where((row, i) => row.Length == _width && !RepeatsWords(i))];
        string[][] body = [.. full.Skip(full.Length / 2).TakeLast(MostSampledRows)];
        _valueColumns = [.. Enumerable.Range(0, _width).Where(column => HoldsValues(body, column))];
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
        Layout layout = headerRow switch
        {
            null => finder.Search(start),
            0 => finder.WithoutHeader(start),
            _ => finder.WithHeader(headerRow.Value - 1),
        };
        IEnumerable<int> above = Enumerable.Range(0, headerRow is null ? layout.FirstDataRow : 0);
        return layout with
        {
            StartsWithValues = finder._valueColumns.Contains(0),
            FirstCell = rows.ElementAtOrDefault(layout.FirstDataRow)?[0],
            DataAbove = [.. above.Where(row => row != layout.HeaderRow && finder.HasValues(rows[row]))],
        };
    }

    /// <summary>The cells of a header row, without the # that some tools put before it.</summary>
    public static string[] Names(string[] row)
    {
        const string Directive = "#Fields:";
        if (row[0].StartsWith(Directive, StringComparison.Ordinal))
        {
            return [row[0][Directive.Length..].Trim(), .. row[1..]];
        }

        bool marked = row[0] is ['#', _, ..] && !row[0].StartsWith("# of ", StringComparison.OrdinalIgnoreCase);
        return marked ? [row[0][1..].Trim(), .. row[1..]] : row;
    }

    /// <summary>A line of dashes, as Format-Table and Markdown put under a header.</summary>
    public static bool IsRule(string[] row) =>
        row.Any(cell => cell.Length > 1) && row.All(cell => !cell.AsSpan().ContainsAnyExcept("-=:+"));

    private static int CommonestWidth(List<string[]> rows) =>
        rows.GroupBy(row => row.Length).MaxBy(same => (Votes: WidthVotes(same), Width: same.Key))!.Key;

    private static int WidthVotes(IGrouping<int, string[]> sameWidth) =>
        sameWidth.Key > 1 ? sameWidth.Count() : sameWidth.Count() / SingleCellDiscount;

    private static bool HoldsValues(string[][] rows, int column)
    {
        int values = rows.Count(row => CellKeywords.IsValue(row[column]));
        int words = rows.Count(row => IsWord(row[column]));
        return values > words;
    }

    private static bool IsDirective(string cell) =>
        cell.StartsWith("#TYPE ", StringComparison.Ordinal)
        || cell.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The last row of a Qualtrics header: {"ImportId":"QID1"}, or with single quotes in older exports.
    /// </summary>
    private static bool IsImportIds(string[] row) => 2 * row.Count(IsImportId) > Filled(row);

    private static bool IsImportId(string cell) =>
        cell is ['{', '"' or '\'', .. var rest] && rest.StartsWith("ImportId", StringComparison.Ordinal);

    private static bool IsWord(string cell) => !CellKeywords.IsMissingNumber(cell) && !CellKeywords.IsValue(cell);

    private static int Filled(string[] row) => row.Count(cell => cell.Length > 0);

    private static bool IsUnits(string[] row) => row.Count(IsUnit) * 2 > Filled(row);

    private static bool IsUnit(string cell)
    {
        bool bracketed = cell is ['[', .., ']'] or ['(', .., ')'];
        return bracketed || (cell.Length > 0 && Unit.Suffix(cell, spaced: false) is not null);
    }

    /// <summary>The number in a cell of digits only, or else -1.</summary>
    private static int WholeNumber(string cell) =>
        int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;

    /// <summary>Names such as 2023, 2024, 2025, or the 0, 1, 2 of an unnamed data frame.</summary>
    private bool IsCountingHeader(string[] row)
    {
        int[] numbers =
        [
            .. _valueColumns.Where(i => i < row.Length && row[i].Length > 0).Select(i => WholeNumber(row[i])),
        ];
        bool startsAtYear = numbers is [>= EarliestYear and <= LatestYear, _, ..];
        bool startsAtZero = numbers is [0, _, _, ..];
        return (startsAtYear || startsAtZero) && numbers.SequenceEqual(Enumerable.Range(numbers[0], numbers.Length));
    }

    private Layout Search(int start)
    {
        int[] candidates = [.. Enumerable.Range(start, _rows.Count - start).Where(i => !IsRule(_rows[i]))];
        if (_rows.FindIndex(start, IsImportIds) is var ids && ids > start)
        {
            // The questions are between the names and these.
            return Described(Math.Max(start, ids - 2), firstData: ids + 1);
        }

        if (HasRowNames(start))
        {
            return new Layout(["", .. _rows[start]], start, start + 1) { Written = _rows[start], HasRowNames = true };
        }

        if (_valueColumns.Length == 0)
        {
            // All text: the first row that fills most of the width.
            return WithHeader(candidates.FirstOrDefault(i => IsWellFilled(_rows[i]), start));
        }

        int firstData = candidates.FirstOrDefault(StartsData, _rows.Count);
        int[] headings = [.. candidates.Where(i => i < firstData && CouldBeHeader(_rows[i]))];
        if (headings.All(i => IsTitle(_rows[i])))
        {
            int first = firstData < _rows.Count ? firstData : start;
            return IsCountingHeader(_rows[first]) ? WithHeader(first) : WithoutHeader(first);
        }

        int header = FirstLike(BestHeading(headings));
        return StackedHeader.Of(_rows, header)
            ?? (headings.Contains(header + 1) ? StackedHeader.Of(_rows, header + 1) : null)
            ?? WithDescribedHeader(header, firstData)
            ?? WithHeader(header);
    }

    /// <summary>
    /// Survey tools put each column's question and its code below its name. Unlike a title or a row of groups, the
    /// names fill every cell, each with another. Null unless the best heading lies below such a row.
    /// </summary>
    private Layout? WithDescribedHeader(int best, int firstData)
    {
        bool IsFull(int row) => _rows[row].Length == _width && _rows[row].All(IsWord);
        int top = best;
        while (top > 0 && IsFull(top) && IsFull(top - 1) && !IsRule(_rows[top - 1]))
        {
            top--;
        }

        if (
            top == best
            || _width < LeastDescribedWidth
            || _rows[top].Distinct().Count() < _width
            || _rows[top][0] is ['#', ..]
        )
        {
            return null;
        }

        return Described(top, Math.Max(firstData, best + 1));
    }

    private Layout Described(int header, int firstData) =>
        new(_rows[header], header, firstData)
        {
            Doubt = Wording.Line(
                $"The header has several rows, and row {header + 1} gave the names. To use another, pass -HeaderRow."
            ),
        };

    private int FirstLike(int row) => _rows.FindIndex(other => other.AsSpan().SequenceEqual(_rows[row]));

    private bool RepeatsWords(int row) =>
        FirstLike(row) < row && !_rows[row].Any(CellKeywords.IsValue) && _rows[row].Any(IsWord);

    /// <summary>R and pandas leave the column of row names without a name. Its values are counts or words.</summary>
    private bool HasRowNames(int header)
    {
        string[][] body = [.. _rows.Skip(header + 1)];
        bool isOneShort =
            body.Length > 1
            && _rows[header].Length == _width - 1
            && _rows[header].All(IsWord)
            && body.All(row => row.Length == _width)
            && body.Any(row => row[^1].Length > 0);
        if (!isOneShort || _valueColumns.All(column => column == 0))
        {
            return false;
        }

        int[] numbers = [.. body.Select(row => WholeNumber(row[0]))];
        bool counts = numbers[0] >= 0 && numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        bool areNames = body.All(row => IsWord(row[0])) && body.DistinctBy(row => row[0]).Count() == body.Length;
        return _width > 2 && (counts || areNames);
    }

    /// <summary>Whether a row of any width has values where the data has them, and is no comment.</summary>
    private bool HasValues(string[] row) =>
        row[0] is not ['#', ..]
        && _valueColumns.Count(i => i < row.Length && CellKeywords.IsValue(row[i]))
            > Math.Max(WordCount(row), _valueColumns.Length / 2);

    /// <summary>
    /// Of equally good rows the last is the header and the others are titles, unless it only gives the units.
    /// </summary>
    private int BestHeading(int[] headings) =>
        headings.MaxBy(i =>
            (
                IsFullWidth: _rows[i].Length >= _width,
                Words: WordCount(_rows[i]),
                IsMoreThanUnits: !IsUnits(_rows[i]) || !headings.Contains(i - 1),
                FilledCells: Filled(_rows[i]),
                Position: _width == 1 ? -i : i
            )
        );

    private bool IsWellFilled(string[] row)
    {
        if (row.Length < _width)
        {
            return false;
        }

        int filled = Filled(row);
        return filled * 2 > _width || _rows.All(other => Filled(other) <= filled);
    }

    private bool StartsData(int index)
    {
        bool isLast = index + 1 == _rows.Count;
        return IsData(_rows[index]) && (isLast || !IsHeading(_rows[index + 1]) || RepeatsWords(index + 1));
    }

    private bool CouldBeHeader(string[] row) => WordCount(row) > 0 && (row.Length > 1 || _width == 1);

    private bool IsTitle(string[] row) => _width > 1 && Filled(row) == 1 && _valueColumns.Length > 2;

    private int WordCount(string[] row) => _valueColumns.Count(i => i < row.Length && IsWord(row[i]));

    private bool IsHeading(string[] row) =>
        row.Length >= _width && WordCount(row) == _valueColumns.Length && _valueColumns.Length > 1;

    private bool IsData(string[] row) =>
        row.Length >= _width
        && !row[0].StartsWith("# ", StringComparison.Ordinal)
        && _valueColumns.Count(i => CellKeywords.IsValue(row[i])) > WordCount(row);

    private bool IsUnitsLine(string[] row) => WordCount(row) > 0 && !IsData(row) && IsUnits(row);

    private Layout WithHeader(int header)
    {
        int next = header + 1;
        while (next < _rows.Count && (IsRule(_rows[next]) || IsUnitsLine(_rows[next])))
        {
            next++;
        }

        string[] names = Names(_rows[header]);
        if (!EndsInUnnamedText(names, next))
        {
            return new Layout(names, header, next);
        }

        return new Layout([.. names, ""], header, next)
        {
            Written = names,
            Doubt = Wording.Line($"The header has no name for the last cell of each row, so that is 'Column{_width}'."),
        };
    }

    /// <summary>
    /// A message after the named columns, as Event Viewer saves it. A number there is more likely the rest of a decimal
    /// comma.
    /// </summary>
    private bool EndsInUnnamedText(string[] names, int firstData)
    {
        string[][] body = [.. _rows.Skip(firstData)];
        return names.Length == _width - 1
            && names.Length > 1
            && body.Length > 1
            && body.All(row => row.Length <= _width)
            && 2 * body.Count(row => row.Length == _width && IsWord(row[^1])) > body.Length;
    }

    private Layout WithoutHeader(int firstData) => new([.. Enumerable.Repeat("", _width)], HeaderRow: -1, firstData);
}
