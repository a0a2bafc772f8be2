using Cloud.Core.Comparisons;
using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class SeriesTests
{
    private const int Hour = 3600;

    private readonly SeededRandom _random = new(1);

    [Fact]
    public void Twelve_hours_of_which_the_last_six_are_slower_fail()
    {
        Column clock = Clock(12 * Hour, seconds: 1);
        Column[] Log(double factor) =>
            [clock, Numbers("latency", clock.Count, row => _random.Normal(100, 5) * (row < 6 * Hour ? 1 : factor))];

        ComparisonResult[] failures = Sides.Of(Log(1), Log(10), Time).AsAdvised().Failures();

        ComparisonResult tail = Assert.Single(failures, failure => failure.Statistic == "P95");
        Assert.Equal(24 * Hour, tail.RowCount);
        Assert.Equal(clock[6 * Hour], tail.Onset);
    }

    [Theory]
    [InlineData(4, 3, 10, "Peak")]
    [InlineData(24, 3, 2, "Peak")]
    [InlineData(120, 1, 10, "Peak")]
    [InlineData(24, 1, 0.1, "Trough")]
    public void One_bad_hour_after_five_days_fails(int runHours, double nightly, double factor, string statistic)
    {
        const int RowsPerHour = 12;
        const int Since = 5 * 24 * RowsPerHour;
        const int BadHour = (5 * 24) + 2;
        Sides Log(double fault)
        {
            double Usual(int hour) => hour % 24 == 2 ? 60 * nightly : 60;
            double Level(int hour) => Usual(hour) * (hour == BadHour ? fault : 1);
            Column latency = Numbers("latency", Since + (runHours * RowsPerHour), row =>
                Level(row / RowsPerHour) * _random.Normal(1, 0.02)
            );
            return Sides
                .Since(Since, [latency], Hour / RowsPerHour)
                .With(options => options with { MinimumChange = 0.1 });
        }

        Log(fault: 1).AssertPasses();
        ComparisonResult found = Assert.Single(Log(factor).Failures(), failure => failure.Statistic == statistic);
        Assert.Equal(factor, found.After!.Value / found.Before!.Value, factor / 10);
        Assert.Equal(Clock(BadHour + 1, Hour)[BadHour], found.Onset);
    }

    [Theory]
    [InlineData("a daily cycle", 0)]
    [InlineData("a nightly backup", 0)]
    [InlineData("a weekly cycle", 0)]
    [InlineData("a trend", 0)]
    [InlineData("a daily cycle on a trend", 0)]
    [InlineData("a daily cycle", 15)]
    [InlineData("a nightly backup", 15)]
    [InlineData("a weekly cycle", 15)]
    [InlineData("a trend", -15)]
    [InlineData("a daily cycle on a trend", 15)]
    public void The_run_is_compared_with_the_forecast(string pattern, double shift)
    {
        // Three weeks and five days, so the run is a Saturday morning.
        const int Since = 26 * 24;
        static double Daily(int hour) => 40 * Math.Sin(2 * Math.PI * hour / 24);
        double Usual(int hour) =>
            pattern switch
            {
                "a daily cycle" => Daily(hour),
                "a nightly backup" => hour % 24 < 8 ? 80 : 0,
                "a weekly cycle" => hour / 24 % 7 >= 5 ? -50 : 0,
                "a trend" => 0.3 * hour,
                _ => Daily(hour) + (0.1 * hour),
            };
        Column load = Numbers("load", Since + 12, hour =>
            _random.Normal(100 + Usual(hour) + (hour < Since ? 0 : shift), 2)
        );
        var sides = Sides.Since(Since, [load], seconds: Hour);

        ComparisonResult result = sides.Result("load");

        Assert.Equal(shift, result.Change!.Value, 3.0);
        Assert.Contains("from a forecast", result.Summary, StringComparison.Ordinal);
        Assert.Equal(shift != 0, sides.Failures().Length > 0);
    }

    [Theory]
    [InlineData(1, ChangeVerdict.Same)]
    [InlineData(2, ChangeVerdict.Higher)]
    public void A_counter_is_compared_by_its_rate_through_a_reset(double factor, ChangeVerdict verdict)
    {
        double total = 0;
        double Next(int row) =>
            total = row == 100 ? 0 : total + Math.Round(_random.Normal(600, 20) * (row < 200 ? 1 : factor));

        ComparisonResult result = Sides
            .Since(200, [Numbers("bytes_total", 300, Next)])
            .AsAdvised()
            .Result("bytes_total");

        Assert.Equal((verdict, "/s"), (result.Verdict, result.Unit));
        Assert.Equal(10 * factor, result.After!.Value, 0.5);
    }

    [Fact]
    public void A_counter_that_stands_still_fails()
    {
        double total = 0;
        Column counter = Numbers("jobs_total", 300, row => total += row < 200 ? _random.Integer(50, 70) : 0);

        Sides.Since(200, [counter]).AssertFails(failure => failure is { After: 0, Verdict: ChangeVerdict.Lower });
    }

    [Fact]
    public void An_offset_does_not_matter_without_a_minimum()
    {
        Column plain = Numbers("queue", 300, row => _random.Normal(row < 200 ? 10 : 14));
        ComparisonResult expected = Sides.Since(200, [plain]).Result("queue");

        ComparisonResult offset = Sides.Since(200, [plain.Changed((value, _) => value + 1e6)]).Result("queue");

        Assert.Equal(ChangeVerdict.Higher, offset.Verdict);
        Assert.Equal(expected.Low!.Value, offset.Low!.Value, 1e-6);
    }

    [Fact]
    public void Rows_after_Until_are_left_out()
    {
        var sides = Sides.Since(100, [Numbers("ms", 300, row => _random.Normal(row <= 200 ? 10 : 50))]);

        sides.AssertFails(failure => failure.Column == "ms");
        sides.With(options => options with { Until = sides.Runs[0][0][200] }).AssertPasses();
    }

    [Theory]
    [InlineData(300, false)]
    [InlineData(400, true)]
    public void A_log_that_ends_well_before_Until_gets_a_warning(int untilRow, bool warns)
    {
        Sides sides = Sides
            .Since(200, Readings(_random, rows: 300)[1..])
            .With(options => options with { Until = Clock(untilRow + 1)[untilRow] });

        Assert.Equal(warns, sides.Compare().Warnings.Any(warning => warning.Contains("well before -Until")));
    }

    [Fact]
    public void A_wider_spread_fails() =>
        Sides
            .Since(140, [Numbers("ms", 280, row => _random.Normal(100, row < 140 ? 2 : 8))])
            .AssertFails(failure => failure.Statistic == "Spread");

    [Fact]
    public void A_gate_that_passes_names_a_given_category_that_it_left_out()
    {
        string[] ofBaseline = ["eu", "us", "eu", "us"];
        string[] ofRun = ["eu", "us", "eu", "ap"];
        Column region = Texts("region", 600, row => (row < 400 ? ofBaseline : ofRun)[row % 4]);
        Column ms = Numbers("ms", 600, row => _random.Normal(region[row] is "ap" ? 500 : 100, 5));
        Gate gate = Sides
            .Since(400, [region, ms])
            .AsAdvised()
            .With(options => options with { Given = ["region"] })
            .Gate();

        Assert.Empty(gate.Failures);
        Assert.Contains(gate.Warnings, warning => warning.Contains("'ap'") && warning.Contains("50 of 600 rows"));
    }

    [Fact]
    public void A_given_load_explains_a_rise()
    {
        Column load = Numbers("load", 400, row => _random.Normal(row < 200 ? 50 : 60, 10));
        var sides = Sides.Since(200, [load, Numbers("ms", 400, row => _random.Normal(3 * load.Values[row], 4))]);
        Sides given = sides.With(options => options with { Given = ["load"] });

        Assert.Equal(ChangeVerdict.Higher, sides.Result("ms").Verdict);
        given.AssertPasses();
        Assert.Equal(["load"], given.Result("ms").Given);
    }

    [Fact]
    public void A_given_load_does_not_hide_a_run_that_died() =>
        Sides
            .Of(Requests(_random), Requests(_random, rows: 120), "timeStamp")
            .With(options => options with { Given = ["label"] })
            .AsAdvised()
            .AssertFails(failure => failure.Statistic == "Length");
}
