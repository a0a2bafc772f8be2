using Cloud.Core.Reading;

namespace Cloud.Core.Columns;

/// <summary>Notices tables that have a row for each device or host at each time. Analysed as one, their differences pass for a relation.</summary>
internal static class Pooling
{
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

    /// <summary>The columns that may name a source. CPU is one only in sadf output; elsewhere it is a measure.</summary>
    public static int[] SourceColumns(string[] names) =>
        TimeColumn(names) < 0
            ? []
            :
            [
                .. Enumerable
                    .Range(0, names.Length)
                    .Where(i => SourceNames.Contains(names[i]) || (names[i] == "CPU" && Sadf.IsHeader(names))),
            ];

    public static void Check(RawTable table, IEnumerable<int> unused, ReadLog log)
    {
        foreach (int i in unused)
        {
            CellStore cells = table.Stores[i]!;
            string[] sources =
            [
                .. Enumerable
                    .Range(0, cells.Count)
                    .Select(row => cells[row])
                    .Distinct()
                    .Take(cells.Count / 3 + 1)
                    .Select(cells.Text)
                    .Where(text => text.Length > 0)
                    .Order(StringComparer.Ordinal),
            ];
            if (sources.Length > 1 && sources.Length <= cells.Count / 3)
            {
                log.Warn(
                    $"The rows pool {sources.Length:N0} values of '{table.Names[i]}' ({Wording.List(sources, 3)}), whose differences can pass for a relation. Use -GroupBy '{table.Names[i]}', or keep one of them with Where-Object."
                );
            }
        }
    }
}
