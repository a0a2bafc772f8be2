using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

/// <summary>With the defaults: no minimum, and a change in either direction fails.</summary>
public sealed class HealthyRunTests
{
    private const int Rows = 120;
    private const double MostFailing = 0.05;

    private static readonly Dictionary<string, Func<Draws, double[]>> Shapes = new()
    {
        ["Gaussian"] = draws => draws.Of(() => draws.Random.Normal(100, 5)),
        ["skewed"] = draws => draws.Of(() => Math.Exp(draws.Random.Normal(3, 1))),
        ["whole numbers"] = draws => draws.Of(() => Math.Round(draws.Random.Normal(10.3, 0.8))),
        ["mostly zero"] = draws => draws.Of(() => draws.Random.Uniform() < 0.9 ? 0 : draws.Random.Integer(1, 9)),
        ["autocorrelated"] = draws => Array.ConvertAll(draws.Drift(0.7), value => 100 + value),
    };

    public static IEnumerable<object[]> Series =>
        from shape in Shapes.Keys
        from since in new[] { false, true }
        select new object[] { shape, since };

    public static IEnumerable<object[]> Samples =>
        from shape in Shapes.Keys.SkipLast(1)
        from samples in new[] { 5, 10 }
        select new object[] { shape, samples };

    [Theory]
    [MemberData(nameof(Series))]
    public void Series_of_1_to_500_metrics_seldom_fail(string shape, bool followsBaseline) =>
        AssertSeldomFail(
            (metrics, seed) =>
            {
                Column[] Metrics(Draws draws) =>
                    [.. Enumerable.Range(0, metrics).Select(i => new Column($"m{i}", Shapes[shape](draws)))];
                var draws = new Draws(followsBaseline ? 2 * Rows : Rows, seed);
                return followsBaseline
                    ? Sides.Since(Rows, Metrics(draws))
                    : Sides.Of([Clock(Rows), .. Metrics(draws)], [Clock(Rows), .. Metrics(draws)], Time);
            }
        );

    [Theory]
    [MemberData(nameof(Samples))]
    public void Suites_of_1_to_500_benchmarks_seldom_fail(string shape, int samples) =>
        AssertSeldomFail(
            (benchmarks, seed) =>
            {
                var draws = new Draws(benchmarks * samples, seed);
                Column names = Texts("benchmark", benchmarks * samples, row => $"Parse{row / samples}");
                return Sides.Of(
                    [names, new Column("ns", Shapes[shape](draws))],
                    [names, new Column("ns", Shapes[shape](draws))]
                );
            }
        );

    [Fact]
    public void Load_tests_seldom_fail()
    {
        const int Trials = 60;
        string[] failed = Failed(Trials, seed =>
        {
            var random = new SeededRandom(seed);
            return Sides.Of(Requests(random), Requests(random), "timeStamp");
        });

        Assert.True(failed.Length <= MostFailing * Trials, string.Join('\n', failed));
    }

    /// <param name="draw">For a number of metrics and a seed.</param>
    private static void AssertSeldomFail(Func<int, int, Sides> draw)
    {
        (int Metrics, int Trials)[] sizes = [(1, 40), (5, 14), (40, 5), (500, 1)];
        string[] failed =
        [
            .. sizes.SelectMany(size => Failed(size.Trials, seed => draw(size.Metrics, (1000 * seed) + size.Metrics))),
        ];

        Assert.True(failed.Length <= MostFailing * sizes.Sum(size => size.Trials), string.Join('\n', failed));
    }

    private static string[] Failed(int trials, Func<int, Sides> draw) =>
        [
            .. Enumerable
                .Range(1, trials)
                .SelectMany(seed => draw(seed).Failures().Take(1))
                .Select(failure => failure.Summary),
        ];
}
