using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Turns the tables that benchmark tools write into the plain columns that a comparison works on.</summary>
internal static class BenchmarkTables
{
    /// <summary>A table that is of no such tool, and has no column of units, comes back as it is.</summary>
    public static Table Reshape(Table table)
    {
        var log = new ReadLog();
        log.Notes.AddRange(table.Notes);
        log.Warnings.AddRange(table.Warnings);
        if (PlainColumns(table, log) is not { } columns)
        {
            return table;
        }

        string[] names = Array.ConvertAll(columns, column => column.Name);
        return new Table(columns, columns[0].Count, log)
        {
            Header = names,
            Sources = [.. table.Sources.Intersect(names)],
            UnmatchedPatterns = table.UnmatchedPatterns,
        };
    }

    /// <summary>
    /// Leaves BenchmarkDotNet's cells for <see cref="Reshape"/> to parse. Typed by its own cells, a column of
    /// parameters would lose the Max among 10 and 100.
    /// </summary>
    public static void KeepAsWritten(RawTable cells)
    {
        if (DotNetHeader.IsReport(cells.Names) || DotNetHeader.IsMeasurements(cells.Names))
        {
            foreach (CellStore store in cells.Stores.OfType<CellStore>())
            {
                store.IsVerbatim = true;
            }
        }
    }

    private static Column[]? PlainColumns(Table table, ReadLog log)
    {
        var cells = new DotNetCells(table);
        if (DotNetHeader.IsReport(cells.Names))
        {
            return DotNetReport.Columns(cells, log);
        }

        return DotNetHeader.IsMeasurements(cells.Names)
            ? DotNetMeasurements.Columns(cells, log)
            : UnitColumn.Apply([.. table.Columns], log);
    }
}
