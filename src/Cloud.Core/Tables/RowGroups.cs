namespace Cloud.Core.Tables;

/// <summary>Splits rows into groups. Within a group the rows keep their order.</summary>
internal static class RowGroups
{
    private const string Unnamed = "(none)";

    /// <summary>The rows of each value of a column, in ascending order. Rows without a value are in no group.</summary>
    public static (string Group, int[] Rows)[] ByValue(Column key)
    {
        int[] rows = key.RowsWithValue([.. Enumerable.Range(0, key.Count)]);
        SortedDictionary<double, int[]> groups = Split(rows, row => key.Values[row], Comparer<double>.Default);
        return [.. groups.Select(group => (key.Label(group.Key), group.Value))];
    }

    /// <summary>The rows of each host, in ordinal order of the names. Without keys, all rows are of one host.</summary>
    public static SortedDictionary<string, int[]> Of(IReadOnlyList<Column> keys, int rowCount)
    {
        string NameOf(int row) => keys.Count == 0 ? "" : string.Join(' ', keys.Select(key => NameIn(key, row)));
        return Split(Enumerable.Range(0, rowCount), NameOf, StringComparer.Ordinal);
    }

    private static string NameIn(Column key, int row) =>
        double.IsNaN(key.Values[row]) ? Unnamed : key.Label(key.Values[row]);

    private static SortedDictionary<TKey, int[]> Split<TKey>(
        IEnumerable<int> rows,
        Func<int, TKey> keyOf,
        IComparer<TKey> order
    )
        where TKey : notnull => new(rows.GroupBy(keyOf).ToDictionary(same => same.Key, same => same.ToArray()), order);
}
