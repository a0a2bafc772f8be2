using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Brings a long table to one good value in each row, which is what a pivot takes.</summary>
internal static class LongSamples
{
    private const string CounterValue = "CookedValue";
    private const string CounterStatus = "Status";

    /// <summary>What a counter sample has beside its path, time and value. None of it is data.</summary>
    private static readonly string[] CounterDetails =
    [
        CounterStatus,
        "RawValue",
        "SecondValue",
        "MultipleCount",
        "CounterType",
        "Timestamp100NSec",
        "DefaultScale",
        "TimeBase",
    ];

    /// <param name="table">The long table.</param>
    /// <param name="shape">Its layout.</param>
    /// <param name="named">Columns that must be kept.</param>
    public static (RawTable Table, LongShape Shape) Of(RawTable table, LongShape shape, string[] named)
    {
        if (shape.Values.Length > 1)
        {
            return OneRowEach(table, shape);
        }

        bool areCounters = table.Names[shape.Value].Equals(CounterValue, StringComparison.OrdinalIgnoreCase);
        return (areCounters ? WithoutFailures(table, shape, named) : table, shape);
    }

    /// <summary>A status other than 0 or 1 marks a failed reading.</summary>
    private static RawTable WithoutFailures(RawTable table, LongShape shape, string[] named)
    {
        int status = Array.FindIndex(table.Names, name =>
            name.Equals(CounterStatus, StringComparison.OrdinalIgnoreCase)
        );
        if (status >= 0)
        {
            CellStore statuses = table.Stores[status]!;
            CellStore values = table.Stores[shape.Value]!;
            var good = new CellStore(values.Pool);
            for (int row = 0; row < table.RowCount; row++)
            {
                good.Add(statuses.Text(statuses[row]).Trim() is "" or "0" or "1" ? values[row] : default);
            }

            table = table.With(shape.Value, table.Names[shape.Value], good);
        }

        CellStore?[] kept =
        [
            .. table.Stores.Select((cells, i) => CounterDetails.Except(named).Contains(table.Names[i]) ? null : cells),
        ];
        return new RawTable(table.Names, kept, table.RowCount);
    }

    /// <summary>The first statistic that a series has goes by its name alone, and others as 'load Maximum'.</summary>
    private static (RawTable, LongShape) OneRowEach(RawTable table, LongShape shape)
    {
        CellStore series = table.Stores[shape.Series]!;
        int[] others = [.. Enumerable.Range(0, table.Names.Length).Except([shape.Series, shape.Time, .. shape.Values])];
        int[] copied = [shape.Time, .. others];
        var samples = new RawTable([
            table.Names[shape.Series],
            table.Names[shape.Value],
            .. copied.Select(i => table.Names[i]),
        ]);
        foreach (IGrouping<Cell, int> rows in Enumerable.Range(0, table.RowCount).GroupBy(row => series[row]))
        {
            int[] filled = Array.FindAll(shape.Values, column => rows.Any(row => IsFilled(table.Stores[column]!, row)));
            foreach (int statistic in filled.DefaultIfEmpty(shape.Value))
            {
                bool isMain = filled.Length == 0 || statistic == filled[0];
                string name = series.Text(rows.Key) + (isMain ? "" : " " + table.Names[statistic]);
                foreach (int row in rows)
                {
                    samples.Stores[0]!.AddText(name);
                    CopyCells(table, row, [statistic, .. copied], samples);
                }
            }
        }

        return (samples, new LongShape(Series: 0, Time: 2, Values: [1]));
    }

    private static bool IsFilled(CellStore cells, int row) => !CellKeywords.IsMissing(cells.Text(cells[row]).Trim());

    /// <summary>Completes a row that has its first cell.</summary>
    private static void CopyCells(RawTable source, int row, int[] columns, RawTable target)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            target.Stores[i + 1]!.AddFrom(source.Stores[columns[i]]!, row);
        }

        target.EndRow();
    }
}
