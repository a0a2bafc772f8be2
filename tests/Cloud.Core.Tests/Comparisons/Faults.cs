using static Cloud.Core.ChangeVerdict;
using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

/// <summary>A broken run, and the failure that a gate must give for it.</summary>
internal sealed record Fault(Sides Sides, Predicate<ComparisonResult> IsReason);

/// <summary>Breaks healthy runs at random places, and clearly by more than 5%.</summary>
internal static class Faults
{
    private const int RequestCount = 600;

    public static Dictionary<string, Func<SeededRandom, Fault>> All { get; } =
        new()
        {
            ["40% of the requests in a row fail"] = random =>
                LoadTest(random, InStretch(random, "success", 240, _ => 0), Rose("success")),
            ["a burst of requests gets status 503"] = random =>
                LoadTest(random, InStretch(random, "responseCode", 42, _ => 503), failure => failure.Category == "503"),
            ["a tenth of the run is 20 times slower"] = random =>
                LoadTest(random, InStretch(random, "elapsed", 60, value => 20 * value), Rose("elapsed")),
            ["all requests are 30% slower"] = random =>
                LoadTest(random, run => run.Changed("elapsed", (value, _) => 1.3 * value), Rose("elapsed", "Median")),
            ["one endpoint is 60% slower"] = OneEndpoint,
            ["2% of the requests are 100 times slower"] = ThinTail,
            ["no request for ten minutes"] = Stall,
            ["the run ends early"] = random => Died(random, random.Integer(60, 300)),
            ["the run ends at once"] = random => Died(random, random.Integer(1, 8)),
            ["many cells read timeout"] = Timeouts,
            ["only the time is left"] = random => LoadTest(random, run => run[..1], Lost("elapsed")),
            ["a column is empty"] = random =>
                LoadTest(random, run => run.Changed("elapsed", (_, _) => double.NaN), Lost("elapsed")),
            ["a column is renamed"] = random =>
                LoadTest(random, run => [run[0], run[1] with { Name = "took" }, .. run[2..]], Lost("elapsed")),
            ["the outcome is a new word"] = random =>
                LoadTest(random, run => [.. run[..^1], Texts("success", RequestCount, _ => "FAILED")], Rose("success")),
            ["an endpoint has no requests"] = EndpointGone,
            ["a twelfth of the readings are 20 times higher"] = HighReadings,
            ["a host is gone"] = HostGone,
            ["a metric stops"] = MetricStops,
            ["most readings are empty"] = Outage,
            ["a jump after a long fall"] = random => Bends(random, row => 280 - row, (_, _) => 28),
            ["a jump on a slow climb"] = random => Bends(random, row => 20 + (0.05 * row), (_, _) => 8),
            ["a fall turns into a rise"] = random =>
                Bends(random, row => 900 - (2 * row), (row, since) => 5 * (row - since)),
            ["a slope quadruples"] = random =>
                Bends(random, row => 20 + (0.1 * row), (row, since) => 0.3 * (row - since)),
            ["a skewed daily figure doubles"] = SkewedDoubles,
            ["five samples are 50% slower"] = random => SlowerBenchmark(random, benchmarks: 1, samples: 5),
            ["one of 30 benchmarks is 50% slower"] = random => SlowerBenchmark(random, benchmarks: 30, samples: 5),
            ["one row of a summary is 50% slower"] = random => SlowerBenchmark(random, benchmarks: 8, samples: 1),
            ["the last 40% of some samples are 20 times slower"] = SlowSamples,
            ["a benchmark is gone"] = BenchmarkGone,
            ["one of three runs is 20 times slower"] = OneRunOfThree,
        };

    private static Predicate<ComparisonResult> Rose(string column, string? statistic = null) =>
        failure =>
            failure.Verdict == Higher
            && failure.Column == column
            && (statistic ?? failure.Statistic) == failure.Statistic;

    private static Predicate<ComparisonResult> Lost(string name) =>
        failure => failure.Verdict == Missing && (failure.Group ?? failure.Column) == name;

    private static Func<Column[], Column[]> InStretch(
        SeededRandom random,
        string column,
        int rows,
        Func<double, double> change
    ) =>
        run =>
        {
            int start = random.Integer(0, run[0].Count - rows);
            return run.Changed(column, (value, row) => row >= start && row < start + rows ? change(value) : value);
        };

    private static Fault LoadTest(
        SeededRandom random,
        Func<Column[], Column[]> breaks,
        Predicate<ComparisonResult> isReason,
        int rows = RequestCount
    ) => new(Sides.Of(Requests(random, rows), breaks(Requests(random, rows)), "timeStamp"), isReason);

    private static Fault OneEndpoint(SeededRandom random) =>
        LoadTest(
            random,
            run => run.Changed("elapsed", (value, row) => run[2][row] is "home" ? 1.6 * value : value),
            failure => failure is { Column: "elapsed", Group: "home", Verdict: Higher }
        );

