namespace Cloud.Core.Comparisons;

/// <summary>Recognises the columns that name a host, an endpoint or a benchmark.</summary>
internal static class KeyColumns
{
    /// <param name="table">The runs.</param>
    /// <param name="free">The columns that have no role, and are no identifiers.</param>
    /// <param name="sources">The columns that the reading took for hosts.</param>
    public static StackedColumn[] Hosts(RunTable table, StackedColumn[] free, IReadOnlyList<string> sources)
    {
        // The reading may take any number that repeats for a host's. Only one that is called so can be trusted.
        static bool IsCalledSo(string name) =>
            Pooling.IsSourceName(name) || name == "CPU" || ColumnWords.IsIdentifier(name);
        bool IsSource(StackedColumn column) =>
            sources.Contains(column.Name)
                ? IsText(column) || IsCalledSo(column.Name)
                : IsText(column) && Pooling.IsSourceName(column.Name) && free.Contains(column);
        static bool Varies(StackedColumn column) => AreSeveral(column.BaselineValues) || AreSeveral(column.RunValues);
        return [.. table.Columns.Where(IsSource).Where(Varies)];
    }

    /// <summary>The text that says what was run, and not how it ended.</summary>
    public static StackedColumn[] Labels(StackedColumn[] free) => [.. free.Where(IsText).Where(IsLabel)];

    public static bool IsBenchmarkName(StackedColumn column) => ColumnWords.IsBenchmark(column.Name);

    /// <summary>
    /// Of a sample's keys that split the rows alike, as a label and its URL do, the first stands for all.
    /// </summary>
    public static Column[] WorthSplitting(IEnumerable<Column> keys)
    {
        List<Column> kept = [];
        foreach (Column key in keys)
        {
            if (SampleGroups.HasAny(key) && !kept.Exists(other => SplitAlike(other, key)))
            {
                kept.Add(key);
            }
        }

        return [.. kept];
    }

    private static bool IsText(StackedColumn column) => column.Column.Kind == ValueKind.Text && column.Mismatch is null;

    private static bool IsLabel(StackedColumn text)
    {
        bool isBenchmark = IsBenchmarkName(text);
        if (
            !text.HasRunValues
            || (!isBenchmark && !SampleRules.IsKey(text.Column) && ColumnWords.IsOutcome(text.Column))
        )
        {
            return false;
        }

        bool varies = AreSeveral(text.BaselineValues) || (isBenchmark && AreSeveral(text.RunValues));
        bool IsMostlyFilled() => 2 * text.Column.CountMissing() < text.Column.Count;
        return varies && (ColumnWords.IsParameter(text.Name) || SampleRules.IsKey(text.Column) || IsMostlyFilled());
    }

    /// <summary>Whether two of them differ, leaving the gaps aside.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static bool AreSeveral(ReadOnlySpan<double> values)
    {
        double first = double.NaN;
        foreach (double value in values)
        {
            first = double.IsNaN(first) ? value : first;
            if (value < first || value > first)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether they have equally many values, and the first one's decides the second one's.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static bool SplitAlike(Column first, Column second)
    {
        if (first.Labels.Length != second.Labels.Length || first.Kind != ValueKind.Text)
        {
            return false;
        }

        double?[] partners = new double?[first.Labels.Length + 1];
        for (int row = 0; row < first.Count; row++)
        {
            int label = double.IsNaN(first.Values[row]) ? first.Labels.Length : (int)first.Values[row];
            double partner = partners[label] ??= second.Values[row];
            if (!partner.Equals(second.Values[row]))
            {
                return false;
            }
        }

        return true;
    }
}
