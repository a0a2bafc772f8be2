using System.Globalization;
using Cloud.Core.Reading;

namespace Cloud.Core.Columns;

/// <summary>A table with a row for each series and time, and the positions of those columns.</summary>
internal sealed record LongShape(int Series, int Time, int Value)
{
    private const long MostCells = 200_000_000;
    private static readonly string[] SeriesNames =
    [
        "series",
        "metric",
        "metric_name",
        "metricname",
        "__name__",
        "_field",
        "counter",
        "countername",
        "variable",
        "measure",
        "field",
        "path",
        "item",
        "key",
        "name",
    ];
    private static readonly string[] ValueNames = ["value", "_value", "cookedvalue", "countervalue"];

    public static LongShape? Of(string[] names)
    {
        int Find(string[] known) =>
            known
                .Select(word => Array.FindIndex(names, name => name.Equals(word, StringComparison.OrdinalIgnoreCase)))
                .FirstOrDefault(i => i >= 0, -1);
        return
            new LongShape(Find(SeriesNames), Pooling.TimeColumn(names), Find(ValueNames))
                is { Series: >= 0, Time: >= 0, Value: >= 0 } shape
            ? shape
            : null;
    }

    /// <summary>
    /// A column for each series and a row for each time. Further columns, such as a host, join the time as the key of a row,
    /// except those that only describe the series, such as its unit.
    /// </summary>
    /// <remarks>Unless <paramref name="isNeeded"/>, a table that would lose a column of data is left as it is.</remarks>
    public RawTable Pivot(
        RawTable table,
        bool isNeeded,
        CultureInfo? culture,
        ReadLog log,
        CancellationToken cancellation
    )
    {
        CellStore[] cells = table.Stores!;
        Column series = Categories.Of(table.Names[Series], cells[Series]);
        Column times = new ColumnParser(table.Names[Time], cells[Time], culture, cancellation: cancellation).Parse();
        int[] rows =
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Where(row => !double.IsNaN(series.Values[row]) && !double.IsNaN(times.Values[row])),
        ];
        int[] others = [.. Enumerable.Range(0, cells.Length).Where(i => i != Series && i != Time && i != Value)];
        int[] keys = Array.FindAll(others, i =>
            DistinctCount(rows, row => (series.Values[row], cells[i][row])) > series.Labels.Length
            || DistinctCount(rows, row => cells[i][row]) == 1
        );
        if (DistinctCount(rows, row => (series.Values[row], times.Values[row])) == rows.Length)
        {
            // Series and time alone identify a value, so a column that varies within one time is no key.
            int timeCount = DistinctCount(rows, row => times.Values[row]);
            int[] varying = Array.FindAll(keys, i =>
                DistinctCount(rows, row => (times.Values[row], cells[i][row])) > timeCount
            );
            if (varying.Length > 0 && !isNeeded)
            {
                return table;
            }

            keys = [.. keys.Except(varying)];
        }

        if (rows.Length < table.RowCount)
        {
            log.Warn(
                $"Left out {Wording.Count(table.RowCount - rows.Length, "row")} with no '{series.Name}' or no '{times.Name}'."
            );
        }

        if (others.Except(keys).Any())
        {
            log.Note(
                $"The pivot leaves out {Wording.List(others.Except(keys).Select(i => table.Names[i]))}; -NoPivot keeps every column."
            );
        }

        var groups = rows.GroupBy(row =>
                (Time: times.Values[row], Key: string.Join('\0', keys.Select(i => cells[i].Text(cells[i][row]))))
            )
            .OrderBy(group => group.Key.Time)
            .ThenBy(group => group.Key.Key, StringComparer.Ordinal)
            .ToList();
        Limits.CheckColumns(series.Labels.Length);
        if ((long)groups.Count * series.Labels.Length > MostCells)
        {
            throw new CloudException(
                CloudError.LimitExceeded,
                $"Pivoting {series.Labels.Length:N0} series over {groups.Count:N0} times would pass the limit of {MostCells:N0} cells. Round the times to a common step, keep fewer series, or pass -NoPivot."
            );
        }

        int[] kept = [Time, .. keys];
        var wide = new RawTable(
            RawTable.UniqueNames([.. kept.Select(i => table.Names[i]), .. series.Labels], StringComparer.Ordinal)
        );
        var clashes = new SortedSet<string>(StringComparer.Ordinal);
        foreach (IGrouping<(double, string), int> group in groups)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < kept.Length; i++)
            {
                wide.Stores[i]!.AddFrom(cells[kept[i]], group.First());
            }

            foreach (IGrouping<int, int> same in group.GroupBy(row => (int)series.Values[row]))
            {
                if (same.All(row => cells[Value][row] == cells[Value][same.First()]))
                {
                    wide.Stores[kept.Length + same.Key]!.AddFrom(cells[Value], same.First());
                }
                else
                {
                    clashes.Add(series.Labels[same.Key]);
                }
            }

            wide.Resize(wide.RowCount + 1);
        }

        if (clashes.Count > 0)
        {
            log.Warn(
                $"Series {Wording.List(clashes, 5)} had different values at one time, which were left out. Add the column that tells them apart, such as the host."
            );
        }

        log.Note(
            $"Pivoted {Wording.Count(series.Labels.Length, "column")} out of '{series.Name}', joined on '{times.Name}'."
        );
        return wide;
    }

    private static int DistinctCount<T>(int[] rows, Func<int, T> key) => rows.Select(key).Distinct().Count();
}
