using System.Diagnostics;
using System.Globalization;

namespace Cloud.Benchmarks;

/// <summary>Whole commands, each in a new PowerShell process so that start-up compilation counts and the memory peak is its own.</summary>
internal sealed class ProcessBenchmarks(string root, string[] powershell)
{
    private const int Rounds = 3;

    public IEnumerable<Ratio> Measure()
    {
        string million = Table("million", 1_000_000, 6),
            tenMillion = Table("ten-million", 10_000_000, 6);
        foreach (string method in Enum.GetNames<Core.InferenceMethod>())
        {
            string command = $"Invoke-CloudInference -X c0 -Y c1 -Method {method}";
            Cost[] costs = Compare(
                $"Import-Csv '{million}' | Out-Null",
                $"Import-Csv '{million}' | {command}",
                $"{command} -Path '{million}'"
            );
            (Cost baseline, Cost piped, Cost path, Cost large) = (
                costs[0],
                costs[1],
                costs[2],
                Run($"{command} -Path '{tenMillion}'")
            );
            yield return Ratio.OfTimes(
                $"{method}, 1,000,000 rows: piped, against `Import-Csv` alone",
                piped.Seconds,
                baseline.Seconds,
                1.5
            );
            yield return Ratio.OfTimes(
                $"{method}, 1,000,000 rows: `-Path`, against `Import-Csv` alone",
                path.Seconds,
                baseline.Seconds,
                0.5
            );
            yield return Ratio.OfMemory(
                $"{method}, 1,000,000 rows: memory, piped or `-Path`",
                Math.Max(piped.Bytes, path.Bytes),
                300
            );
            yield return Ratio.OfTimes($"{method}, 10,000,000 rows against 1,000,000", large.Seconds, path.Seconds, 12);
            yield return Ratio.OfMemory($"{method}, 10,000,000 rows: memory", large.Bytes, 1000);

            Cost levels = Run($"{command} -Path '{Levels()}' -XType Discrete -YType Discrete");
            yield return Ratio.OfMemory(
                $"{method}, two columns of 5,000 levels, 100,000 rows: memory",
                levels.Bytes,
                1000,
                $"peak working set; {Ratio.Time(levels.Seconds)}"
            );
        }

        Core.Column[] columns = ScreenBenchmarks.Columns(100);
        string screened = Write(
            "screen",
            string.Join(',', columns.Select(column => column.Name)),
            columns[0].Count,
            (_, row) => string.Join(',', columns.Select(column => column[row]))
        );
        Cost screen = Run($"Find-CloudRelation -Path '{screened}'");
        yield return Ratio.OfMemory(
            "A screen of 100 columns by 10,000 rows: memory",
            screen.Bytes,
            1000,
            $"peak working set; {Ratio.Time(screen.Seconds)}"
        );

        Cost wide = Run($"Invoke-CloudInference -X c0 -Y c1 -Path '{Table("wide", 20_000, 2000)}'"),
            narrow = Run($"Invoke-CloudInference -X c0 -Y c1 -Path '{Table("narrow", 20_000, 2)}'");
        yield return new Ratio(
            "Memory for a pair among 2,000 columns against 2, 20,000 rows",
            wide.Bytes / narrow.Bytes,
            1.5,
            $"{wide.Bytes / 1e6:0} MB / {narrow.Bytes / 1e6:0} MB"
        );
    }

    /// <summary>Numbers of six digits, where c0 drives c1 and the rest is noise.</summary>
    private string Table(string name, int rows, int columns) =>
        Write(name, string.Join(',', Enumerable.Range(0, columns).Select(i => $"c{i}")), rows, (random, _) =>
        {
            double Noise() => 100 + (20 * (random.NextDouble() + random.NextDouble() + random.NextDouble()));
            double cause = 100 * random.NextDouble();
            return string.Join(
                ',',
                Enumerable
                    .Range(0, columns)
                    .Select(i =>
                        (
                            i == 0 ? cause
                            : i == 1 ? (cause * cause / 50) + Noise()
                            : Noise()
                        ).ToString("F4", CultureInfo.InvariantCulture)
                    )
            );
        });

    private string Levels() =>
        Write("levels", "c0,c1", 100_000, (random, _) => $"{random.Next(5000)},{random.Next(5000)}");

    private string Write(string name, string header, int rows, Func<Random, int, string> line)
    {
        string path = Path.Combine(
            Directory.CreateDirectory(Path.Combine(root, "artifacts/benchmarks")).FullName,
            $"{name}.csv"
        );
        if (!File.Exists(path))
        {
            var random = new Random(1);
            File.WriteAllLines(
                path + ".part",
                Enumerable.Range(0, rows).Select(row => line(random, row)).Prepend(header)
            );
            File.Move(path + ".part", path);
        }

        return path.Replace("'", "''", StringComparison.Ordinal);
    }

    /// <summary>Takes the commands in turn, so that a busy spell hits all alike. Each gets its median time and its highest peak.</summary>
    private Cost[] Compare(params string[] commands)
    {
        Cost[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(commands, Run))];
        return
        [
            .. commands.Select(
                (_, i) =>
                    new Cost(
                        rounds.Select(round => round[i].Seconds).Order().ElementAt(Rounds / 2),
                        rounds.Max(round => round[i].Bytes)
                    )
            ),
        ];
    }

    private Cost Run(string command)
    {
        string script = $$"""
            $ErrorActionPreference = 'Stop'; $WarningPreference = $ProgressPreference = 'SilentlyContinue'
            Import-Module ./Cloud.psd1
            $time = Measure-Command { {{command}} }
            "$($time.TotalSeconds) $((Get-Process -Id $PID).PeakWorkingSet64)"
            """;
        using Process process = Process.Start(
            new ProcessStartInfo(powershell[0], [.. powershell[1..], "-NoProfile", "-Command", script])
            {
                WorkingDirectory = root,
                RedirectStandardOutput = true,
            }
        )!;
        double[] output = Array.ConvertAll(process.StandardOutput.ReadToEnd().Split(' '), text =>
            double.Parse(text, CultureInfo.InvariantCulture)
        );
        var cost = new Cost(output[0], output[1]);
        Console.WriteLine($"{cost.Seconds, 7:0.00} s {cost.Bytes / 1e6, 5:0} MB  {command}");
        return cost;
    }

    private sealed record Cost(double Seconds, double Bytes);
}
