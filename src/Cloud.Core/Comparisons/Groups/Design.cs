namespace Cloud.Core.Comparisons;

/// <summary>Recognises a designed table by its balance, and the numbers in it that were set and not measured.</summary>
internal sealed class Design(RunTable table)
{
    /// <summary>Set by hand: a few benchmarks of a suite may have crashed, or be new.</summary>
    private const double MostGroups = 0.8;

    /// <summary>Whether most groups have equally many rows in each run of the baseline.</summary>
    public bool IsBalanced(StackedColumn[] keys)
    {
        if (keys.Length == 0)
        {
            return true;
        }

        IEnumerable<RunPart> parts = table.Split(keys).Values.SelectMany(table.ByRun);
        int[] sizes = [.. parts.Where(part => part.IsBaseline).Select(part => part.Rows.Length)];
        int ofCommonestSize = sizes.GroupBy(size => size).Max(same => same.Count());
        return ofCommonestSize >= MostGroups * sizes.Length;
    }

    /// <summary>
    /// Adds the settings, such as a size of input, to some keys. One number is always left to be compared.
    /// </summary>
    public StackedColumn[] WithSettings(StackedColumn[] keys, StackedColumn[] free)
    {
        int measures = free.Count(column => column.Column.Kind is ValueKind.Number or ValueKind.Duration);
        foreach (StackedColumn number in free.Where(column => column.Column.Kind == ValueKind.Number).Except(keys))
        {
            if (ColumnWords.IsParameter(number.Name) || (measures > 1 && IsSetting(number, keys)))
            {
                keys = [.. keys, number];
                measures--;
            }
        }

        return keys;
    }

    private static double[] LevelsOf(ReadOnlySpan<double> values) =>
        FrequencyTable.Of(Array.FindAll([.. values], double.IsFinite)).Levels;

    /// <summary>Both sides have the same whole numbers, and they split the baseline's groups evenly.</summary>
    private bool IsSetting(StackedColumn number, StackedColumn[] keys)
    {
        double[] levels = number.IsWhole ? LevelsOf(number.BaselineValues) : [];
        if (levels.Length < 2 || !levels.SequenceEqual(LevelsOf(number.RunValues)))
        {
            return false;
        }

        StackedColumn[] crossed = [.. keys, number];
        int[][] cells = [.. table.Split(crossed).Values];
        bool IsOnBothSides(int[] rows) => rows[0] < table.BaselineRowCount && rows[^1] >= table.BaselineRowCount;
        return SplitsBaseline(number, keys)
            && cells.Count(IsOnBothSides) >= MostGroups * cells.Length
            && IsBalanced(crossed);
    }

    /// <summary>A measure such as B/op has one value in each group, or another in a stray row.</summary>
    private bool SplitsBaseline(StackedColumn number, StackedColumn[] keys)
    {
        int[] SizesIn(int[] rows) =>
            [
                .. rows.Where(row => row < table.BaselineRowCount)
                    .GroupBy(row => number.Column.Values[row])
                    .Select(same => same.Count()),
            ];
        int[][] split = [.. table.Split(keys).Values.Select(SizesIn).Where(sizes => sizes.Length > 1)];
        return split.Length > 0 && split.Count(sizes => sizes.Min() == sizes.Max()) >= MostGroups * split.Length;
    }
}
