namespace Cloud.Core.Tests.RootCauses;

/// <summary>Changes that a regression check must not let pass, and noise that it must.</summary>
public class SilenceTests
{
    [Theory]
    [InlineData(15)]
    [InlineData(30)]
    [InlineData(45)]
    [InlineData(200)]
    public void One_stall_in_the_baseline_does_not_hide_a_doubling(int baselineSteps)
    {
        var draw = new Draws(baselineSteps + 20);
        double[] healthy = draw.Of(() => draw.Random.Uniform(100, 120));
        healthy[7] = 60_000;
        double[] doubled = [.. healthy.Select((value, step) => step < baselineSteps ? value : 2 * value)];
        double[] steps = [.. Enumerable.Range(0, healthy.Length).Select(step => (double)step)];

        RootCauseResult result = Assert.Single(Changes(steps, doubled, since: baselineSteps));
        Assert.Equal(220, (double)result.After!, 15.0);
        Assert.Empty(Changes(steps, healthy, since: baselineSteps));
    }

    [Fact]
    public void One_column_of_many_that_leaves_its_range_is_a_change_after_a_short_baseline()
    {
        const int Onset = 40;
        var time = Column.FromNumbers("time", Enumerable.Range(0, Onset + 30).Select(step => (double)step));
        foreach (int seed in Enumerable.Range(0, 10))
        {
            var draw = new Draws(time.Count, seed);
            Column Waits(int i) => Column.FromNumbers($"wait{i}", draw.Of(() => -Math.Log(draw.Random.Uniform())));
            Column[] others = [.. Enumerable.Range(0, 20).Select(Waits)];
            double[] healthy = draw.Of(() => draw.Random.Normal(100, 10));
            var latency = Column.FromNumbers(
                "latency",
                healthy.Select((value, step) => value + (step < Onset ? 0 : 50))
            );

            var analysis = RootCauseAnalysis.Run([latency, .. others], new() { Time = time, Since = Onset });
            Assert.True(analysis.HasChanged);
            Assert.Equal("latency", analysis.Results[0].Column);
        }
    }

    [Fact]
    public void Hundreds_of_columns_of_skewed_noise_are_no_change()
    {
        const int Onset = 200;
        var time = Column.FromNumbers("time", Enumerable.Range(0, Onset + 20).Select(step => (double)step));
        bool RaisesAlarm(int seed)
        {
            var draw = new Draws(time.Count, seed);
            Column Waits(int i) => Column.FromNumbers($"wait{i}", draw.Of(() => -Math.Log(draw.Random.Uniform())));
            return RootCauseAnalysis
                .Run(Enumerable.Range(0, 400).Select(Waits), new() { Time = time, Since = Onset })
                .HasChanged;
        }

        Assert.InRange(Enumerable.Range(0, 10).Count(RaisesAlarm), 0, 2);
    }

    [Fact]
    public void A_tenth_of_the_requests_getting_slower_is_a_change()
    {
        const int Requests = 3000;
        const int FirstSlow = 2100;
        foreach (int seed in Enumerable.Range(0, 10))
        {
            var draw = new Draws(Requests, seed);
            double milliseconds = 1.8e12;
            double[] times = draw.Of(() => Math.Round(milliseconds -= 100 * Math.Log(draw.Random.Uniform())));
            double[] healthy = draw.Of(() => Math.Round(100 * Math.Exp(draw.Random.Normal(0, 0.6))));
            double[] slowTail =
            [
                .. healthy.Select((value, row) => row >= FirstSlow && row % 10 == 0 ? 5 * value : value),
            ];

            RootCauseResult result = Assert.Single(Changes(times, slowTail, since: times[FirstSlow]));
            Assert.Contains("in its 95th percentile", result.Summary);
            Assert.Empty(Changes(times, healthy, since: times[FirstSlow]));
        }
    }

    private static IReadOnlyList<RootCauseResult> Changes(double[] times, double[] latencies, double since)
    {
        var options = new RootCauseOptions { Time = Column.FromNumbers("time", times), Since = since };
        return RootCauseAnalysis.Run([Column.FromNumbers("latency", latencies)], options).Results;
    }
}
