using System.Globalization;
using Cloud.Core.Reading;

namespace Cloud.Core.Columns;

/// <summary>
/// Turns a long table into one with a column for each series and a row for each time. Further columns, such as a host,
/// join the time as the key of a row, except those that only describe the series, such as its unit.
/// </summary>
internal sealed class Pivot
{
    private const long MostCells = 200_000_000;
    private const int MostClashesShown = 5;

    private readonly RawTable _table;
    private readonly LongShape _shape;
    private readonly ReadLog _log;
    private readonly CancellationToken _cancellation;
    private readonly CellStore[] _cells;
    private readonly Column _series;
    private readonly Column _times;

    // The rows that have both a series and a time.
    private readonly int[] _rows;

    public Pivot(RawTable table, LongShape shape, CultureInfo? culture, ReadLog log, CancellationToken cancellation)
    {
        _table = table;
        _shape = shape;
        _log = log;
        _cancellation = cancellation;
        _cells = table.Stores!;
        _series = Categories.Of(table.Names[shape.Series], _cells[shape.Series]);
        var timeParser = new ColumnParser(
            table.Names[shape.Time],
            _cells[shape.Time],
            culture,
            cancellation: cancellation
        );
        _times = timeParser.Parse();
        _rows = [.. Enumerable.Range(0, table.RowCount).Where(HasSeriesAndTime)];
    }

    private int SeriesCount => _series.Labels.Length;

    /// <summary>
    /// Unless <paramref name="isNeeded"/>, a table that would lose a column of data is left as it is.
    /// </summary>
    public RawTable Widen(bool isNeeded)
    {
        int[] others = [.. Enumerable.Range(0, _cells.Length).Except([_shape.Series, _shape.Time, _shape.Value])];
        int[] candidates = Array.FindAll(others, MayBeKey);
        int[] dataColumns = DataColumnsAmong(candidates);
        if (dataColumns.Length > 0 && !isNeeded)
        {
            return _table;
        }

        int[] keys = [.. candidates.Except(dataColumns)];
        ReportLeftOut([.. others.Except(keys)]);
        List<IEnumerable<int>> groups = GroupRows(keys);
        CheckSize(groups.Count);
        RawTable wide = Fill(groups, [_shape.Time, .. keys]);
        _log.Note(
            $"Pivoted {Wording.Count(SeriesCount, "column")} out of '{_series.Name}', joined on '{_times.Name}'."
        );
        return wide;
    }

    private bool HasSeriesAndTime(int row) => !double.IsNaN(_series.Values[row]) && !double.IsNaN(_times.Values[row]);

    /// <summary>A column may be a key if it varies within a series, or is the same throughout.</summary>
    private bool MayBeKey(int column)
    {
        CellStore cells = _cells[column];
        bool variesWithinSeries = DistinctCount(row => (_series.Values[row], cells[row])) > SeriesCount;
        return variesWithinSeries || DistinctCount(row => cells[row]) == 1;
    }

    /// <summary>Where series and time alone identify a value, a column that varies within one time is no key.</summary>
    private int[] DataColumnsAmong(int[] candidates)
    {
        if (DistinctCount(row => (_series.Values[row], _times.Values[row])) != _rows.Length)
        {
            return [];
        }

        int timeCount = DistinctCount(row => _times.Values[row]);
        return Array.FindAll(candidates, i => DistinctCount(row => (_times.Values[row], _cells[i][row])) > timeCount);
    }

    private void ReportLeftOut(int[] columns)
    {
        if (_rows.Length < _table.RowCount)
        {
            string rows = Wording.Count(_table.RowCount - _rows.Length, "row");
            _log.Warn($"Left out {rows} with no '{_series.Name}' or no '{_times.Name}'.");
        }

        if (columns.Length > 0)
        {
            string names = Wording.List(columns.Select(i => _table.Names[i]));
            _log.Note($"The pivot leaves out {names}; -NoPivot keeps every column.");
        }
    }

    /// <summary>The long rows behind each wide row, in order of time and then of key.</summary>
    private List<IEnumerable<int>> GroupRows(int[] keys) =>
        [
            .. _rows
                .GroupBy(row => (Time: _times.Values[row], Text: KeyText(keys, row)))
                .OrderBy(group => group.Key.Time)
                .ThenBy(group => group.Key.Text, StringComparer.Ordinal),
        ];

    private string KeyText(int[] keys, int row) => string.Join('\0', keys.Select(i => _cells[i].Text(_cells[i][row])));

    private void CheckSize(int rowCount)
    {
        Limits.CheckColumns(SeriesCount);
        if ((long)rowCount * SeriesCount > MostCells)
        {
            string message =
                Wording.Line($"Pivoting {SeriesCount:N0} series over {rowCount:N0} times ")
                + Wording.Line($"would pass the limit of {MostCells:N0} cells. ")
                + "Round the times to a common step, keep fewer series, or pass -NoPivot.";
            throw new CloudException(CloudError.LimitExceeded, [message]);
        }
    }

    /// <summary>A row for each group: the <paramref name="kept"/> columns, then the value of each series.</summary>
    private RawTable Fill(List<IEnumerable<int>> groups, int[] kept)
    {
        string[] names = [.. kept.Select(i => _table.Names[i]), .. _series.Labels];
        var wide = new RawTable(RawTable.UniqueNames(names, StringComparer.Ordinal));
        CellStore values = _cells[_shape.Value];
        var clashes = new SortedSet<string>(StringComparer.Ordinal);
        foreach (IEnumerable<int> group in groups)
        {
            _cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < kept.Length; i++)
            {
                wide.Stores[i]!.AddFrom(_cells[kept[i]], group.First());
            }

            foreach (IGrouping<int, int> seriesRows in group.GroupBy(row => (int)_series.Values[row]))
            {
                int first = seriesRows.First();
                if (seriesRows.All(row => values[row] == values[first]))
                {
                    wide.Stores[kept.Length + seriesRows.Key]!.AddFrom(values, first);
                }
                else
                {
                    clashes.Add(_series.Labels[seriesRows.Key]);
                }
            }

            wide.Resize(wide.RowCount + 1);
        }

        WarnOfClashes(clashes);
        return wide;
    }

    private void WarnOfClashes(SortedSet<string> clashes)
    {
        if (clashes.Count == 0)
        {
            return;
        }

        string shown = Wording.List(clashes, MostClashesShown);
        _log.Warnings.Add(
            Wording.Line($"Series {shown} had different values at one time, which were left out. ")
                + "Add the column that tells them apart, such as the host."
        );
    }

    private int DistinctCount<T>(Func<int, T> key) => _rows.Select(key).Distinct().Count();
}
