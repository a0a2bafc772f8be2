using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class DailyCycleTests
{
    private const int Hour = 3600;
    private const int Day = 24 * Hour;
    private const int Since = 10 * Day;
    private const int Night = 0;
    private const int Noon = 12;

    private static readonly DateTime Start = new(2026, 3, 2);

    private readonly SeededRandom _random = new(1);

    [Theory]
    [InlineData(Night)]
    [InlineData(Noon)]
    public void Healthy_requests_pass_at_any_hour(int hour) => Requests(hour).AssertPasses();

    [Theory]
    [InlineData(Night, 533)]
    [InlineData(Noon, 1068)]
    public void Slow_requests_are_measured_against_their_hour(int hour, double usual)
    {
        ComparisonResult median = Requests(hour, slowdown: 1.5).Result("ms");

        Assert.True(median.IsWorse);
        Assert.Equal(usual, median.Before!.Value, 0.03 * usual);
        Assert.InRange(0.5 * median.Before.Value, median.Low!.Value, median.High!.Value);
        Assert.InRange(median.After!.Value / median.Before.Value, 1.35, 1.65);
    }

    [Fact]
    public void Half_the_traffic_at_noon_fails_though_the_night_has_less() =>
        Requests(Noon, traffic: 0.5).AssertFails(failure => failure.Statistic == "Rate");

    [Fact]
    public void A_night_at_zero_fails_though_the_day_varies_by_more()
    {
        const int Step = 300;
        const int First = 28 * Day / Step;
        Column mbps = Numbers("mbps", First + (Day / Step), row =>
            row is >= First and < First + (4 * Hour / Step) ? 0 : 1000 * Load(row * Step) * _random.Normal(1, 0.1)
        );
        var sides = Sides.Since(First, [mbps], Step);

        sides
            .With(options => options with { Worse = ChangeDirection.Lower })
            .AssertFails(failure => failure.After == 0);
        ComparisonResult trough = Assert.Single(sides.Failures(), failure => failure.Statistic == "Trough");
        Assert.Equal(0, trough.After);
        Assert.InRange(trough.Before!.Value, 200, 450);
    }

    /// <summary>From 0.3 at 02:00 to 1.7 at 14:00.</summary>
    private static double Load(double seconds) => 1 + (0.7 * Math.Sin((seconds - (8 * Hour)) / Day * Math.Tau));

    /// <summary>Ten days of requests that are more and slower by day, and then a run of four hours.</summary>
    private Sides Requests(int hour, double slowdown = 1, double traffic = 1)
    {
        const double MostLoad = 1.7;
        double since = Since + (hour * Hour);
        List<double> times = [];
        for (double now = 0; now < since + (4 * Hour); now -= 8 * Math.Log(1 - _random.Uniform()))
        {
            if (MostLoad * _random.Uniform() < Load(now) * (now < since ? 1 : traffic))
            {
                times.Add(now);
            }
        }

        double Latency(double now) =>
            400 * (1 + Load(now)) * Math.Exp(_random.Normal(0, 0.5)) * (now < since ? 1 : slowdown);
        Column[] log =
        [
            Column.FromValues(Time, times.Select(Start.AddSeconds)),
            Column.FromNumbers("ms", times.Select(Latency)),
        ];
        return new Sides([log], new() { Time = Time, Since = Start.AddSeconds(since) }).AsAdvised();
    }
}
