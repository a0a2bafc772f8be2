using Cloud.Core.Comparisons;
using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class FewRowsTests
{
    private readonly SeededRandom _random = new(1);

    [Fact]
    public void A_load_test_of_one_request_fails() =>
        Sides
            .Of(Requests(_random), Requests(_random, rows: 1))
            .AsAdvised()
            .AssertFails(failure => failure is { Statistic: "Count", After: 1 });

    [Fact]
    public void A_short_run_is_warned_of_if_its_rows_are_not_compared()
    {
        Sides sides = Sides
            .Of(Requests(_random), Requests(_random, rows: 10))
            .With(options => options with { Columns = ["elapsed", "success"] });

        Assert.Contains("did not end early", Assert.Single(sides.Compare().Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_benchmark_that_takes_three_times_as_long_fails_with_any_number_of_samples(int samples)
    {
        Column[] run = Suite(_random, 60, samples).Changed("ns", (ns, row) => row < samples ? 3 * ns : ns);

        Sides.Of(Suite(_random, 60, samples), run).AsAdvised().AssertFails(failure => failure.Group == "Parse0");
    }

    [Fact]
    public void The_warning_names_the_largest_change_that_was_measured()
    {
        static Column[][] Runs(double[] slower, double[] noisy) =>
            [.. slower.Zip(noisy, (a, b) => new[] { Numbers("slower", 1, _ => a), Numbers("noisy", 1, _ => b) })];

        Gate gate = Sides
            .Of(Runs([99, 100, 101], [5, 100, 900]), Runs([200, 300, 500], [6, 101, 901]))
            .AsAdvised()
            .Gate();

        Assert.Matches(
            @"everywhere\. slower could have changed by up to [4-9]\d\d% unseen: it measured \+200%",
            Assert.Single(gate.Warnings)
        );
    }

    [Theory]
    [InlineData("0000000000", "0000011111", true)]
    [InlineData("0000000000", "0000011222", true)]
    [InlineData("0000000000", "0000000011", false)]
    [InlineData("0000000001", "0000011111", false)]
    public void Failures_in_half_of_the_rows_need_no_test_if_there_were_none(string before, string after, bool fails)
    {
        int[] codes = [0, 139, 1];
        Column[] Exits(string places) => [Numbers("ExitCode", places.Length, row => codes[places[row] - '0'])];

        Assert.Equal(fails, Sides.Of(Exits(before), Exits(after)).AsAdvised().Failures().Length > 0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_few_nights_are_held_against_a_history_by_their_values_and_not_their_length(int nights)
    {
        Column[] Nights(int rows, string status) =>
            [
                Clock(rows, seconds: 86_400),
                Numbers("build_s", rows, _ => _random.Normal(300, 3)),
                Texts("status", rows, _ => status),
            ];
        Sides healthy = Sides.Of(Nights(40, "passed"), Nights(nights, "passed")).AsAdvised();

        healthy.AssertPasses();
        Assert.Empty(healthy.Compare().Warnings);
        Sides
            .Of(Nights(40, "passed"), Nights(nights, "failed"))
            .AsAdvised()
            .AssertFails(failure => failure.Category == "failed");
    }
}
