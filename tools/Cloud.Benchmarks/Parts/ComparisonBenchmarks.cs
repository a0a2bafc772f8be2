using Cloud.Benchmarks.Measuring;

namespace Cloud.Benchmarks.Parts;

/// <summary>Compare-CloudRun on two long load tests, against only reading them.</summary>
internal static class ComparisonBenchmarks
{
    private const int Requests = 1_000_000;

    public static IEnumerable<Figure> Measure(Bench bench) => [Ratio(bench, columns: 5), Ratio(bench, columns: 17)];

    private static Figure Ratio(Bench bench, int columns)
    {
        string baseline = Command.Quoted(bench.Files.LoadTest(Requests, columns, percentSlower: 0));
        string run = Command.Quoted(bench.Files.LoadTest(Requests, columns, percentSlower: 10));
        Cost[] costs = bench.Shell.Compare(
            new Command($"Compare-CloudRun -LiteralPath {run} -Baseline {baseline} -Worse Higher -MinimumChange 5%"),
            new Command($"[Cloud.Core.Table]::Read({run}), [Cloud.Core.Table]::Read({baseline})")
        );
        string name = $"Two runs of 1,000,000 requests with {columns} columns, against reading them";
        return Figure.TimeRatio(name, costs[0].FirstCall, costs[1].FirstCall, Target.AtMost(2));
    }
}
