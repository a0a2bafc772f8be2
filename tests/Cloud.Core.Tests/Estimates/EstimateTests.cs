using Cloud.Core.Estimates;

namespace Cloud.Core.Tests.Estimates;

public class EstimateTests
{
    [Theory]
    [InlineData(1, 0.05, 12.706)]
    [InlineData(4, 0.05, 2.776)]
    [InlineData(30, 0.01, 2.750)]
    [InlineData(1, 1e-4, 6366.198)]
    [InlineData(100, 0.05, 1.984)]
    [InlineData(100, 0.001, 3.390)]
    [InlineData(120, 0.01, 2.617)]
    [InlineData(5000, 0.05, 1.960)]
    public void Critical_values_are_those_of_Students_table(double degrees, double alpha, double expected) =>
        Assert.Equal(expected, new Uncertainty(1, degrees).CriticalValue(alpha), 0.001);

    [Fact]
    public void Two_shares_get_the_interval_of_Newcombes_example()
    {
        // Newcombe (1998), 56 of 70 against 48 of 80.
        var difference = Difference.Of(
            Estimate.OfShare(48 / 80.0, 80),
            Estimate.OfShare(56 / 70.0, 70),
            new Uncertainty(0, 1e9),
            designEffect: 1
        );
        Assert.Equal(0.0524, difference.Interval.Low, 0.0001);
        Assert.Equal(0.3339, difference.Interval.High, 0.0001);
    }

    [Fact]
    public void A_quantile_lies_between_values_and_follows_the_weights()
    {
        Assert.Equal(2.5, new Distribution([4, 1, 3, 2], [1, 1, 1, 1]).Quantile(0.5));
        Assert.Equal(3, new Distribution([1, 3, 9, 100], [1, 5, 1, 0]).Quantile(0.5));
        Assert.Equal(
            (1, 9),
            new Distribution([.. Enumerable.Range(0, 11).Select(i => (double)i)], [.. Enumerable.Repeat(1d, 11)]).Tails(
                0.1
            )
        );
    }

    [Theory]
    [InlineData(20, 2, 0.1, 1, ChangeVerdict.Higher)]
    [InlineData(-20, 2, 0.1, 1, ChangeVerdict.Lower)]
    [InlineData(5, 1, 0.1, 1, ChangeVerdict.Same)]
    [InlineData(9, 1, 0.1, 1, ChangeVerdict.Unclear)]
    [InlineData(1, 1, 0, 1, ChangeVerdict.Unclear)]
    [InlineData(25, 10, 0, 1, ChangeVerdict.Higher)]
    [InlineData(25, 10, 0, 100, ChangeVerdict.Unclear)]
    public void A_verdict_needs_both_certainty_and_size(
        double change,
        double error,
        double minimum,
        int comparisons,
        ChangeVerdict expected
    ) =>
        Assert.Equal(
            expected,
            new ChangeRule(minimum, comparisons).Judge(Difference.Of(100, 100 + change, new Uncertainty(error, 1e6)))
        );

    [Theory]
    [InlineData("median", "Median", 0.5)]
    [InlineData("p99.9", "P99.9", 0.999)]
    public void Statistics_are_read_in_any_case(string text, string name, double level)
    {
        Assert.Equal(name, Statistic.Parse(text).Name);
        Assert.Equal(level, Statistic.Parse(text).Level!.Value, 1e-12);
    }

    [Theory]
    [InlineData("P0")]
    [InlineData("P100")]
    [InlineData("P-5")]
    [InlineData("Mode")]
    public void Other_statistics_are_refused(string text) =>
        Cases.AssertFails(CloudError.InvalidOption, () => Statistic.Parse(text));
}
