namespace Cloud.Core.Tests.Pairs;

public class SeriesTests
{
    private const int Rows = 600;
    private static readonly double[] Minutes = [.. Enumerable.Range(0, Rows).Select(t => 1.7e9 + (60.0 * t))];
    private readonly Draws _draw = new(Rows);

    [Theory]
    [InlineData(0.98)]
    [InlineData(1)]
    public void Drifting_series_are_unrelated_with_time_and_warned_of_without(double autocorrelation)
    {
        double[] x = _draw.Drift(autocorrelation),
            y = _draw.Drift(autocorrelation);
        Assert.Equal(Relation.Independent, Infer(x, y).Verdict);
        Assert.Empty(Infer(x, y).Warnings);
        Assert.Contains(Cases.Infer(x, y).Warnings, warning => warning.Contains("-Time"));
    }

    [Fact]
    public void A_shared_daily_cycle_is_no_link()
    {
        double[] hours = [.. Enumerable.Range(0, Rows).Select(t => 1.7e9 + (3600.0 * t))];
        double Busy(double time) => time % 86400 > 30000 ? 6 : 0;
        Assert.Equal(Relation.Independent, Infer(_draw.From(hours, Busy), _draw.From(hours, Busy), hours).Verdict);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(0.97)]
    [InlineData(0.99)]
    public void The_true_lag_is_found_however_slowly_the_driver_moves(double autocorrelation)
    {
        const int Steps = 1000;
        const int Runs = 40;
        Column time = Column.FromNumbers("time", Enumerable.Range(0, Steps).Select(step => (double)step));

        bool FindsLag(int seed)
        {
            int lag = 1 + (seed % 5);
            var draw = new Draws(Steps, seed);
            double[] x = draw.Drift(autocorrelation);
            double[] y = draw.Normal();
            for (int step = lag; step < Steps; step++)
            {
                y[step] += (0.6 * y[step - 1]) + (0.5 * x[step - lag]);
            }

            InferenceResult result = Cases.Infer(x, y, new() { Time = time, MaxLag = 6 });
            return result.Verdict == Relation.XCausesY && result.Lag == lag;
        }

        Assert.InRange(Enumerable.Range(0, Runs).Count(FindsLag), 0.95 * Runs, Runs);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    public void A_driver_is_found_with_its_lag(int lag)
    {
        double[] x = _draw.Drift(0.8),
            y = Follower(x, lag);
        InferenceResult result = Infer(x, y);
        Assert.Equal((Relation.XCausesY, lag), (result.Verdict, result.Lag));
        Cases.AssertSame(
            result,
            CausalInference.Infer(
                Column.FromNumbers("y", y),
                Column.FromNumbers("x", x),
                new() { Time = Column.FromNumbers("t", Minutes) }
            ),
            mirrored: true
        );
    }

    [Fact]
    public void A_lag_beyond_the_default_needs_a_larger_one()
    {
        double[] x = _draw.Normal(),
            y = Follower(x, 14);
        Assert.Equal(Relation.Independent, Infer(x, y).Verdict);
        Assert.Equal(14, Infer(x, y, maxLag: 20).Lag);
    }

    [Fact]
    public void Order_gaps_jitter_and_a_repeated_hour_leave_the_lag()
    {
        double[] x = _draw.Drift(0.5),
            y = Follower(x, 3),
            times = [.. Minutes.Select((time, t) => time + (t % 3) - (t >= 300 ? 3600 : 0))];
        int[] rows = [.. Enumerable.Range(0, Rows).Where(t => t % 13 > 0 && t is < 100 or > 140)];
        InferenceResult Run() =>
            Infer([.. rows.Select(t => x[t])], [.. rows.Select(t => y[t])], [.. rows.Select(t => times[t])]);
        InferenceResult ordered = Run();
        _draw.Random.Shuffle<int>(rows);

        Assert.Equal((Relation.XCausesY, 3), (ordered.Verdict, ordered.Lag));
        Assert.Contains(ordered.Warnings, warning => warning.Contains("repeat a time"));
        Cases.AssertSame(ordered, Run(), tolerance: 0);
    }

    [Fact]
    public void Feedback_is_said()
    {
        double[] x = _draw.Normal(),
            y = _draw.Normal();
        for (int t = 2; t < Rows; t++)
        {
            (x[t], y[t]) = (x[t] + (0.5 * y[t - 2]), y[t] + (0.5 * x[t - 1]));
        }

        InferenceResult result = Infer(x, y);

        Assert.Equal(Relation.Undecided, result.Verdict);
        Assert.Equal(
            "x and y each drive the other: x moves y 1 step later, and y moves x 2 steps later.",
            result.Summary
        );
    }

    [Fact]
    public void An_offset_between_collectors_gives_no_arrow()
    {
        const int Ticks = 10;
        double[] work = new Draws((Rows + 1) * Ticks).Normal();
        double[] Collected(int offset) =>
            _draw.From([.. work.Skip(offset).Chunk(Ticks).Take(Rows).Select(step => step.Sum())], sum => sum);

        InferenceResult result = Infer(Collected(7), Collected(0));

        Assert.NotEqual(Relation.Independent, result.BestModel);
        Assert.False(result.Verdict.IsArrow(), result.Summary);
    }

    [Fact]
    public void A_running_mean_on_the_cause_does_not_reverse_it()
    {
        double[] load = _draw.Drift(0.5);
        double mean = 0;
        double[] reported = [.. load.Select(value => mean += 0.3 * (value - mean))];

        Assert.NotEqual(Relation.YCausesX, Infer(reported, _draw.From(load, value => value, noise: 0.5)).Verdict);
    }

    [Fact]
    public void A_response_that_builds_up_is_an_arrow_and_no_feedback()
    {
        double[] valve = _draw.Drift(0.9);
        (double upper, double lower) = (0, 0);
        double[] level = [.. valve.Select(flow => lower = (0.8 * lower) + (upper = (0.7 * upper) + flow))];

        Assert.Equal(
            Relation.XCausesY,
            Infer(_draw.From(valve, x => x, noise: 0.3), _draw.From(level, y => y)).Verdict
        );
    }

    [Fact]
    public void A_counter_is_analysed_by_its_increments()
    {
        double[] rate = _draw.Drift(0.5);
        double total = 0;
        InferenceResult result = Infer(
            [.. rate.Select((value, t) => total = (t == 400 ? 0 : total) + 20 + value)],
            Follower(rate, 2)
        );
        Assert.Equal((Relation.XCausesY, 2), (result.Verdict, result.Lag));
        Assert.Contains("increments", Assert.Single(result.Warnings));
    }

    [Fact]
    public void States_can_drive_and_be_driven()
    {
        double[] x = _draw.Normal();
        var state = Column.FromValues(
            "state",
            x.Select(value =>
                value > 0.5 ? "busy"
                : value > -0.5 ? "idle"
                : "off"
            )
        );
        var options = new InferenceOptions { Time = Column.FromNumbers("t", Minutes) };
        Assert.Equal(2, CausalInference.Infer(state, Column.FromNumbers("y", Follower(x, 2)), options).Lag);
        Assert.Equal(
            "x",
            CausalInference
                .Infer(
                    Column.FromNumbers("x", x),
                    Column.FromValues("alarm", Follower(x, 1).Select(value => value > 1)),
                    options
                )
                .Cause
        );
    }

    [Fact]
    public void Bad_time_is_refused()
    {
        double[] x = _draw.Normal(),
            y = _draw.Normal();
        Cases.AssertFails(CloudError.ConstantColumn, () => Infer(x, y, new double[Rows]));
        Cases.AssertFails(CloudError.TooFewRows, () => Infer(x[..15], y[..15], Minutes[..15]));
        Cases.AssertFails(CloudError.NotNumeric, () =>
            Cases.Infer(x, y, new() { Time = Column.FromValues("t", x.Select(value => value > 0 ? "early" : "late")) })
        );
        Cases.AssertFails(CloudError.InvalidOption, () => Cases.Infer(x, y, new() { MaxLag = 3 }));
    }

    private static InferenceResult Infer(double[] x, double[] y, double[]? times = null, int? maxLag = null) =>
        Cases.Infer(x, y, new() { Time = Column.FromNumbers("t", times ?? Minutes), MaxLag = maxLag });

    private double[] Follower(double[] x, int lag) =>
        [.. x.Select((_, t) => x[Math.Max(0, t - lag)] + _draw.Random.Normal())];
}
