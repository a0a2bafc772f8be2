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
        if (UnitColumn.Apply([.. table.Columns], log) is not { } columns)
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
}
