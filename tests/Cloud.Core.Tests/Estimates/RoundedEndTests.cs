using Cloud.Core.Estimates;

namespace Cloud.Core.Tests.Estimates;

public class RoundedEndTests
{
    private static readonly ChangeRule AnyChange = new(MinimumChange: 0, Comparisons: 1);

    [Theory]
    [InlineData(0.3, 0.4)]
    [InlineData(0.4, 0.3)]
    public void A_change_of_one_step_does_not_exceed_a_reach_of_one_step(double before, double after)
    {
        Difference difference = Exact(before, after).AtLeast(_ => 0.1);
        Assert.Equal(0, Math.MinMagnitude(difference.Interval.Low, difference.Interval.High));
        Assert.Equal(ChangeVerdict.Unclear, AnyChange.Judge(difference));
    }

    [Fact]
    public void Sides_that_differ_by_rounding_alone_are_the_same() =>
        Assert.Equal(ChangeVerdict.Same, AnyChange.Judge(Exact(0.3, 0.1 + 0.2)));

    [Fact]
    public void A_replaced_interval_is_rounded_too() =>
        Assert.Equal(new Interval(0, 2), (Exact(1, 2) with { IntervalAt = _ => new Interval(1e-16, 2) }).Interval);

    [Theory]
    [InlineData(1e-20, 2e-20)]
    [InlineData(1e12, 1e12 + 1)]
    public void A_small_change_still_counts(double before, double after) =>
        Assert.Equal(ChangeVerdict.Higher, AnyChange.Judge(Exact(before, after)));

    private static Difference Exact(double before, double after) =>
        new(before, after, _ => Interval.Around(after - before, 0));
}
