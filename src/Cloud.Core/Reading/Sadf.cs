namespace Cloud.Core.Reading;

/// <summary>The output of sysstat's <c>sadf -d</c>: a section for each activity, each under its own header.</summary>
internal static class Sadf
{
    private static readonly string[] Devices =
    [
        "CPU",
        "DEV",
        "IFACE",
        "FILESYSTEM",
        "MOUNTPOINT",
        "INTR",
        "TTY",
        "FCHOST",
        "FAN",
        "TEMP",
        "IN",
        "BUS",
    ];

    public static bool IsHeader(string[] names) => names is ["hostname", "interval", "timestamp", ..];

    /// <summary>Restarts and comments have an interval of -1.</summary>
    public static bool IsEvent(IRecords row) => row.FieldCount > 1 && row.Field(1) is "-1";

    /// <summary>All sections as one long table, in which a measure of one device among several is named like 'sda %util'.</summary>
    public static RawTable Lengthen(IReadOnlyList<RawTable> sections)
    {
        var result = new RawTable(["hostname", "timestamp", "series", "value"]);
        foreach (RawTable section in sections)
        {
            CellStore[] cells = section.Stores!;
            bool hasDevice = section.Names.Length > 3 && Devices.Contains(section.Names[3]);
            bool several = hasDevice && Enumerable.Range(0, section.RowCount).Any(row => cells[3][row] != cells[3][0]);
            for (int row = 0; row < section.RowCount; row++)
            {
                string device = several ? cells[3].Text(cells[3][row]) : "";
                string prefix =
                    !several ? ""
                    : section.Names[3] == "CPU" ? $"cpu{(device == "-1" ? "" : device)} "
                    : device + " ";
                for (int column = hasDevice ? 4 : 3; column < cells.Length; column++)
                {
                    // The same measure can head two sections, as tps does for all I/O and for one disk.
                    bool shared =
                        hasDevice
                        && !several
                        && sections.Count(other => other.Names.Contains(section.Names[column])) > 1;
                    result.Stores[0]!.AddFrom(cells[0], row);
                    result.Stores[1]!.AddFrom(cells[2], row);
                    result.Stores[2]!.AddText(
                        (shared ? cells[3].Text(cells[3][row]) + " " : prefix) + section.Names[column]
                    );
                    result.Stores[3]!.AddFrom(cells[column], row);
                    result.EndRow();
                }
            }
        }

        return result;
    }
}
