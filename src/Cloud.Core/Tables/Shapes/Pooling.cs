using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Notices tables that have a row for each device or host at each time. Analysed as one, their differences pass for a
/// relation.
/// </summary>
internal static class Pooling
{
    /// <summary>Values that recur less often than this, on average, are not sources.</summary>
    private const int LeastRowsPerSource = 3;
    private const int MostSourcesShown = 3;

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

    public static bool IsSourceName(string name) => SourceNames.Contains(name);

    /// <summary>
    /// The columns that may name a source. CPU is one only in sadf output; elsewhere it is a measure.
    /// </summary>
    public static int[] SourceColumns(string[] names)
    {
        if (TimeColumn.ByName(names) < 0)
        {
            return [];
        }

        bool IsSource(string name) => SourceNames.Contains(name) || (name == "CPU" && Sadf.IsHeader(names));
        return [.. Enumerable.Range(0, names.Length).Where(i => IsSource(names[i]))];
    }

    /// <summary>
    /// The columns that together name the host of a row: those with a usual name, and any that behave like one.
    /// </summary>
    /// <inheritdoc cref="Warnings(RawTable, int?, int[])"/>
    public static int[] Sources(RawTable table, int? time, int[] named)
    {
        const int MostKeys = 3;
        bool NamesHosts(int column) =>
            table.Stores[column] is { Count: > 0 } cells
            && (table.Names[column] == table.Source || cells.HoldsNames || cells[0].Kind == CellKind.Text)
            && Warnings(table, column).Length > 0;
        List<int> sources = [.. SourcesIn(table, named).Where(NamesHosts).Take(1)];
        while (
            sources.Count < MostKeys
            && Panel.SourceColumn(table, time, [.. named, .. sources]) is { } key
            && table.Stores[key] is not null
        )
        {
            sources.Add(key);
        }

        return [.. sources];
    }

    /// <summary>For the columns with a source's usual name, or failing those, one that behaves like a source.</summary>
    /// <param name="table">The cells.</param>
    /// <param name="time">The column that the user gave as the time, if any.</param>
    /// <param name="named">The columns that have a role in the analysis.</param>
    public static string[] Warnings(RawTable table, int? time, int[] named)
    {
        int[] sources = SourcesIn(table, named);
        string[] byName = sources is [] ? [] : [.. sources.SelectMany(column => Warnings(table, column))];
        return byName.Length == 0 && Panel.SourceColumn(table, time, named) is { } source
            ? Warnings(table, source)
            : byName;
    }

    /// <summary>For subjects that were found without being named, and analysed as a panel.</summary>
    public static string PanelWarning(string[] columns) =>
        Wording.Line($"The rows pool a series for each value of {Wording.List(columns)}. ")
        + "They were analysed together, each at its own level. "
        + Wording.Line($"Use -Given '{columns[0]}' to confirm that, or -GroupBy for a verdict on each.");

    /// <summary>The columns that a name or the file's format marks as a source, and that have no other role.</summary>
    private static int[] SourcesIn(RawTable table, int[] named)
    {
        int[] byName = SourceColumns(table.Names);
        int[] sources = table.Source is null ? byName : [.. byName.Union([Array.IndexOf(table.Names, table.Source)])];
        return Array.FindAll(sources, column => Array.IndexOf(named, column) < 0);
    }

    private static string[] Warnings(RawTable table, int column)
    {
        CellStore cells = table.Opening(column)!;
        int mostSources = table.Names[column] == table.Source ? cells.Count : cells.Count / LeastRowsPerSource;
        string[] sources = DistinctTexts(cells, mostSources + 1);
        return sources.Length > 1 && sources.Length <= mostSources ? [Warning(table.Names[column], sources)] : [];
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
