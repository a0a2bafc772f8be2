namespace Cloud.Core.Tables;

/// <summary>Splits rows into groups. Within a group the rows keep their order.</summary>
internal static class RowGroups
{
    public const string Unnamed = "(none)";

    /// <summary>The rows of each value of a column, in ascending order. Rows without a value are in no group.</summary>
    public static (string Group, int[] Rows)[] ByValue(Column key)
    {
        int[] rows = key.RowsWithValue([.. Enumerable.Range(0, key.Count)]);
        return [.. Split(rows, key).Select(same => (key.Label(key.Values[same[0]]), same))];
    }

    /// <summary>The rows of each host, in ordinal order of the names. Without keys, all rows are of one host.</summary>
    public static SortedDictionary<string, int[]> Of(IReadOnlyList<Column> keys, int rowCount)
    {
        int[] all = [.. Enumerable.Range(0, rowCount)];
        int[][] groups = rowCount == 0 ? [] : [all];
        foreach (Column key in keys)
        {
            groups = [.. groups.SelectMany(rows => Split(rows, key))];
        }

        // Different values can print alike.
        var named = groups
            .GroupBy(rows => string.Join(' ', keys.Select(key => NameIn(key, rows[0]))))
            .ToDictionary(same => same.Key, Merged);
        return new SortedDictionary<string, int[]>(named, StringComparer.Ordinal);
    }

    /// <summary>Whether a column has two different values in any one group.</summary>
    public static bool VariesWithin(Column column, Column key) =>
        ByValue(key).Any(group => column.Values.At(group.Rows).Where(double.IsFinite).Distinct().Skip(1).Any());

    private static int[] Merged(IEnumerable<int[]> groups) =>
        groups.Count() == 1 ? groups.First() : [.. groups.SelectMany(rows => rows).Order()];

    private static string NameIn(Column key, int row) =>
        double.IsNaN(key.Values[row]) ? Unnamed : key.Label(key.Values[row]);

    /// <summary>In ascending order of the key. The rows without a value come last.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static int[][] Split(int[] rows, Column key)
    {
        double[] values = key.Values.At(rows);
        values.AsSpan().Replace(double.NaN, double.MaxValue);
        var ranking = Ranking.Of(values);
        int[][] groups = Array.ConvertAll(ranking.Counts, count => new int[count]);
        int[] filled = new int[groups.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            int level = ranking.Ranks[i];
            groups[level][filled[level]++] = rows[i];
        }

        return groups;
    }
}
