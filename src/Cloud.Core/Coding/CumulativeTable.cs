namespace Cloud.Core.Coding;

/// <summary>
/// The running totals of a small <see cref="ContingencyTable"/> (a summed-area table; Crow, 1984). Any block of its
/// cells then takes four lookups, so a coarser table need not be built to be coded.
/// </summary>
internal sealed class CumulativeTable
{
    /// <summary>A table of more cells is mostly empty, and is better merged as it is.</summary>
    private const int MostCells = 10_000;

    private readonly int _width;

    /// <summary>For each row and column, and one beyond the last: the counts above it and to its left.</summary>
    private readonly int[] _totals;

    [MethodImpl(Compile.HotLoop)]
    private CumulativeTable(ContingencyTable table)
    {
        _width = table.ColumnCount + 1;
        _totals = new int[(table.RowCount + 1) * _width];
        for (int row = 0; row < table.RowCount; row++)
        {
            Span<int> above = _totals.AsSpan(row * _width, _width);
            Span<int> totals = _totals.AsSpan((row + 1) * _width, _width);
            ReadOnlySpan<int> columns = table.Columns(row);
            ReadOnlySpan<int> counts = table.Counts(row);
            for (int i = 0; i < columns.Length; i++)
            {
                totals[columns[i] + 1] = counts[i];
            }

            int ofRow = 0;
            for (int column = 0; column < totals.Length; column++)
            {
                ofRow += totals[column];
                totals[column] = above[column] + ofRow;
            }
        }
    }

    /// <summary>Null for a large table.</summary>
    public static CumulativeTable? Of(ContingencyTable table) =>
        (long)table.RowCount * table.ColumnCount <= MostCells ? new CumulativeTable(table) : null;

    /// <summary>The <see cref="MultinomialCode.DataBits"/> of the table with neighbouring rows and columns merged.</summary>
    /// <param name="rowEnds">For each merged row, the first row after it.</param>
    /// <param name="columnEnds">The same for the columns.</param>
    /// <param name="code">For all the counts.</param>
    [MethodImpl(Compile.HotLoop)]
    public double DataBits(int[] rowEnds, int[] columnEnds, MultinomialCode code)
    {
        double sum = 0;
        ReadOnlySpan<int> top = _totals.AsSpan(0, _width);
        foreach (int rowEnd in rowEnds)
        {
            ReadOnlySpan<int> bottom = _totals.AsSpan(rowEnd * _width, _width);
            int left = 0;
            double ofRow = 0;
            foreach (int columnEnd in columnEnds)
            {
                int upToEnd = bottom[columnEnd] - top[columnEnd];
                ofRow += code.Weight(upToEnd - left);
                left = upToEnd;
            }

            sum += ofRow;
            top = bottom;
        }

        return code.Weight(code.Rows) - sum;
    }
}
