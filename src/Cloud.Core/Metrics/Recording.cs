namespace Cloud.Core.Metrics;

/// <summary>A log as series: one for each column, or for each column and host.</summary>
internal sealed class Recording
{
    private readonly Dictionary<string, int[]> _rowsOfGroup;

    private Recording(TimeGrid grid, Dictionary<string, int[]> rowsOfGroup) =>
        (Grid, _rowsOfGroup) = (grid, rowsOfGroup);

    public TimeGrid Grid { get; }

    /// <summary>The hosts, in ordinal order.</summary>
    public string[] Groups => [.. _rowsOfGroup.Keys.Order(StringComparer.Ordinal)];

    /// <summary>The rows of each of <see cref="Groups"/>, the earliest first.</summary>
    public int[][] Rows => Array.ConvertAll(Groups, group => _rowsOfGroup[group]);

    /// <param name="keys">The columns that name the host of each row.</param>
    /// <param name="gridOf">Makes the grid, given the rows of each host.</param>
    public static Recording Of(IReadOnlyList<Column> keys, Func<IReadOnlyList<int[]>?, TimeGrid> gridOf)
    {
        if (keys.Count == 0)
        {
            return new Recording(gridOf(null), []);
        }

        SortedDictionary<string, int[]> groups = RowGroups.Of(keys, keys[0].Count);
        TimeGrid grid = gridOf([.. groups.Values]);
        int[] InOrder(int[] rows) =>
            [.. rows.Where(row => grid.StepOfRow[row] != TimeGrid.NoStep).OrderBy(row => grid.Recorded.Values[row])];
        return new Recording(grid, groups.ToDictionary(group => group.Key, group => InOrder(group.Value)));
    }

    /// <summary>Of one host, or for null of all together. Null if there is no such host.</summary>
    public Series? SeriesOf(Column column, string? group) =>
        group is null ? new Series(Grid, column)
        : _rowsOfGroup.TryGetValue(group, out int[]? rows) ? new Series(Grid, column, rows) { Group = group }
        : null;
}
