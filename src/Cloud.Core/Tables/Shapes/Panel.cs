using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Finds, whatever it is called, the column that tells apart several rows for each time. Its mark is that the same
/// values come back time after time, as those of a measurement or of an event log do not.
/// </summary>
internal sealed class Panel
{
    public const int LeastTimes = 3;

    /// <summary>The share of the rows that must fit a pattern for it to count.</summary>
    public const double NearlyAll = 0.95;

    /// <summary>Sources come and go, but this share of the rows have theirs in the time before too.</summary>
    public const double LeastRecurring = 0.6;

    private static readonly HashSet<string> PartsOfDay = new(
        ["hour", "hr", "minute", "min", "second", "sec", "ms"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly RawTable _table;
    private readonly int _rowCount;

    private Panel(RawTable table)
    {
        _table = table;
        _rowCount = Math.Min(table.RowCount, table.OpeningRowCount);
    }

    /// <summary>The column that names the sources, judged by the opening rows; null if there is none.</summary>
    /// <param name="table">The cells.</param>
    /// <param name="time">The column that the user gave as the time, if any.</param>
    /// <param name="named">The columns that have a role already, such as that of -GroupBy.</param>
    public static int? SourceColumn(RawTable table, int? time, int[] named) =>
        table.RowCount == 0 ? null : new Panel(table).Find(time, named);

    public static bool IsClockName(string name) => TimeColumn.IsUsualName(name) || PartsOfDay.Contains(name);

    /// <summary>Whether at least a quarter of the rows repeat the key of an earlier one.</summary>
    public static bool Repeats(int keyCount, int rowCount) => 4L * keyCount <= 3L * rowCount;

    private static int[] Numbered<T>(IEnumerable<T> values)
        where T : notnull
    {
        Dictionary<T, int> numbers = [];
        return [.. values.Select(value => numbers.TryAdd(value, numbers.Count) ? numbers.Count - 1 : numbers[value])];
    }

    private static int DistinctCount(int[] numbers) => numbers.Max() + 1;

    private int? Find(int? time, int[] named)
    {
        int[] columns = [.. Enumerable.Range(0, _table.Names.Length).Where(i => _table.Opening(i) is not null)];
        int[] clocks = Array.FindAll(columns, column => column == time || IsClock(column));
        if (clocks.Length == 0)
        {
            return null;
        }

        // A date and a time of day make one moment.
        int[] moments = clocks.Select(Codes).Aggregate(Combined);
        if (!Repeats(DistinctCount(moments), _rowCount))
        {
            return null;
        }

        int[] groups = named
            .Select(Codes)
            .Where(codes => TellsApart(codes, moments, new int[_rowCount]))
            .Aggregate(new int[_rowCount], Combined);
        return columns
            .Except([.. clocks, .. named])
            .Where(column => TellsApart(Codes(column), moments, groups))
            .OrderByDescending(column => _table.Opening(column)![0].Kind == CellKind.Text)
            .Cast<int?>()
            .FirstOrDefault();
    }

    private bool IsClock(int column)
    {
        if (IsClockName(_table.Names[column]))
        {
            return true;
        }

        CellStore cells = _table.Opening(column)!;
        Cell first = cells[0];
        if (first.Kind != CellKind.Text)
        {
            return first.Kind == CellKind.Date;
        }

        string text = ColumnParser.Trim(cells.Text(first));
        return DateText.Parse(text, null) is not null || NumberText.Parse(text) is { Unit.IsClock: true };
    }

    /// <summary>Each row's value as a number, in order of first appearance.</summary>
    private int[] Codes(int column)
    {
        CellStore cells = _table.Opening(column)!;
        return Numbered(Enumerable.Range(0, _rowCount).Select(row => cells[row]));
    }

    private int[] Combined(int[] first, int[] second) => Numbered(first.Zip(second));

    /// <summary>Whether a column divides the rows of each moment and group in the same way every time.</summary>
    private bool TellsApart(int[] codes, int[] moments, int[] groups)
    {
        if (DistinctCount(codes) * LeastTimes > _rowCount || DistinctCount(moments) < LeastTimes)
        {
            return false;
        }

        int[] slots = Combined(moments, groups);
        int[] divided = Combined(slots, codes);
        if (4 * DistinctCount(slots) > 3 * DistinctCount(divided))
        {
            return false;
        }

        // With two keys, such as host and container, each value has several rows, but as many at every time.
        var counts = moments.Zip(codes).GroupBy(key => key).ToDictionary(same => same.Key, same => same.Count());
        int[] later = [.. Enumerable.Range(0, _rowCount).Where(row => moments[row] > 0)];
        int CountAt(int row, int stepsBack) => counts.GetValueOrDefault((moments[row] - stepsBack, codes[row]));
        double recurring = later.Count(row => CountAt(row, 0) == CountAt(row, 1)) / (double)later.Length;
        bool isUnique = DistinctCount(divided) >= NearlyAll * _rowCount;
        return recurring >= (isUnique ? LeastRecurring : NearlyAll);
    }
}
