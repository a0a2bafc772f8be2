using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class LowTailTests
{
    private readonly SeededRandom _random = new(1);

    [Theory]
    [InlineData(ChangeDirection.Lower, 0.3, "P1")]
    [InlineData(ChangeDirection.Lower, 0, "P1")]
    [InlineData(ChangeDirection.Either, 0, "Share")]
    public void One_transfer_in_thirty_that_crawls_fails(ChangeDirection worse, double speed, string statistic)
    {
        Transfers(worse, speed: 1).AssertPasses();
        Transfers(worse, speed).AssertFails(failure => failure.Statistic == statistic);
    }

    [Fact]
    public void Low_values_pass_where_only_higher_is_worse() => Transfers(ChangeDirection.Higher, 0).AssertPasses();

    [Fact]
    public void A_column_with_its_own_direction_gets_its_own_tail()
    {
        Dictionary<string, ChangeDirection> worse = new() { ["mbps"] = ChangeDirection.Lower };
        Sides sides = Transfers(ChangeDirection.Higher, 1).With(options => options with { WorseByColumn = worse });

        Assert.Equal(["Median", "P1", "P5"], sides.Results().Select(result => result.Statistic).Order());
    }

    private Sides Transfers(ChangeDirection worse, double speed)
    {
        Column[] Run(double slowest) =>
            [Numbers("mbps", 5000, row => 30 * Math.Exp(_random.Normal(0, 0.4)) * (row % 30 == 0 ? slowest : 1))];
        return Sides.Of(Run(1), Run(speed)).With(options => options with { Worse = worse, MinimumChange = 0.1 });
    }
}
