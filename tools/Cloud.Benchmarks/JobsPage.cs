using System.Runtime.InteropServices;
using Cloud.Benchmarks.Measuring;
using Cloud.Core;
using Cloud.Experiments;

namespace Cloud.Benchmarks;

/// <summary>Measures what typical jobs cost at several sizes, and writes the table of the performance page.</summary>
internal static class JobsPage
{
    public const string PartName = "Jobs";

    private const int Rounds = 3;

    public static void Write(string root, Bench bench)
    {
        object[] Row((string Job, string Size, string Line) job)
        {
            Cost cost = Cost.OfRounds([
                .. Enumerable.Range(0, Rounds).Select(_ => bench.Shell.Measure(new Command(job.Line))),
            ]);
            return [job.Job, job.Size, $"{cost.FirstCall:0.0} s", $"{cost.Megabytes:N0} MB"];
        }

        string table = DocPage.Table(
            ["Job", "Size", "Time", "Peak memory"],
            Jobs(bench.Files).Select(Row).GroupBy(row => row[0]).SelectMany(sizes => sizes)
        );
        string system = $"{RuntimeInformation.OSDescription} {RuntimeInformation.ProcessArchitecture}";
        new DocPage(root, "performance.md").Write(
            "jobs",
            $"{table}\n\nMeasured on {Environment.ProcessorCount} cores, {system}."
        );
    }

    private static IEnumerable<(string Job, string Size, string Line)> Jobs(GeneratedFiles files)
    {
        const string Pair = "Invoke-CloudInference -X c0 -Y c1";
        string Numbers(int rows) => Command.Reading(files.Numbers(rows, columns: 6));
        string Saved(string name, Column[] columns) => Command.Reading(files.Table(name, columns));

        foreach (int rows in (int[])[1000, 100_000, 1_000_000, 10_000_000])
        {
            yield return ("One pair, with `-Path`", $"{rows:N0} rows", $"{Pair} {Numbers(rows)}");
        }

        yield return (
            "One pair, piped from `Import-Csv`",
            "1,000,000 rows",
            $"Import-Csv {Numbers(1_000_000)} | {Pair}"
        );
        yield return ("`Import-Csv` alone", "1,000,000 rows", $"Import-Csv {Numbers(1_000_000)} | Out-Null");
        yield return ("One pair, with `-Bootstrap 200`", "1,000 rows", $"{Pair} {Numbers(1000)} -Bootstrap 200");

        foreach (int rows in (int[])[100_000, 1_000_000])
        {
            yield return (
                "An effect, with ten given columns",
                $"{rows:N0} rows",
                Parts.EffectBenchmarks.Line(files, rows, "flag")
            );
        }

        foreach (int requests in (int[])[10_000, 1_000_000])
        {
            string baseline = Command.Quoted(files.LoadTest(requests, columns: 5, percentSlower: 0));
            string runs =
                $"{Command.Reading(files.LoadTest(requests, columns: 5, percentSlower: 10))} -Baseline {baseline}";
            yield return (
                "A load test against its baseline",
                $"{requests:N0} requests each",
                $"Compare-CloudRun {runs}"
            );
        }

        foreach (int builds in (int[])[1000, 10_000])
        {
            string history = $"{Command.Reading(files.History(builds, metrics: 100))} -Time build -Label commit";
            yield return ("The steps in a history", $"100 metrics, {builds:N0} builds", $"Compare-CloudRun {history}");
        }

        yield return (
            "An experiment whose block does nothing",
            "64 combinations, 30 rounds",
            "Invoke-CloudExperiment @{ a = 1..8; b = 1..8 } { param($a, $b) } 3>$null"
        );

        foreach ((int columns, int rows) in ((int, int)[])[(10, 1000), (10, 10_000), (30, 10_000), (100, 10_000)])
        {
            string file = Saved("related", RandomGraphs.NonLinear(seed: 1, columns, rows).Columns);
            yield return ("A table of related columns", Size(columns, rows), $"Find-CloudRelation {file}");
        }

        string categories = Saved("categories", RandomNetworks.Draw(seed: 1, 40, 10_000).Columns);
        yield return ("A table of related categories", Size(40, 10_000), $"Find-CloudRelation {categories}");

        foreach (int columns in (int[])[100, 1000])
        {
            string file = Saved("screen", Parts.SparseTable.Columns(columns));
            yield return (
                "`-Target`, among mostly unrelated columns",
                Size(columns, 10_000),
                $"Find-CloudRelation {file} -Target c1"
            );
        }

        foreach (int columns in (int[])[10, 100, 1000])
        {
            const int BaselineSteps = 1940;
            Incident log = RandomIncidents.Fault(seed: 1, columns, BaselineSteps);
            string input = $"{Saved("log", [log.Time, .. log.Columns])} -Time time -Target {log.Target}";
            if (columns <= 100)
            {
                yield return ("`-Target` with `-Time`", Size(columns, log.Time.Count), $"Find-CloudRelation {input}");
            }

            yield return (
                "An incident",
                Size(columns, log.Time.Count),
                $"Find-CloudRootCause {input} -Since {BaselineSteps}"
            );
        }
    }

    private static string Size(int columns, int rows) => $"{columns:N0} columns, {rows:N0} rows";
}
