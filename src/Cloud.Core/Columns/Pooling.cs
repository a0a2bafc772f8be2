using Cloud.Core.Reading;

namespace Cloud.Core.Columns;

/// <summary>
/// Notices tables that have a row for each device or host at each time. Analysed as one, their differences pass for a
/// relation.
/// </summary>
internal static class Pooling
{
    /// <summary>Values that recur less often than this, on average, are not sources.</summary>
    private const int LeastRowsPerSource = 3;
    private const int MostSourcesShown = 3;

    private static readonly HashSet<string> TimeNames = new(
        ["time", "timestamp", "_time", "@timestamp", "datetime", "date", "ts", "timegenerated", "zeit"],
        StringComparer.OrdinalIgnoreCase
    );
    private static readonly HashSet<string> SourceNames = new(
        [
            "hostname",
            "host",
            "server",
            "computer",
            "computername",
            "node",
            "instance",
            "instancename",
            "device",
            "dev",
            "iface",
            "interface",
            "disk",
            "filesystem",
            "mountpoint",
            "intr",
            "tty",
            "pod",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    public static bool IsPerfmonTime(string name) => name.StartsWith("(PDH-", StringComparison.Ordinal);

    public static int TimeColumn(string[] names) => Array.FindIndex(names, TimeNames.Contains);

    /// <summary>
    /// The columns that may name a source. CPU is one only in sadf output; elsewhere it is a measure.
    /// </summary>
    public static int[] SourceColumns(string[] names)
    {
        if (TimeColumn(names) < 0)
        {
            return [];
        }

        bool IsSource(string name) => SourceNames.Contains(name) || (name == "CPU" && Sadf.IsHeader(names));
        return [.. Enumerable.Range(0, names.Length).Where(i => IsSource(names[i]))];
    }

    public static void Check(RawTable table, IEnumerable<int> unused, ReadLog log)
    {
        foreach (int i in unused)
        {
            CellStore cells = table.Stores[i]!;
            int mostSources = cells.Count / LeastRowsPerSource;
            string[] sources = DistinctTexts(cells, mostSources + 1);
            if (sources.Length > 1 && sources.Length <= mostSources)
            {
                log.Warnings.Add(Warning(table.Names[i], sources));
            }
        }
    }

    /// <summary>The non-empty texts among the first <paramref name="most"/> distinct cells, in ordinal order.</summary>
    private static string[] DistinctTexts(CellStore cells, int most) =>
        [
            .. Enumerable
                .Range(0, cells.Count)
                .Select(row => cells[row])
                .Distinct()
                .Take(most)
                .Select(cells.Text)
                .Where(text => text.Length > 0)
                .Order(StringComparer.Ordinal),
        ];

    private static string Warning(string column, string[] sources)
    {
        string shown = Wording.List(sources, MostSourcesShown);
        return Wording.Line($"The rows pool {sources.Length:N0} values of '{column}' ({shown}), ")
            + "whose differences can pass for a relation. "
            + Wording.Line($"Use -GroupBy '{column}', or keep one of them with Where-Object.");
    }
}