    private static Fault ThinTail(SeededRandom random) =>
        LoadTest(
            random,
            run => run.Changed("elapsed", (value, _) => random.Uniform() < 0.02 ? 100 * value : value),
            Rose("elapsed"),
            rows: 3000
        );

    private static Fault Stall(SeededRandom random)
    {
        int start = random.Integer(1, RequestCount - 1);
        return LoadTest(
            random,
            run => run.Changed("timeStamp", (time, row) => row < start ? time : time + 600_000),
            Rose("Rows", "Pause")
        );
    }

    private static Fault Died(SeededRandom random, int rows) =>
        LoadTest(
            random,
            run => run.Where(row => row < rows),
            failure => failure is { Statistic: "Count", Verdict: Lower }
        );

    private static Fault Timeouts(SeededRandom random)
    {
        double share = random.Uniform(0.1, 0.9);
        Column Timed(Column elapsed) =>
            Texts(elapsed.Name, elapsed.Count, row => random.Uniform() < share ? "timeout" : $"{elapsed[row]}");
        return LoadTest(random, run => [run[0], Timed(run[1]), .. run[2..]], failure => failure.Column == "elapsed");
    }

    private static Fault EndpointGone(SeededRandom random) =>
        LoadTest(random, run => run.Where(row => run[2][row] is not "cart"), Lost("cart"));

    private static Fault HighReadings(SeededRandom random)
    {
        Column[] run = InStretch(random, "latency", 25, value => 20 * value)(Readings(random));
        return new Fault(Sides.Of(Readings(random), run, Time), Rose("latency"));
    }

    private static Fault HostGone(SeededRandom random)
    {
        int gone = random.Integer(0, 2);
        return new Fault(
            Sides.Of(Hosts(random), Hosts(random).Where(row => row % 3 != gone), Time),
            Lost($"web{gone}")
        );
    }

    private static Fault MetricStops(SeededRandom random)
    {
        int end = random.Integer(300, 500);
        Column[] log = Readings(random, 600).Changed("latency", (value, row) => row < end ? value : double.NaN);
        return new Fault(Sides.Since(300, log[1..]), failure => failure.Column == "latency");
    }

    private static Fault Outage(SeededRandom random)
    {
        bool IsLost(int row) => random.Uniform() < (row < 400 ? 0.003 : 0.94);
        Column[] log = Readings(random, 436).Changed("latency", (value, row) => IsLost(row) ? double.NaN : value);
        return new Fault(Sides.Since(400, log[1..]), failure => failure.Column == "latency");
    }

    /// <summary>A line with a noise of 1, which something is added to in the run.</summary>
    private static Fault Bends(SeededRandom random, Func<int, double> line, Func<int, int, double> added)
    {
        int since = random.Integer(100, 160);
        Column level = Numbers("level", since + 60, row =>
            line(row) + random.Normal() + (row < since ? 0 : added(row, since))
        );
        return new Fault(Sides.Since(since, [level]), Rose("level"));
    }

    private static Fault SkewedDoubles(SeededRandom random)
    {
        Column[] Month(double median) =>
            [Clock(30, 86_400), Numbers("reach", 30, _ => median * Math.Exp(random.Normal(0, 0.2)))];
        return new Fault(Sides.Of(Month(40_000), Month(80_000), Time), Rose("reach"));
    }

    private static Fault SlowerBenchmark(SeededRandom random, int benchmarks, int samples)
    {
        int slower = random.Integer(0, benchmarks - 1);
        Column[] before = Suite(random, benchmarks, samples);
        Column[] after = Suite(random, benchmarks, samples)
            .Changed("ns", (ns, row) => row / samples == slower ? 1.5 * ns : ns);
        string? group = benchmarks == 1 ? null : $"Parse{slower}";
        return new Fault(Sides.Of(before, after), failure => Rose("ns")(failure) && failure.Group == group);
    }

    private static Fault SlowSamples(SeededRandom random)
    {
        Column[] run = Suite(random, 1, 100).Changed("ns", (ns, row) => row < 60 ? ns : 20 * ns);
        return new Fault(Sides.Of(Suite(random, 1, 100), run), Rose("ns"));
    }

    private static Fault BenchmarkGone(SeededRandom random)
    {
        int gone = random.Integer(0, 5);
        return new Fault(
            Sides.Of(Suite(random, 6, 5), Suite(random, 6, 5).Where(row => row / 5 != gone)),
            Lost($"Parse{gone}")
        );
    }

    private static Fault OneRunOfThree(SeededRandom random)
    {
        int broken = random.Integer(0, 2);
        Column[][] Side(double factor) =>
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(run =>
                        Requests(random, 200).Changed("elapsed", (value, _) => run == broken ? factor * value : value)
                    ),
            ];
        return new Fault(Sides.Of(Side(1), Side(20), "timeStamp"), Rose("elapsed"));
    }
}
