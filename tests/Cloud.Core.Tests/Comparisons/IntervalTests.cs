using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

/// <summary>In each case the run is higher by 10, or fails in 10 points more of its rows.</summary>
public sealed class IntervalTests
{
    private const double Shift = 10;
    private const int Trials = 100;

    /// <summary>A true 95% falls below this in one of 90 sets of 100 trials.</summary>
    private const int LeastCovered = 90;

    private static readonly Dictionary<string, Func<SeededRandom, ComparisonResult>> Kinds = new()
    {
        ["the median of five"] = random => Samples(random, 5, "Median"),
        ["the median of 200"] = random => Samples(random, 200, "Median"),
        ["the mean of 200"] = random => Samples(random, 200, "Mean"),
        ["the P95 of 600"] = random => Samples(random, 600, "P95"),
        ["an autocorrelated series"] = Series,
        ["a forecast trend"] = Trend,
        ["three runs"] = random => Clusters(random, clusters: 3, rows: 40),
        ["200 clusters of three rows"] = random => Clusters(random, clusters: 200, rows: 3),
        ["a given load"] = GivenLoad,
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_interval_holds_the_true_change_and_mostly_excludes_none(string name)
    {
        ComparisonResult[] results =
        [
            .. Enumerable.Range(1, Trials).Select(seed => Kinds[name](new SeededRandom(seed))),
        ];

        Assert.InRange(results.Count(result => result is { Low: <= Shift, High: >= Shift }), LeastCovered, Trials);
        Assert.InRange(results.Count(result => result.Low > 0), Trials * 3 / 4, Trials);
    }

    [Fact]
    public void The_interval_of_a_share_holds_the_true_change()
    {
        static bool Holds(int seed)
        {
            var random = new SeededRandom(seed);
            Column[] Side(double share) => [Numbers("failed", 400, _ => random.Uniform() < share ? 1 : 0)];
            return Sides.Of(Side(0.02), Side(0.12)).Result("failed", "Share") is { Low: > 0 and <= 0.1, High: >= 0.1 };
        }

        Assert.InRange(Enumerable.Range(1, Trials).Count(Holds), LeastCovered, Trials);
    }

    private static ComparisonResult Only(Sides sides, string statistic = "Median") =>
        sides.With(options => options with { Statistics = [statistic] }).Result("ms", statistic);

    private static ComparisonResult Samples(SeededRandom random, int rows, string statistic)
    {
        Column[] Side(double shift) => [Numbers("ms", rows, _ => shift + (10 * Math.Exp(random.Normal(0, 0.25))))];
        return Only(Sides.Of(Side(0), Side(Shift)), statistic);
    }

    private static ComparisonResult Series(SeededRandom random)
    {
        double state = 0;
        double Next(int row) => (state = (0.8 * state) + random.Normal(0, 2)) + (row < 300 ? 50 : 50 + Shift);
        return Only(Sides.Since(300, [Numbers("ms", 400, Next)]));
    }

    private static ComparisonResult Trend(SeededRandom random) =>
        Only(Sides.Since(200, [Numbers("ms", 300, row => (0.2 * row) + random.Normal(row < 200 ? 0 : Shift, 3))]));

    private static ComparisonResult Clusters(SeededRandom random, int clusters, int rows)
    {
        Column[] Side(double shift)
        {
            double[] levels =
            [
                .. Enumerable.Range(0, clusters).Select(_ => random.Normal(100 + shift, Math.Sqrt(clusters))),
            ];
            return
            [
                Numbers("user", clusters * rows, row => row / rows),
                Numbers("ms", clusters * rows, row => random.Normal(levels[row / rows])),
            ];
        }

        return Only(Sides.Of(Side(0), Side(Shift)).With(options => options with { Cluster = "user" }));
    }

    private static ComparisonResult GivenLoad(SeededRandom random)
    {
        Column[] Side(double load, double shift)
        {
            Column loads = Numbers("load", 60, _ => random.Normal(load, 10));
            return [loads, Numbers("ms", 60, row => random.Normal((3 * loads.Values[row]) + shift, 4))];
        }

        return Only(Sides.Of(Side(50, 0), Side(55, Shift)).With(options => options with { Given = ["load"] }), "Mean");
    }
}
