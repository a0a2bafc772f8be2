using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>A file's cells as the values that a script expects, losing nothing that a type would change.</summary>
internal sealed class TypedRows
{
    /// <summary>2^53.</summary>
    private const double LargestExactInteger = 9007199254740992;
    private readonly Func<int, object?>[] _columns;

    private TypedRows(string[] names, int count, Func<int, object?>[] columns)
    {
        Names = names;
        Count = count;
        _columns = columns;
    }

    public string[] Names { get; }

    public int Count { get; }

    public object? this[int row, int column] => _columns[column](row);

    public static TypedRows Read(string path, TableRequest request, bool asText, Scheduler scheduler) =>
        request.Log.Server.Explaining(() => ReadFile(path, request, asText, scheduler));

    /// <summary>A perfmon log under the time column of another, with its times moved to that one's zone.</summary>
    public TypedRows OnClockOf(string timeName)
    {
        if (Names is not [var ownName, ..] || PerfmonTime.Bias(ownName) - PerfmonTime.Bias(timeName) is not { } minutes)
        {
            return this;
        }

        object? Moved(int row) => this[row, 0] is DateTime time ? time.AddMinutes(minutes) : this[row, 0];
        return new TypedRows([timeName, .. Names[1..]], Count, [Moved, .. _columns[1..]]);
    }

    private static TypedRows ReadFile(string path, TableRequest request, bool asText, Scheduler scheduler)
    {
        RawTable raw = new TableFiles(request, scheduler).ReadCells([path]);
        int[] selected = request.Selected(raw.Names);
        CellStore[] cells = Array.ConvertAll(selected, i => raw.Stores[i]!);
        string[] names = Array.ConvertAll(selected, i => raw.Names[i]);
        if (asText)
        {
            return new TypedRows(names, raw.RowCount, Array.ConvertAll(cells, TextReader));
        }

        IReadOnlyList<Column> columns = new TableParser(request, scheduler).Parse(raw).Columns;
        foreach (Column column in columns)
        {
            LogDoubts(column, request.Log);
        }

        return new TypedRows(names, raw.RowCount, [.. columns.Zip(cells, TypedReader)]);
    }

    private static void LogDoubts(Column column, ReadLog log)
    {
        log.Warnings.AddRange(column.Warnings);
        if (column.ScaleDoubt is { } doubt)
        {
            log.Warnings.Add(doubt);
        }

        if (column.Problem is { } problem)
        {
            log.Warnings.Add(problem.Text);
        }
    }

    private static Func<int, object?> TextReader(CellStore cells) => row => cells.Text(cells[row]);

    private static Func<int, object?> TypedReader(Column column, CellStore cells)
    {
        bool isNumber = column.Kind == ValueKind.Number;
        if (column.Kind == ValueKind.Text || (isNumber && IsCode(column, cells)))
        {
            return row => double.IsNaN(column.Values[row]) ? null : ColumnParser.Trim(cells.Text(cells[row]));
        }

        if (isNumber && column.Values.All(value => double.IsNaN(value) || IsExactInteger(value)))
        {
            return row => double.IsNaN(column.Values[row]) ? null : (long)column.Values[row];
        }

        return row => column[row];
    }

    private static bool IsExactInteger(double value) =>
        double.IsInteger(value) && Math.Abs(value) < LargestExactInteger;

    /// <summary>Digits that a number would change: the leading zero of a postcode, or the end of a long ID.</summary>
    private static bool IsCode(Column column, CellStore cells) =>
        cells.Pool.Texts.Any(HasLeadingZero)
        || Enumerable.Range(0, cells.Count).Any(row => IsLongId(column, cells, row));

    private static bool HasLeadingZero(string text) =>
        text.Trim() is ['0', _, ..] digits && digits.All(char.IsAsciiDigit);

    private static bool IsLongId(Column column, CellStore cells, int row) =>
        Math.Abs(column.Values[row]) >= LargestExactInteger
        && cells[row].Kind != CellKind.Number
        && cells.Text(cells[row]).Trim().TrimStart('-').All(char.IsAsciiDigit);
}
