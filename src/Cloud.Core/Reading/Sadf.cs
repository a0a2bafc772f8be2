namespace Cloud.Core.Reading;

/// <summary>The output of sysstat's <c>sadf -d</c>: a section for each activity, each under its own header.</summary>
internal static class Sadf
{
    private const int HostColumn = 0;
    private const int IntervalColumn = 1;
    private const int TimeColumn = 2;

    // In a section without devices, the measures start here.
    private const int DeviceColumn = 3;
    private const string AllCpus = "-1";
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
    public static bool IsEvent(IRecords row) => row.FieldCount > IntervalColumn && row.Field(IntervalColumn) is "-1";

    /// <summary>
    /// All sections as one long table, in which a measure of one device among several is named like 'sda %util'.
    /// </summary>
    public static RawTable Lengthen(IReadOnlyList<RawTable> sections)
    {
        var result = new RawTable(["hostname", "timestamp", "series", "value"]);
        foreach (RawTable section in sections)
        {
            AddSection(result, section, sections);
        }

        return result;
    }

    private static void AddSection(RawTable result, RawTable section, IReadOnlyList<RawTable> sections)
    {
        CellStore[] cells = section.Stores!;
        bool hasDevice = section.Names.Length > DeviceColumn && Devices.Contains(section.Names[DeviceColumn]);
        bool severalDevices = hasDevice && Varies(cells[DeviceColumn], section.RowCount);
        bool oneDevice = hasDevice && !severalDevices;
        int firstMeasure = hasDevice ? DeviceColumn + 1 : DeviceColumn;
        for (int row = 0; row < section.RowCount; row++)
        {
            string rowPrefix = severalDevices ? DevicePrefix(section, row) : "";
            for (int column = firstMeasure; column < cells.Length; column++)
            {
                string measure = section.Names[column];
                string prefix = oneDevice && IsShared(measure, sections) ? Device(section, row) + " " : rowPrefix;
                result.Stores[0]!.AddFrom(cells[HostColumn], row);
                result.Stores[1]!.AddFrom(cells[TimeColumn], row);
                result.Stores[2]!.AddText(prefix + measure);
                result.Stores[3]!.AddFrom(cells[column], row);
                result.EndRow();
            }
        }
    }

    private static bool Varies(CellStore cells, int rows) =>
        Enumerable.Range(0, rows).Any(row => cells[row] != cells[0]);

    /// <summary>The same measure can head two sections, as tps does for all I/O and for one disk.</summary>
    private static bool IsShared(string measure, IReadOnlyList<RawTable> sections) =>
        sections.Count(section => section.Names.Contains(measure)) > 1;

    private static string Device(RawTable section, int row)
    {
        CellStore devices = section.Stores[DeviceColumn]!;
        return devices.Text(devices[row]);
    }

    private static string DevicePrefix(RawTable section, int row)
    {
        string device = Device(section, row);
        if (section.Names[DeviceColumn] != "CPU")
        {
            return device + " ";
        }

        return device == AllCpus ? "cpu " : $"cpu{device} ";
    }
}
