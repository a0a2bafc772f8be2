using Cloud.Benchmarks.Measuring;

namespace Cloud.Benchmarks.Parts;

/// <summary>How the search for steps grows with the length of a history.</summary>
internal static class HistoryBenchmarks
{
    private const int Metrics = 100;

    public static IEnumerable<Figure> Measure(Bench bench)
    {
        Command Search(int builds) =>
            new($"Compare-CloudRun {Command.Reading(bench.Files.History(builds, Metrics))} -Time build -Label commit");
        Cost[] costs = bench.Shell.Compare(Search(1000), Search(10_000));
        string name = $"A history of 10,000 builds and {Metrics} metrics, against 1,000 builds";
        yield return Figure.TimeRatio(name, costs[1].FirstCall, costs[0].FirstCall, Target.AtMost(15));
    }
}
