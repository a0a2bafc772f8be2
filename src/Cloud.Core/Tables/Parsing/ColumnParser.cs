using System.Text.RegularExpressions;
using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Decides what a column holds from all of its cells, so that the order of rows cannot matter.</summary>
internal sealed partial class ColumnParser(
    string name,
    CellStore cells,
    CultureInfo? culture,
    MarkHint marks = MarkHint.None,
    CancellationToken cancellation = default
)
{
    private readonly ColumnCells _cells = new(name, cells, culture, cancellation);

    /// <summary>
    /// Strips padding, visible or not, terminal colours, and the ="..." or leading apostrophe that keeps a
    /// spreadsheet's cell as text.
    /// </summary>
    public static string Trim(string text)
    {
        text = text.Contains('\x1B', StringComparison.Ordinal) ? Colour().Replace(text, "") : text;
        text = text.Trim().Trim('\0', '\uFEFF', '\u200B', '\u200E', '\u200F').Trim();
        return text switch
        {
            ['=', '"', .., '"'] => text[2..^1],
            ['"', .., '"'] when text.Count(c => c == '"') == 2 => text[1..^1].Trim(),
            ['\'', >= '0' and <= '9' or '-', ..] => text[1..],
            _ => text,
        };
    }

    [MethodImpl(Compile.HotLoop)]
    public Column Parse()
    {
        if (cells.IsVerbatim)
        {
            return Categories.Verbatim(name, cells);
        }

        var numbers = new NumberFormat();
        var dates = new DateOrder();
        int words = 0;
        for (int row = 0; row < _cells.Count; row++)
        {
            Cell cell = _cells[row];
            if (numbers.IsVaried && cell.HasDecimalPoint)
            {
                numbers.ObserveDecimalPoint(isZero: cell.Payload == 0);
            }
            else if (_cells.TryNumber(cell, out NumberText number))
            {
                numbers.Observe(number);
            }
            else if (_cells.Date(cell) is { } date)
            {
                dates.Observe(date);
            }
            else if (!_cells.IsGap(cell))
            {
                words++;
            }
        }

        int filled = words + numbers.Count + dates.Count;
        if (words > 0 && _cells.HoldsNames)
        {
            return _cells.AsCategories();
        }

        if (dates.Count > 0 && ColumnCells.IsMostly(dates.Count, filled))
        {
            return DateColumn.Read(_cells, dates, filled);
        }

        if (words > 0 && BooleanColumn.Read(_cells) is { } booleans)
        {
            return booleans;
        }

        // Many different numbers are measurements even when the words are more than a few.
        bool measured =
            ColumnCells.IsMostly(numbers.InMainDimension, filled) || (numbers.Count * 2 >= filled && numbers.IsVaried);
        return numbers.Count > 0 && measured && !(words > ColumnCells.StraysAlwaysAllowed && HasOneNumber())
            ? NumberColumn.Read(_cells, numbers, marks, filled)
            : _cells.AsCategories();
    }

    [GeneratedRegex(@"\x1B\[[0-9;]*m")]
    private static partial Regex Colour();

    /// <summary>Beside a single number, as beside the status 200, words are the other outcomes and no slips.</summary>
    private bool HasOneNumber() =>
        !Enumerable
            .Range(0, _cells.Count)
            .Select(row => _cells[row])
            .Where(cell => _cells.TryNumber(cell, out _))
            .Distinct()
            .Skip(1)
            .Any();
}
