using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Sorts the further columns of a long table. A key, such as a host, joins the time in naming a row. Others only
/// describe a series, as its unit does, or are data that a pivot would lose.
/// </summary>
internal sealed class PivotKeys
{
    private readonly RawTable _table;
    private readonly int[] _rows;
    private readonly double[] _series;
    private readonly double[] _times;
    private readonly int _seriesCount;

    /// <param name="table">The long table.</param>
    /// <param name="others">Its columns beside the series, the time and the value.</param>
    /// <param name="rows">Its rows that are going to be pivoted.</param>
    /// <param name="series">The series of each row of the table.</param>
    /// <param name="times">The time of each.</param>
    /// <param name="named">Columns that an option names, which are keys whatever they hold.</param>
    public PivotKeys(RawTable table, int[] others, int[] rows, double[] series, double[] times, string[] named)
    {
        _table = table;
        _rows = rows;
        _series = series;
        _times = times;
        _seriesCount = DistinctCount(row => series[row]);

        bool IsNamed(int column) => named.Contains(table.Names[column]);
        int[] varying = Array.FindAll(others, column => !IsNamed(column) && VariesWithinSeries(column));
        bool isUnique = varying.Length > 0 && DistinctCount(row => (series[row], times[row])) == rows.Length;
        Data = Array.FindAll(varying, column => !IsShared(column) || (isUnique && VariesWithinTime(column)));
        Keys =
        [
            .. others.Where(column => IsNamed(column) || varying.Contains(column) || IsConstant(column)).Except(Data),
        ];
    }

    public int[] Keys { get; }

    public int[] Data { get; }

    private bool IsConstant(int column) => DistinctCount(row => _table.Stores[column]![row]) == 1;

    private bool VariesWithinSeries(int column) =>
        DistinctCount(row => (_series[row], _table.Stores[column]![row])) > _seriesCount;

    private bool VariesWithinTime(int column) =>
        DistinctCount(row => (_times[row], _table.Stores[column]![row])) > DistinctCount(row => _times[row]);

    /// <summary>
    /// Whether most rows have a value that another series has too. A key that is not would join nothing.
    /// </summary>
    private bool IsShared(int column)
    {
        CellStore cells = _table.Stores[column]!;
        IEnumerable<IGrouping<Cell, double>> seriesByValue = _rows.GroupBy(row => cells[row], row => _series[row]);
        int shared = seriesByValue.Where(same => same.Distinct().Skip(1).Any()).Sum(same => same.Count());
        return _seriesCount == 1 || 2 * shared >= _rows.Length;
    }

    private int DistinctCount<T>(Func<int, T> key) => _rows.Select(key).Distinct().Count();
}
