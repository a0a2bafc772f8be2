using Cloud.Benchmarks.Measuring;
using Cloud.Core;
using Cloud.Experiments;

namespace Cloud.Benchmarks.Parts;

/// <summary>The commonest jobs, timed in turns with the last release.</summary>
internal static class ReleaseBenchmarks
{
    /// <summary>The second half is timed. .NET is still recompiling then, in both versions.</summary>
    private const int WarmCalls = 100;

    private static readonly Target NoSlower = Target.AtMost(1);

    public static Sample Pair() => Sample.Generate(Scenario.ContinuousXCausesY, 1000, 1);

    /// <summary>Screens of numbers, in which every arrow gets a size and an interval.</summary>
    public static IEnumerable<Figure> ScreensWithSizes(Bench bench)
    {
        Release release = bench.BuildRelease();
        string Related(int columns, int rows) =>
            bench.Files.Table($"related-{columns}", RandomGraphs.NonLinear(seed: 1, columns, rows).Columns);
        (string Name, string Arguments)[] screens =
        [
            ("10 related columns by 1,000 rows", Command.Reading(Related(10, 1000))),
            ("30 related columns by 10,000 rows", Command.Reading(Related(30, 10_000))),
            ("covertype", Command.Reading(bench.PublicFile("tables/covertype.csv"))),
            ("web_1 with -Time", $"{Command.Reading(bench.PublicFile("it-monitoring/web_1.csv"))} -Time timestamp"),
        ];
        foreach ((string name, string arguments) in screens)
        {
            (Cost released, Cost current) = release.Compare(new Command($"Find-CloudRelation {arguments}"));
            yield return Figure.TimeRatio(name, current.FirstCall, released.FirstCall, Target.AtMost(1.1));
        }
    }

    public static IEnumerable<Figure> Measure(Bench bench)
    {
        Release release = bench.BuildRelease();
        IEnumerable<Figure> Against(string name, Command command, Target target)
        {
            (Cost released, Cost current) = release.Compare(command);
            if (command.Calls < WarmCalls)
            {
                yield return Figure.TimeRatio($"{name}, first call", current.FirstCall, released.FirstCall, target);
            }

            if (command.Calls > 1)
            {
                yield return Figure.TimeRatio($"{name}, later call", current.LaterCall, released.LaterCall, target);
            }
        }

        Command Screen(string file, string options = "") =>
            new($"Find-CloudRelation {Command.Reading(bench.PublicFile(file))} {options}") { Calls = 2 };

        // Both versions read the same file, and neither has run any of its code before the first call.
        Sample pair = Pair();
        string import = $"Import-Csv {Command.Reading(bench.Files.Table("pair", pair.X, pair.Y))}";
        var warm = new Command("Invoke-CloudInference -XValue $x -YValue $y")
        {
            Setup = $"$rows = {import}; $x = [double[]] $rows.X; $y = [double[]] $rows.Y",
            Calls = WarmCalls,
        };
        string million = Command.Reading(bench.Files.Numbers(rows: 1_000_000, columns: 6));

        return
        [
            .. Against("alarm", Screen("tables/alarm.csv"), NoSlower),
            .. Against("covertype", Screen("tables/covertype.csv"), NoSlower),
            .. Against("web_1 with -Time", Screen("it-monitoring/web_1.csv", "-Time timestamp"), NoSlower),
            .. Against("An incident in 1,000 columns", RootCauseBenchmarks.WideIncident(bench), NoSlower),
            .. Against("A pair of 1,000 rows", warm, Target.AtMost(0.6)),
            .. Against("That pair, piped", new($"{import} | Invoke-CloudInference -X X -Y Y"), NoSlower),
            .. Against("A pair in 1,000,000 rows", new($"Invoke-CloudInference -X c0 -Y c1 {million}"), NoSlower),
            .. Against("Those rows, piped", new($"Import-Csv {million} | Invoke-CloudInference -X c0 -Y c1"), NoSlower),
        ];
    }
}
