using System.Diagnostics;
using System.Globalization;
using Cloud.Benchmarks.Measuring;

namespace Cloud.Benchmarks.Parts;

/// <summary>Measure-CloudEffect against its peer, and on long files.</summary>
internal static class EffectBenchmarks
{
    private const int GivenColumns = 10;

    public static IEnumerable<Figure> AgainstPeer(Bench bench)
    {
        string cases = bench.PublicFile("effects/cases.csv");
        string folder = Path.GetDirectoryName(cases)!;
        var all = new Command(
            $$"""
            foreach ($case in Import-Csv {{Command.Reading(cases)}}) {
                $file = Join-Path {{Command.Quoted(folder)}} $case.File
                $given = (Get-Content -LiteralPath $file -TotalCount 1) -split ',' -notmatch '^[xy]$'
                Measure-CloudEffect -LiteralPath $file -X x -Y y -Given $given -ThrottleLimit 1
            }
            """
        );
        double peer = PeerSeconds(bench.PublicFile("../peers/boosted_aipw.py"), folder);
        const string Name = "The public effects on one thread, against boosted AIPW in scikit-learn";
        yield return Figure.TimeRatio(Name, bench.Shell.Compare(all)[0].FirstCall, peer, Target.AtMost(0.5));
    }

    public static IEnumerable<Figure> LongFiles(Bench bench) => [.. Growth(bench, "flag"), .. Growth(bench, "dose")];

    /// <summary>
    /// The line that measures the effect of one of the two causes in <see cref="GeneratedFiles.Confounded"/>.
    /// </summary>
    public static string Line(GeneratedFiles files, int rows, string cause)
    {
        string given = string.Join(", ", Enumerable.Range(0, GivenColumns).Select(column => $"w{column}"));
        return $"Measure-CloudEffect {Command.Reading(files.Confounded(rows, GivenColumns))} -X {cause} -Y y -Given {given}";
    }

    private static IEnumerable<Figure> Growth(Bench bench, string cause)
    {
        Cost[] costs = bench.Shell.Compare(
            new Command(Line(bench.Files, 100_000, cause)),
            new Command(Line(bench.Files, 1_000_000, cause))
        );
        string name = $"A {cause} in 1,000,000 rows with {GivenColumns} given columns";
        yield return Figure.TimeRatio(
            $"{name}, against 100,000",
            costs[1].FirstCall,
            costs[0].FirstCall,
            Target.AtMost(10)
        );
        yield return Figure.Memory($"{name}: memory", costs[1].Megabytes, mostMegabytes: 1000);
    }

    /// <summary>The script names its own interpreter, and ends its output with the seconds that it took.</summary>
    private static double PeerSeconds(string script, string folder)
    {
        string interpreter = File.ReadLines(script).First().TrimStart('#', '!');
        if (!File.Exists(interpreter))
        {
            throw new MissingInputException($"there is no {interpreter} to run the peer.");
        }

        using Process peer = Process.Start(
            new ProcessStartInfo(interpreter, [script, folder]) { RedirectStandardOutput = true }
        )!;
        string output = peer.StandardOutput.ReadToEnd().Trim();
        peer.WaitForExit();
        Console.WriteLine($"The peer: {output}");
        return peer.ExitCode == 0
            ? double.Parse(output.Split(' ')[^1], CultureInfo.InvariantCulture)
            : throw new MissingInputException("the peer needs pandas and scikit-learn.");
    }
}
