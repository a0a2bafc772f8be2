using Cloud.Benchmarks.Measuring;
using Cloud.Experiments;

namespace Cloud.Benchmarks.Parts;

/// <summary>Screens of short tables with many levels, against the long table of 40 related categories.</summary>
internal static class ShapeBenchmarks
{
    private const double MostTimesAsLong = 3;

    public static IEnumerable<Figure> Generated(Bench bench)
    {
        foreach ((string name, Core.Column[] columns) in AwkwardTables.All(seed: 1))
        {
            string file = bench.Files.Table(name.Replace(' ', '-'), columns);
            foreach (Figure figure in Compare(bench, $"A table of {name}", file, AwkwardTables.Target))
            {
                yield return figure;
            }
        }
    }

    public static IEnumerable<Figure> Public(Bench bench) =>
        Compare(bench, "A cloud bill", bench.PublicFile("costs/cost.csv"), target: "BilledCost");

    private static Figure[] Compare(Bench bench, string name, string file, string target)
    {
        string categories = bench.Files.Table("categories", RandomNetworks.Draw(seed: 1, 40, 10_000).Columns);
        Cost[] costs = bench.Shell.Compare(
            new Command(Find(categories)),
            new Command(Find(file)),
            new Command($"{Find(file)} -Target {target}")
        );
        Figure Ratio(string job, Cost cost) =>
            Figure.TimeRatio(
                $"{job}, against 40 related categories",
                cost.FirstCall,
                costs[0].FirstCall,
                Target.AtMost(MostTimesAsLong)
            );

        return [Ratio(name, costs[1]), Ratio($"{name} with `-Target`", costs[2])];
    }

    private static string Find(string file) => $"Find-CloudRelation {Command.Reading(file)}";
}
