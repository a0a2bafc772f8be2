namespace Cloud.Core.Comparisons;

/// <summary>The groups of one key of a sample: its common values, however many rare ones there are.</summary>
internal static class SampleGroups
{
    /// <summary>Whether any of its values has enough rows to be compared.</summary>
    public static bool HasAny(Column key) => key.Kind != ValueKind.Text || AreCommon(key).Contains(true);

    /// <summary>The rows of each group, by its name.</summary>
    public static IEnumerable<KeyValuePair<string, int[]>> Of(Column key)
    {
        bool[] isCommon = key.Kind == ValueKind.Text ? AreCommon(key) : [];
        if (!isCommon.Contains(false))
        {
            return RowGroups.Of([key], key.Count);
        }

        bool IsKept(int row) => double.IsNaN(key.Values[row]) || isCommon[(int)key.Values[row]];
        int[] rows = [.. Enumerable.Range(0, key.Count).Where(IsKept)];
        return RowGroups
            .Of([key.Take(rows)], rows.Length)
            .Select(group => KeyValuePair.Create(group.Key, rows.At(group.Value)));
    }

    /// <summary>For each label of a column of text.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static bool[] AreCommon(Column key)
    {
        int[] counts = new int[key.Labels.Length];
        foreach (double value in key.Values)
        {
            if (!double.IsNaN(value))
            {
                counts[(int)value]++;
            }
        }

        return Array.ConvertAll(counts, count => count >= MetricComparisons.SureRows);
    }
}
