namespace Cloud.Core.Verdicts;

/// <summary>
/// Chooses the rows that a graph is searched on. A column with gaps is a poor parent, so on rows with gaps the search
/// leans towards making it a child. On rows without any, gaps can favour neither a parent nor a direction.
/// </summary>
internal static class FullRows
{
    /// <summary>
    /// So many full rows are worth more than any number with gaps. Chosen on the generated and the public tables.
    /// </summary>
    private const int Plenty = 500;

    /// <summary>
    /// With fewer full rows than this, too many links would go unseen. Chosen on the generated and the public tables.
    /// </summary>
    private const int Least = 150;

    /// <summary>
    /// The rows with every value, if there are enough. Failing that, those that lack only columns which most rows lack;
    /// failing that too, all rows.
    /// </summary>
    public static int[] Among(int[] rows, Column[] columns)
    {
        Column[] gappy = Array.FindAll(columns, column => column.HasGaps());
        int[] full = WithValuesIn(gappy, rows);
        if (full.Length >= Math.Min(Plenty, rows.Length / 2))
        {
            return full;
        }

        full = WithValuesIn(
            Array.FindAll(gappy, column => 2 * WithValuesIn([column], rows).Length > rows.Length),
            rows
        );
        return full.Length >= Math.Min(Least, rows.Length / 2) ? full : rows;
    }

    private static int[] WithValuesIn(Column[] columns, int[] rows) =>
        columns.Length == 0
            ? rows
            : Array.FindAll(rows, row => Array.TrueForAll(columns, column => !double.IsNaN(column.Values[row])));
}
