namespace Cloud.Core.Columns;

/// <summary>A table with a row for each series and time, and the positions of those columns.</summary>
internal sealed record LongShape(int Series, int Time, int Value)
{
    private static readonly string[] SeriesNames =
    [
        "series",
        "metric",
        "metric_name",
        "metricname",
        "__name__",
        "_field",
        "counter",
        "countername",
        "variable",
        "measure",
        "field",
        "path",
        "item",
        "key",
        "name",
    ];
    private static readonly string[] ValueNames = ["value", "_value", "cookedvalue", "countervalue"];

    public static LongShape? Of(string[] names)
    {
        int series = Find(names, SeriesNames);
        int time = Pooling.TimeColumn(names);
        int value = Find(names, ValueNames);
        return series >= 0 && time >= 0 && value >= 0 ? new LongShape(series, time, value) : null;
    }

    /// <summary>The column named by the earliest of the known words that names any, or -1.</summary>
    private static int Find(string[] names, string[] known) =>
        known
            .Select(word => Array.FindIndex(names, name => name.Equals(word, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(i => i >= 0, -1);
}
