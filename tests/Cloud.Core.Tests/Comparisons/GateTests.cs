using Cloud.Core.Comparisons;
using static Cloud.Core.ChangeDirection;
using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class GateTests
{
    private readonly SeededRandom _random = new(1);

    [Theory]
    [InlineData(Either, "latency_p50 throughput")]
    [InlineData(Higher, "latency_p50")]
    [InlineData(Lower, "throughput")]
    public void Only_changes_for_the_worse_fail(ChangeDirection worse, string expected) =>
        Assert.Equal(expected, Failing(Slower().With(options => options with { Worse = worse })));

    [Theory]
    [InlineData("latency*=Higher throughput=Lower", "latency_p50 throughput")]
    [InlineData("latency*=Lower THROUGHPUT=Higher", "")]
    [InlineData("latency*=Lower", "throughput")]
    [InlineData("*=Higher", "latency_p50")]
    [InlineData("*=Higher throughput=Lower", "latency_p50 throughput")]
    [InlineData("l*=Higher latency_*=Lower *put=Higher", "")]
    [InlineData("latency_p5*=Lower latency_p50=Higher *=Higher", "latency_p50")]
    public void The_most_exact_pattern_gives_a_column_its_direction(string patterns, string expected)
    {
        var byColumn = patterns
            .Split(' ')
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => Enum.Parse<ChangeDirection>(pair[1]));

        Assert.Equal(expected, Failing(Slower().With(options => options with { WorseByColumn = byColumn })));
    }

    [Theory]
    [InlineData(Higher)]
    [InlineData(Lower)]
    public void More_failures_are_worse_in_either_direction_and_fewer_are_not(ChangeDirection worse)
    {
        Column[] Side(double share) =>
            [Column.FromValues("success", Enumerable.Range(0, 500).Select(_ => _random.Uniform() > share))];
        Sides Of(double before, double after) =>
            Sides.Of(Side(before), Side(after)).With(options => options with { Worse = worse });

        Of(0.01, 0.2).AssertFails(failure => failure.Category == "False");
        Of(0.2, 0.01).AssertPasses();
    }

    [Theory]
    [InlineData(0.4, ChangeVerdict.Higher)]
    [InlineData(0.6, ChangeVerdict.Same)]
    public void A_change_counts_from_the_minimum_up(double minimum, ChangeVerdict verdict) =>
        Assert.Equal(
            verdict,
            Slower().With(options => options with { MinimumChange = minimum }).Result("latency_p50").Verdict
        );

    [Fact]
    public void A_pass_that_could_not_have_seen_the_minimum_gives_one_warning()
    {
        Gate gate = Steady(noise: 20).Gate();

        Assert.Empty(gate.Failures);
        Assert.Matches(
            @"could not have seen 5% everywhere\. m\d could have changed by up to \d+% unseen",
            Assert.Single(gate.Warnings)
        );
    }

    [Fact]
    public void Strict_fails_in_place_of_that_warning()
    {
        Gate gate = Steady(noise: 20).Gate(isStrict: true);

        Assert.NotEmpty(gate.Failures);
        Assert.All(gate.Failures, failure => Assert.Equal(ChangeVerdict.Unclear, failure.Verdict));
        Assert.Empty(gate.Warnings);
        Assert.Contains("Under -Strict", gate.Error().Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_pass_that_could_have_seen_it_is_silent(bool isStrict)
    {
        Gate gate = Steady(noise: 0.5).Gate(isStrict);

        Assert.Empty(gate.Failures);
        Assert.Empty(gate.Warnings);
    }

    [Fact]
    public void The_error_lists_twenty_failures_and_counts_the_rest()
    {
        Gate gate = Sides.Of(Suite(_random, 25, 10), Suite(_random, 25, 10).Changed("ns", (ns, _) => 2 * ns)).Gate();

        string[] lines = gate.Error().Text.Split('\n');
        Assert.Equal((25, 22), (gate.Failures.Length, lines.Length));
        Assert.Contains("And 5 more", lines[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_missing_comes_first_and_then_the_largest_change()
    {
        Column[] run = Suite(_random, 4, 10).Changed("ns", (ns, row) => ns * (1 + (row / 10))).Where(row => row < 30);

        Assert.Equal(
            ["Parse3", "Parse2", "Parse1", "Parse0"],
            Sides.Of(Suite(_random, 4, 10), run).Results().Select(result => result.Group)
        );
    }

    private static string Failing(Sides sides) =>
        string.Join(' ', sides.Failures().Select(failure => failure.Column).Order());

    private Sides Slower()
    {
        Column[] Side(double latency, double throughput) =>
            [
                Numbers("latency_p50", 20, _ => _random.Normal(latency)),
                Numbers("throughput", 20, _ => _random.Normal(throughput)),
            ];
        return Sides.Of(Side(100, 300), Side(150, 200));
    }

    private Sides Steady(double noise)
    {
        Column[] Side() =>
            [.. Enumerable.Range(0, 4).Select(i => Numbers($"m{i}", 10, _ => _random.Normal(100, noise)))];
        return Sides.Of(Side(), Side()).AsAdvised();
    }
}
