namespace Cloud.Core.Tables;

/// <summary>A table with a row for each series and time, and the positions of those columns.</summary>
/// <param name="Series">Names the series.</param>
/// <param name="Time">Holds the time.</param>
/// <param name="Values">One column, or one for each statistic, the main one first.</param>
internal sealed record LongShape(int Series, int Time, int[] Values)
{
    private const int LeastColumns = 3;

    /// <summary>Set by hand: a wide export has about ten columns that describe a series.</summary>
    private const int MostColumns = 16;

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
    private static readonly string[] ValueNames =
    [
        "value",
        "_value",
        "cookedvalue",
        "countervalue",
        "metric_value",
        "metricvalue",
        "data.value",
    ];

    /// <summary>As Azure Monitor names them.</summary>
    private static readonly string[] Statistics = ["average", "total", "maximum", "minimum", "count"];

    public static bool CanHave(int columnCount) => columnCount is >= LeastColumns and <= MostColumns;

    public int Value => Values[0];

    /// <summary>Further columns that are a part of each series' name.</summary>
    public int[] Qualifiers { get; init; } = [];

    public static bool IsUsualValueName(string name) => ValueNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <param name="names">The header.</param>
    /// <param name="isNeeded">
    /// A wanted column is missing. Otherwise it takes all the statistics to make a long table, since many a plain one
    /// has a name, a date and a total.
    /// </param>
    public static LongShape? Of(string[] names, bool isNeeded = false)
    {
        int[] series = Find(names, SeriesNames);
        int time = TimeColumn.ByName(names);
        int[] statistics = Find(names, Statistics);
        bool hasStatistics = isNeeded || statistics.Length == Statistics.Length;
        int[] values = Find(names, ValueNames) is [int value, ..] ? [value] : [.. statistics.Where(_ => hasStatistics)];
        return series.Length > 0 && time >= 0 && values.Length > 0 ? new LongShape(series[0], time, values) : null;
    }

    /// <summary>The columns that the known words name, in the order of those.</summary>
    private static int[] Find(string[] names, string[] known) =>
        [
            .. known
                .Select(word => Array.FindIndex(names, name => name.Equals(word, StringComparison.OrdinalIgnoreCase)))
                .Where(i => i >= 0),
        ];
}
