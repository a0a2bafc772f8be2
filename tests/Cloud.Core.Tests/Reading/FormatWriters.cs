using System.Globalization;

namespace Cloud.Core.Tests.Reading;

/// <summary>Writes rows of two measures, a and b, as each tool would.</summary>
internal static class FormatWriters
{
    private const string Banner = "Linux 6.1.0 (h) \t2026-03-02 \t_x86_64_\t(2 CPU)";

    public static Dictionary<string, Func<Sample[], IEnumerable<string>>> All { get; } =
        new()
        {
            ["csv"] = rows => ["Time,a,b", .. rows.Select(row => $"{row.Iso},{row.A},{row.B}")],
            ["aligned"] = rows => ["Time a b", .. rows.Select(row => $"{row.Iso}  {row.A}  {row.B}")],
            ["json"] = rows => ["[", .. Separated(rows.Select(Object)), "]"],
            ["jsonl"] = rows => rows.Select(Object),
            ["prometheus"] = rows =>
                ["[", .. Prometheus("a", rows, row => row.A), ",", .. Prometheus("b", rows, row => row.B), "]"],
            ["cloudwatch"] = rows =>
                [
                    """{"MetricDataResults":[""",
                    CloudWatch("a", rows, row => row.A) + ",",
                    CloudWatch("b", rows, row => row.B),
                    "]}",
                ],
            ["w3c"] = rows =>
                [
                    "#Version: 1.0",
                    "#Fields: date time a b",
                    .. rows.Select(row => $"2026-03-02 {row.Clock} {row.A} {row.B}"),
                ],
            ["influx"] = rows =>
                [
                    "#group,false,false,false,false,true",
                    ",result,table,_time,_value,_field",
                    .. rows.Select(row => $",,0,{row.Iso},{row.A},a"),
                    .. rows.Select(row => $",,1,{row.Iso},{row.B},b"),
                ],
            ["sadf"] = rows =>
                [
                    "# hostname;interval;timestamp;a",
                    .. rows.Select(row => $"h;15;{row.Iso};{row.A}"),
                    "# hostname;interval;timestamp;DEV;b",
                    .. rows.Select(row => $"h;15;{row.Iso};sda;{row.B}"),
                ],
            ["nmon"] = rows =>
                [
                    "AAA,progname,nmon",
                    "X,Title,a,b",
                    .. rows.SelectMany(
                        (row, i) => new[] { $"ZZZZ,T{i:0000},{row.Clock},02-MAR-2026", $"X,T{i:0000},{row.A},{row.B}" }
                    ),
                ],
            ["sar"] = rows =>
                [
                    Banner,
                    "",
                    "08:59:45 CPU a",
                    .. rows.Select(row => $"{row.Clock} all {row.A}"),
                    "Average: all 1.00",
                    "",
                    "08:59:45 b",
                    .. rows.Select(row => $"{row.Clock} {row.B}"),
                ],
            ["iostat"] = rows =>
                [
                    Banner,
                    "",
                    .. rows.SelectMany(row =>
                        new[] { row.Iso, "avg-cpu: a", $"   {row.A}", "", "Device b", $"sda {row.B}", "" }
                    ),
                ],
            ["vmstat"] = rows =>
                ["procs ---io--- -cpu-", " r a b", " 1 9 9", .. rows.Select(row => $" 1 {row.A} {row.B}")],
            ["free"] = rows =>
                rows.SelectMany(row =>
                    new[] { "  total used free a b", $"Mem: 9 8 1 {row.A} {row.B}", "Swap: 0 0 0", "" }
                ),
            ["top"] = rows =>
                rows.SelectMany(row =>
                    new[]
                    {
                        $"top - {row.Clock} up 1 day",
                        "Tasks: 1 total",
                        "",
                        "PID a b COMMAND",
                        $"7 {row.A} {row.B} my app",
                    }
                ),
        };

    private static string Object(Sample row) => $$"""{"Time":"{{row.Iso}}","a":{{row.A}},"b":{{row.B}}}""";

    private static IEnumerable<string> Separated(IEnumerable<string> items) =>
        items.Select((item, i) => i == 0 ? item : "," + item);

    private static IEnumerable<string> Prometheus(string name, Sample[] rows, Func<Sample, string> value) =>
        [
            $$"""{"metric":{"__name__":"{{name}}"},"values":[""",
            .. Separated(rows.Select(row => $"[{row.Time.ToUnixTimeSeconds()},\"{value(row)}\"]")),
            "]}",
        ];

    private static string CloudWatch(string name, Sample[] rows, Func<Sample, string> value)
    {
        string times = string.Join(',', rows.Select(row => $"\"{row.Iso}\""));
        return $$"""{"Id":"m","Label":"{{name}}","Timestamps":[{{times}}],"Values":[{{string.Join(',', rows.Select(value))}}]}""";
    }

    internal sealed record Sample(DateTimeOffset Time, string A, string B)
    {
        public string Iso => Time.ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);

        public string Clock => Time.ToString("HH:mm:ss", CultureInfo.InvariantCulture);
    }
}
