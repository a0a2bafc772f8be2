using Cloud.Benchmarks.Measuring;

namespace Cloud.Benchmarks.Parts;

/// <summary>Compare-CloudRun on two long load tests, against only reading them.</summary>
internal static class ComparisonBenchmarks
{
    private const int Requests = 1_000_000;

    public static IEnumerable<Figure> Measure(Bench bench)
    {
        string baseline = Command.Quoted(bench.Files.LoadTest(Requests, percentSlower: 0));
        string run = Command.Quoted(bench.Files.LoadTest(Requests, percentSlower: 10));
        Cost[] costs = bench.Shell.Compare(
            new Command($"Compare-CloudRun -LiteralPath {run} -Baseline {baseline} -Worse Higher -MinimumChange 5%"),
            new Command($"[Cloud.Core.Table]::Read({run}), [Cloud.Core.Table]::Read({baseline})")
        );
        const string Name = "Two runs of 1,000,000 requests, against reading them";
        yield return Figure.TimeRatio(Name, costs[0].FirstCall, costs[1].FirstCall, Target.AtMost(2));
    }
}
