using static System.FormattableString;
using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class GroupTests
{
    private const int Rows = 1200;

    private readonly SeededRandom _random = new(1);

    [Theory]
    [InlineData("/pay?order=N", "/pay")]
    [InlineData("/order/N/pay", "/order/{id}/pay")]
    [InlineData("POST /pay/5f0e8a1c-77b2-4c1d-9e3a-N HTTP/1.1", "POST /pay/{id} HTTP/1.1")]
    [InlineData("https://shop.test/v2/pay/N#top", "https://shop.test/v2/pay/{id}")]
    [InlineData("pay", "pay")]
    public void An_endpoint_is_a_group_among_any_number_of_rare_paths(string path, string endpoint)
    {
        Sides sides = Sides.Of(AccessLog(path), AccessLog(path)).AsAdvised();

        sides.AssertPasses();
        sides
            .MapRuns(run => run.Changed("elapsed", (ms, row) => IsPay(row) ? 3 * ms : ms))
            .AssertFails(failure => failure.Group == endpoint && failure.Column == "elapsed");
        sides
            .MapRuns(run => run.Where(row => !IsPay(row)))
            .AssertFails(failure => failure.Group == endpoint && failure.Verdict == ChangeVerdict.Missing);
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(128, "Parse1")]
    public void A_number_that_is_constant_in_each_benchmark_is_a_metric(double bytes, string? failing)
    {
        Column[] Side() => [.. Suite(_random, 12, 10), Numbers("bytes", 120, row => 64 * (row / 10 % 3))];
        Column[] run = Side().Changed("bytes", (usual, row) => row / 10 == 1 ? bytes : usual);

        Sides sides = Sides.Of(Side(), run).AsAdvised();

        Assert.Equal(bytes, sides.Result("bytes", group: "Parse1").After);
        Assert.Equal(failing, sides.Failures().SingleOrDefault()?.Group);
    }

    [Fact]
    public void A_number_that_splits_the_benchmarks_is_a_setting()
    {
        Column[] Side() => [.. Suite(_random, 3, 10), Numbers("size", 30, row => row % 2 == 0 ? 10 : 100)];

        Assert.Contains(Sides.Of(Side(), Side()).Results(), result => result.Group == "Parse1 100");
    }

    [Fact]
    public void A_benchmark_that_one_of_the_runs_lacks_is_missing()
    {
        Column[] Run(int benchmarks = 3) => Suite(_random, benchmarks, 5);

        ComparisonResult failure = Assert.Single(
            Sides.Of([Run(), Run(), Run()], [Run(), Run(2), Run()]).AsAdvised().Failures()
        );

        Assert.Equal("Parse2 is in the baseline, but not in 1 of the 3 runs.", failure.Summary);
        Sides.Of([Run(), Run(2), Run()], [Run(), Run(2), Run()]).AsAdvised().AssertPasses();
    }

    [Fact]
    public void So_is_an_endpoint()
    {
        Column[] Run() => AccessLog("/pay");

        Sides
            .Of([Run(), Run(), Run()], [Run(), Run().Where(row => !IsPay(row)), Run()])
            .AssertFails(failure => failure is { Group: "/pay", Verdict: ChangeVerdict.Missing });
    }

    private static bool IsPay(int row) => row % 25 == 0;

    /// <summary>Half of its requests each have a path of their own. N in the path of the payments is any number.</summary>
    private Column[] AccessLog(string pay)
    {
        string Id() => Invariant($"{_random.Integer(0, 1_000_000)}");
        string PathOf(int row) =>
            IsPay(row) ? pay.Replace("N", Id(), StringComparison.Ordinal)
            : row % 2 == 0 ? "/"
            : $"/wiki/page-{Id()}";
        return [.. Requests(_random, Rows)[..2], Texts("path", Rows, PathOf)];
    }
}
