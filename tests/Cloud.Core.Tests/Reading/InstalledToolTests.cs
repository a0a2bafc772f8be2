using System.ComponentModel;
using System.Diagnostics;
using Cloud.Core.Tables;

namespace Cloud.Core.Tests.Reading;

/// <summary>
/// The real output of sysstat and procps, where they are installed. Each run makes three reports. They are two seconds
/// apart, because a late report and the next, one second apart, can carry the same time.
/// </summary>
public class InstalledToolTests : Scratch
{
    // sar can end before its collector has written the last report. The pipe stays open until both have ended.
    private const string Record = "sar -A -o sa 2 3 2>&1 | cat >/dev/null && ";

    // A command, a measure that it must give, and how many different times it has.
    private static readonly (string Command, string Measure, int Times)[] Runs =
    [
        ("iostat 2 3", "%idle", 3),
        ("iostat -dx -p ALL 2 3", "%util", 3),
        ("iostat -t -x -m -y 2 3", "%idle", 3),
        ("S_TIME_FORMAT=ISO iostat -c -t -h 2 3", "%idle", 3),
        ("mpstat 2 3", "%idle", 3),
        ("mpstat -P ALL 2 3", "%idle", 3),
        ("mpstat -A 2 3", "cpu0 %idle", 3),
        ("pidstat -p 1 2 3", "%CPU", 3),
        ("pidstat -p ALL -urd -h -H 2 3", "RSS", 3),
        // Only its own shell: the command lines of other processes may hold any text, even rows of numbers.
        ("pidstat -p $$ -urd -h -H -l 2 3", "RSS", 3),
        ("pidstat -p ALL -ur -U 2 3", "RSS", 3),
        ("sar -u -q -r 2 3", "kbmemfree", 3),
        ("sar -n DEV,EDEV 2 3", "rxerr/s", 3),
        (Record + "sar -A -f sa", "cpu %idle", 3),
        (Record + "sar -h -r -u -f sa", "%memused", 3),
        (Record + "sadf -d sa -- -A", "cpu %idle", 3),
        (Record + "sadf -d -U sa -- -u -P ALL", "%idle", 3),
        ("vmstat 2 4", "free", 3),
        ("vmstat -t -w -a -S M 2 4", "inact", 3),
        ("vmstat -d 2 3", "reads total", 3),
        ("free -s 2 -c 3", "Mem used", 3),
        ("free -h -w -t -s 2 -c 3", "Swap free", 3),
        ("for i in 1 2 3; do date; free -m; sleep 2; done", "Mem used", 3),
        ("top -b -n 3 -d 2", "%MEM", 3),
    ];

    [SkippableFact]
    public void Each_report_is_read_and_no_line_of_data_is_lost()
    {
        Skip.IfNot(
            OperatingSystem.IsLinux() && Start("command -v sar && command -v vmstat")() is not null,
            "Needs sysstat and procps."
        );
        Func<string?>[] outputs = Array.ConvertAll(Runs, run => Start(run.Command));
        Assert.All(Runs.Zip(outputs), entry =>
        {
            ((string command, string measure, int times), Func<string?> output) = entry;

            // A machine that stalls makes a tool drop or repeat a report. A fault of the reader shows in both runs.
            if (Xunit.Record.Exception(() => AssertRead(output(), measure, times)) is not null)
            {
                AssertRead(Start(command)(), measure, times);
            }
        });
    }

    [SkippableFact]
    public void A_command_line_with_line_breaks_costs_no_row()
    {
        Skip.IfNot(OperatingSystem.IsLinux() && Start("command -v pidstat")() is not null, "Needs sysstat.");
        string file = Write("output.txt", Start("true\npidstat -p $$ -r -h -H -l 2 3")()!);

        Assert.Equal(3, ReadTimed([file], "RSS").RowCount);
        Assert.Empty(Table.Read(file).Warnings);
    }

    private void AssertRead(string? output, string measure, int times)
    {
        Assert.NotNull(output);
        string file = Write("output.txt", output);
        Table table = ReadTimed([file], measure);

        int timesRead = table["Time"].Values.Distinct().Count();
        Assert.True(timesRead == times, $"Read {timesRead} times, not {times}, from:\n{output}");
        Assert.Equal(ValueKind.Number, table[measure].Kind);
        Assert.DoesNotContain(double.NaN, table[measure].Values);
        Assert.DoesNotContain(Table.Read(file).Warnings, warning =>
            warning.Contains("Left out") && !warning.Contains("since boot")
        );
    }

    /// <summary>
    /// Starts a command in a folder of its own. The result waits for its output, or null if it fails.
    /// </summary>
    private static Func<string?> Start(string command)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("cloud-tool-");
        var start = new ProcessStartInfo("/bin/sh", ["-c", $"({command}) > output"])
        {
            WorkingDirectory = folder.FullName,
        };
        Process process = Process.Start(start) ?? throw new Win32Exception();
        return () =>
        {
            using (process)
            {
                process.WaitForExit();
                string output = File.ReadAllText(Path.Combine(folder.FullName, "output"));
                folder.Delete(recursive: true);
                return process.ExitCode == 0 ? output : null;
            }
        };
    }
}
