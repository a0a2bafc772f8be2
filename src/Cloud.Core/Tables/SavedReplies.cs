using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Tells repeated recordings from the parts of one, among replies whose columns are named alike.</summary>
internal static class SavedReplies
{
    /// <summary>
    /// They are parts if they hold different series of the same time, as two machines' replies do. Runs that follow
    /// each other may differ in their labels, as each has a pod of its own.
    /// </summary>
    /// <param name="tables">One for each file.</param>
    /// <param name="timeName">Null if the request names no time.</param>
    public static bool AreParts(Table[] tables, string? timeName)
    {
        HashSet<string>[] series = Array.ConvertAll(tables, SeriesIn);
        return series.All(own => own.Count > 0)
            && !AreMostlyShared(series)
            && Overlap([.. tables.Select(table => SpanOf(table, timeName))]);
    }

    /// <summary>Whether over half of the smaller set is shared, between the first and each other.</summary>
    public static bool AreMostlyShared(HashSet<string>[] sets) =>
        sets.All(own => 2 * own.Count(sets[0].Contains) > Math.Min(own.Count, sets[0].Count));

    /// <summary>InfluxDB's tags are columns, and belong to each series of the table.</summary>
    private static HashSet<string> SeriesIn(Table table)
    {
        IEnumerable<Column> tagColumns = table.Columns.Where(column => column.Series is null);
        string tags = string.Join(',', tagColumns.SelectMany(column => column.Labels).Order(StringComparer.Ordinal));
        return [.. table.Columns.Select(column => column.Series).OfType<SeriesName>().Select(one => one.Key + tags)];
    }

    private static (double First, double Last) SpanOf(Table table, string? timeName)
    {
        Column? time = table.Columns.FirstOrDefault(column => column.Kind == ValueKind.Date || column.Name == timeName);
        IEnumerable<double> times = (time?.Values ?? []).Where(double.IsFinite).DefaultIfEmpty();
        return (times.Min(), times.Max());
    }

    private static bool Overlap((double First, double Last)[] spans)
    {
        Array.Sort(spans);
        return spans.Zip(spans.Skip(1)).Any(pair => pair.Second.First < pair.First.Last);
    }
}
