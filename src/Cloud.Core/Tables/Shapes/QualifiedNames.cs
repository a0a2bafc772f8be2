using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Puts into the name of each series the further columns that tell it from others of that name.</summary>
internal static class QualifiedNames
{
    /// <summary>A disk or a core has a value at every time, unlike the tags of a request.</summary>
    private const int LeastRowsPerSeries = 8;

    /// <summary>As -NameColumn asks: the parts, with spaces between them. Named ones stay columns too.</summary>
    public static RawTable Joined(RawTable table, LongShape shape, string[] named)
    {
        int[] parts = [shape.Series, .. shape.Qualifiers];
        RawTable joined = Renamed(table, shape, shape.Qualifiers, row =>
            string.Join(' ', parts.Select(part => TextOf(table, part, row)).Where(text => text.Length > 0))
        );
        return shape
            .Qualifiers.Where(column => named.Contains(table.Names[column]))
            .Aggregate(joined, (rest, column) => rest.With(column, rest.Names[column], table.Stores[column]));
    }

    /// <summary>Series that would be averaged, such as one counter of two disks, become 'reads{disk="C:"}'.</summary>
    public static RawTable Separated(RawTable table, LongShape shape, string[] named)
    {
        int[] rows = [.. Enumerable.Range(0, table.RowCount)];
        int[] others =
        [
            .. Enumerable
                .Range(0, table.Names.Length)
                .Except([shape.Series, shape.Time, shape.Value])
                .Where(i => table.Stores[i] is not null),
        ];
        double[] series = Codes(table, [shape.Series]);
        var roles = new PivotKeys(table, others, rows, series, Codes(table, [shape.Time]), named);
        int[] identity = [shape.Series, shape.Time, .. roles.Keys];
        int CountOf(int[] columns) => Codes(table, columns).Distinct().Count();
        bool Separates(int column) =>
            CountOf([.. identity, column]) == rows.Length
            && CountOf([shape.Series, column]) * LeastRowsPerSeries <= rows.Length;
        if (
            roles.Data.Length == 0
            || CountOf(identity) == rows.Length
            || roles.Data.Where(Separates).Take(1).ToArray() is not [var qualifier]
        )
        {
            return table;
        }

        HashSet<double> split =
        [
            .. rows.GroupBy(row => series[row], row => TextOf(table, qualifier, row))
                .Where(same => same.Distinct().Count() > 1)
                .Select(same => same.Key),
        ];
        string Label(int row) =>
            split.Contains(series[row]) ? $"{{{table.Names[qualifier]}=\"{TextOf(table, qualifier, row)}\"}}" : "";
        return Renamed(table, shape, [qualifier], row => TextOf(table, shape.Series, row) + Label(row));
    }

    private static string TextOf(RawTable table, int column, int row) =>
        table.Stores[column]!.Text(table.Stores[column]![row]).Trim();

    /// <summary>A number for each row, which is equal where the cells of all the columns are.</summary>
    public static double[] Codes(RawTable table, int[] columns)
    {
        double[] codes = new double[table.RowCount];
        foreach (CellStore cells in columns.Select(column => table.Stores[column]!))
        {
            Dictionary<(double, Cell), double> numbers = [];
            for (int row = 0; row < codes.Length; row++)
            {
                numbers.TryAdd((codes[row], cells[row]), numbers.Count);
                codes[row] = numbers[(codes[row], cells[row])];
            }
        }

        return codes;
    }

    private static RawTable Renamed(RawTable table, LongShape shape, int[] usedUp, Func<int, string> nameOf)
    {
        if (usedUp.Length == 0)
        {
            return table;
        }

        var names = new CellStore();
        for (int row = 0; row < table.RowCount; row++)
        {
            names.AddText(nameOf(row));
        }

        return usedUp.Aggregate(table.With(shape.Series, table.Names[shape.Series], names), (rest, column) =>
            rest.With(column, rest.Names[column], store: null)
        );
    }
}
