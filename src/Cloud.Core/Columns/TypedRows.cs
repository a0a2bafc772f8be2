using Cloud.Core.Reading;

namespace Cloud.Core.Columns;

/// <summary>A file's cells as the values that a script expects, losing nothing that a type would change.</summary>
internal sealed class TypedRows
{
    private const double LargestExactInteger = 9007199254740992;
    private readonly Func<int, object?>[] _columns;

    private TypedRows(string[] names, int count, Func<int, object?>[] columns) =>
        (Names, Count, _columns) = (names, count, columns);

    public string[] Names { get; }

    public int Count { get; }

    public object? this[int row, int column] => _columns[column](row);

    public static TypedRows Read(string path, TableRequest request, bool asText, Scheduler scheduler)
    {
        RawTable raw = request.ReadCells([path], scheduler);
        int[] selected = request.Selected(raw.Names);
        CellStore[] cells = Array.ConvertAll(selected, i => raw.Stores[i]!);
        Func<int, object?>[] columns = asText
            ? Array.ConvertAll(cells, store => (Func<int, object?>)(row => store.Text(store[row])))
            :
            [
                .. request
                    .Parse(raw, scheduler)
                    .Columns.Zip(cells, (column, store) => Reader(column, store, request.Log)),
            ];
        return new TypedRows(Array.ConvertAll(selected, i => raw.Names[i]), raw.RowCount, columns);
    }

    private static Func<int, object?> Reader(Column column, CellStore cells, ReadLog log)
    {
        log.Warnings.AddRange([
            .. column.Warnings,
            .. new[] { column.ScaleDoubt, column.Problem?.Message }.OfType<string>(),
        ]);
        if (column.Kind == ValueKind.Text || (column.Kind == ValueKind.Number && IsCode(column, cells)))
        {
            return row => double.IsNaN(column.Values[row]) ? null : ColumnParser.Trim(cells.Text(cells[row]));
        }

        bool whole =
            column.Kind == ValueKind.Number
            && column.Values.All(value =>
                double.IsNaN(value) || (double.IsInteger(value) && Math.Abs(value) < LargestExactInteger)
            );
        return whole ? row => double.IsNaN(column.Values[row]) ? null : (long)column.Values[row] : row => column[row];
    }

    /// <summary>Digits that a number would change: the leading zero of a postcode, or the end of a long ID.</summary>
    private static bool IsCode(Column column, CellStore cells) =>
        cells.Pool.Texts.Any(text => text.Trim() is ['0', _, ..] digits && digits.All(char.IsAsciiDigit))
        || Enumerable
            .Range(0, cells.Count)
            .Any(row =>
                Math.Abs(column.Values[row]) >= LargestExactInteger
                && cells[row].Kind != CellKind.Number
                && cells.Text(cells[row]).Trim().TrimStart('-').All(char.IsAsciiDigit)
            );
}
