using Cloud.Core.Comparisons;
using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public class HistoryTests
{
    private const int Builds = 200;

    private static readonly ComparisonOptions Options = new() { Time = "build", ThrottleLimit = 1 };

    private readonly SeededRandom _random = new(1);

    [Fact]
    public void EachStepHasItsPlaceLabelSizeAndBits()
    {
        Column metric = Noisy(build => build is >= 60 and < 140 ? 120 : 100);
        RunComparison found = Search(
            Options with
            {
                Label = "commit",
            },
            metric,
            Texts("commit", Builds, build => $"c{build}")
        );

        Assert.Equal(
            [(60.0, 139.0, "c60"), (140.0, 199.0, "c140")],
            found.Steps.Select(step => (step.Onset, step.End, step.Result.Label!))
        );
        Assert.All(found.Steps, step => Assert.True(step.Bits > 10));
        Assert.InRange(20, found.Results[0].Low!.Value, found.Results[0].High!.Value);
        Assert.Equal([ChangeVerdict.Higher, ChangeVerdict.Lower], found.Results.Select(result => result.Verdict));
    }

    [Fact]
    public void OnlyStepsOfTheMinimumInTheWorseDirectionFail()
    {
        Column metric = Noisy(build =>
            build switch
            {
                < 50 => 100,
                < 100 => 104,
                < 150 => 130,
                _ => 100,
            }
        );
        RunComparison found = Search(Options with { MinimumChange = 0.1, Worse = ChangeDirection.Higher }, metric);
        Assert.Equal([(100.0, true), (150.0, false)], found.Steps.Select(step => (step.Onset, step.Result.IsWorse)));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(80, 1)]
    [InlineData(80, 2)]
    [InlineData(Builds - 1, 1)]
    public void OutliersAreNoStep(int first, int count)
    {
        Column metric = Noisy(build => build >= first && build < first + count ? 1e6 : 100);
        ComparisonResult only = Assert.Single(Search(Options with { MinimumChange = 0.05 }, metric).Results);
        Assert.Equal((ChangeVerdict.Same, null), (only.Verdict, only.Onset));
    }

    [Fact]
    public void TwoOutliersAmongTheLastThreeBuildsAreNoStep() =>
        AssertOnsets([], () => Noisy(build => build is Builds - 3 or Builds - 1 ? 140 : 100));

    [Theory]
    [InlineData(98, 50)]
    [InlineData(101, -50)]
    public void AnOutlierBesideAStepDoesNotTakeTheBlame(int outlier, double size) =>
        AssertOnsets([100], () => Noisy(build => (build < 100 ? 100 : 110) + (build == outlier ? size : 0)));

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void TwoNearStepsAreToldApart(int distance) =>
        AssertOnsets([100, 100 + distance], () =>
            Noisy(build => 100 + (build >= 100 ? 20 : 0) + (build >= 100 + distance ? 20 : 0))
        );

    [Fact]
    public void TheNoiseOfAHighLevelHidesNoStepOfALowOne()
    {
        static double Level(int build) =>
            build switch
            {
                < 120 => 1000,
                < 160 => 10,
                _ => 12,
            };
        Column metric = Numbers("ms", Builds, build => Level(build) * _random.Normal(1, 0.02));
        HistoryStep[] steps = Search(Options, metric).Steps;
        Assert.Equal([120, 160], steps.Select(step => step.Onset));
        Assert.InRange(steps[1].Result.Low!.Value, 1.5, 2);
        Assert.InRange(steps[1].Result.High!.Value, 2, 2.5);
    }

    [Theory]
    [InlineData("build", null)]
    [InlineData("night", "commit")]
    public void ASizeThatOnlyGrowsIsNoCounter(string time, string? label)
    {
        double size = 50_000;
        Column[] table =
        [
            Numbers(time, Builds, build => build),
            Numbers("bytes", Builds, build => size += build == 120 ? 5000 : _random.Integer(0, 20)),
            Texts("commit", Builds, build => $"c{build}"),
        ];
        RunComparison found = RunComparison.Run(
            table,
            Options with
            {
                Time = time,
                Label = label,
                MinimumChange = 0.05,
            }
        );
        HistoryStep step = Assert.Single(found.Steps);
        Assert.Equal(120, step.Onset);
        Assert.InRange(step.Result.Change!.Value, 4950, 5050);
    }

    [Fact]
    public void CommitsThatShareATimeAreAllNamed()
    {
        Column[] table =
        [
            Numbers("build", Builds, row => row / 2),
            Noisy(row => row < 120 ? 100 : 120),
            Texts("commit", Builds, row => $"c{row}"),
        ];
        HistoryStep step = Assert.Single(RunComparison.Run(table, Options with { Label = "commit" }).Steps);
        Assert.Matches("c120.+c121", Assert.Single(step.Result.Warnings));
    }

    [Fact]
    public void ACurvedDriftRunsFromItsFirstValuesToItsLast()
    {
        ComparisonResult drift = Assert.Single(Search(Options, Noisy(build => 100 * Math.Pow(1.01, build))).Results);
        Assert.Equal("Drift", drift.Statistic);
        Assert.InRange(drift.Before!.Value, 95, 105);
        Assert.InRange(drift.After!.Value, 700, 750);
    }

    [Fact]
    public void ADriftIsCalledThatAndPasses()
    {
        RunComparison found = Search(Options, Noisy(build => 100 + (0.1 * build)));
        ComparisonResult drift = Assert.Single(found.Results);
        Assert.Equal(("Drift", ChangeVerdict.Higher, false), (drift.Statistic, drift.Verdict, drift.IsWorse));
        Assert.Empty(found.Steps);
    }

    [Fact]
    public void AChangeOfSlopeIsCalledThat()
    {
        HistoryStep bend = Assert.Single(Search(Options, Noisy(build => 100 + (0.5 * Math.Max(0, build - 120)))).Steps);
        Assert.Equal("Slope", bend.Result.Statistic);
        Assert.InRange(bend.Onset, 115, 125);
    }

    [Fact]
    public void AStepThatTakesAFewBuildsIsOneStep() =>
        Assert.Equal(
            100,
            Assert.Single(Search(Options, Noisy(build => 100 + (10 * Math.Clamp(build - 99, 0, 6)))).Steps).Onset
        );

    [Theory]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(12)]
    public void ASteepRampIsNoStaircase(int length) =>
        AssertOnsets([100], () => Noisy(build => 100 + (20 * Math.Clamp(build - 99, 0, length))));

    [Fact]
    public void AnExactCountStepsByOne() =>
        Assert.Equal(
            70,
            Assert.Single(Search(Options, Numbers("replicas", Builds, build => build < 70 ? 5 : 6)).Steps).Onset
        );

    [Fact]
    public void WalksWavesConstantsAndCountersPass()
    {
        (double walk, double total) = (0, 0);
        RunComparison found = Search(
            Options,
            Numbers("walk", Builds, _ => walk += _random.Normal()),
            Numbers("sent_total", Builds, _ => total += _random.Normal(100, 5)),
            Numbers("constant", Builds, _ => 7),
            Noisy(build => 100 + (20 * Math.Sin(build / 9.0)))
        );
        Assert.Equal(4, found.Results.Count);
        Assert.DoesNotContain(found.Results, result => result.IsWorse);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(15)]
    public void ANightlyJobIsNoStepAndHidesNone(double rise)
    {
        const int Hours = 24 * 14;
        Column load = Numbers("load", Hours, hour =>
            _random.Normal(hour % 24 < 5 ? 80 : 50) + (hour >= 204 ? rise : 0)
        );
        HistoryStep[] steps = RunComparison
            .Run([Clock(Hours, seconds: 3600), load], Options with { Time = Time })
            .Steps;
        Assert.Equal(rise == 0 ? [] : [Clock(Hours, seconds: 3600)[204]], steps.Select(step => step.Result.Onset));
    }

    [Fact]
    public void AMetricThatStopsIsMissingButOneThatStartsLateIsNot()
    {
        Column late = Numbers("late", Builds, build => build < 90 ? double.NaN : _random.Normal(100));
        HistoryStep stop = Assert.Single(Search(Options, Noisy(build => build < 150 ? 100 : double.NaN), late).Steps);
        Assert.Equal(("ms", 150.0, ChangeVerdict.Missing), (stop.Column, stop.Onset, stop.Result.Verdict));
    }

    [Fact]
    public void GroupsAreSearchedApartAndMissedWhenGone()
    {
        Column[] hosts = Hosts(_random)
            .Changed("latency", (value, row) => row % 3 == 1 && row >= 120 ? 2 * value : value);
        RunComparison found = RunComparison.Run(
            hosts.Where(row => row % 3 != 2 || row < 210),
            Options with
            {
                Time = Time,
            }
        );
        Assert.Equal(
            [("web1", ChangeVerdict.Higher), ("web2", ChangeVerdict.Missing)],
            found.Steps.Select(step => (step.Group!, step.Result.Verdict))
        );
    }

    [Fact]
    public void ABurstOfFailuresFailsThoughItEnded()
    {
        Column[] requests = Requests(_random);
        ComparisonOptions options = Options with { Time = "timeStamp" };
        Assert.Empty(RunComparison.Run(requests, options).Steps);

        Column[] broken = requests.Changed("success", (value, row) => row is >= 300 and < 320 ? 0 : value);
        HistoryStep first = RunComparison.Run(broken, options).Steps[0];
        Assert.Equal(("success", requests[0].Values[300], true), (first.Column, first.Onset, first.Result.IsWorse));
    }

    [Fact]
    public void TheOrderOfRowsAndTheThreadsChangeNothing()
    {
        const int Rows = 3 * Builds;
        Column[] table =
        [
            Numbers("build", Rows, row => row / 3),
            Numbers("ms", Rows, row => row % 17 == 0 ? double.NaN : _random.Normal(row < 240 ? 100 : 110)),
            Texts("commit", Rows, row => $"c{row}"),
        ];
        int[] order = [.. Enumerable.Range(0, Rows)];
        _random.Shuffle(order.AsSpan());
        (string, double?, double?)[] Found(IEnumerable<Column> columns, int threads) =>
            [
                .. RunComparison
                    .Run(columns, Options with { Label = "commit", Statistics = ["Mean"], ThrottleLimit = threads })
                    .Results.Select(result => (result.Summary, result.Low, result.High)),
            ];

        Assert.Contains("at build 80 (c240)", Assert.Single(Found(table, threads: 1)).Item1, StringComparison.Ordinal);
        Assert.Equal(Found(table, threads: 1), Found(table.Select(column => column.Take(order)), threads: 4));
    }

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1e100)]
    public void TheUnitDoesNotMatter(double unit)
    {
        Column metric = Noisy(build => build < 70 ? 100 : 110).Changed((value, _) => unit * value);
        Assert.Equal(70, Assert.Single(Search(Options, metric).Steps).Onset);
    }

    [Fact]
    public void UntilEndsTheHistory() =>
        Assert.Empty(Search(Options with { Until = 59 }, Noisy(build => build < 60 ? 100 : 120)).Steps);

    [Fact]
    public void ShortAndRaggedHistoriesGiveFiniteNumbersOrSayTheyAreTooShort()
    {
        for (int trial = 0; trial < 400; trial++)
        {
            int rows = _random.Integer(2, 40);
            double level = 0;
            double Next(int row) =>
                _random.Integer(0, 9) switch
                {
                    0 => double.NaN,
                    1 or 2 => level = _random.Integer(0, 3) * 50,
                    _ => level + (trial % 2 * _random.Normal()),
                };
            try
            {
                RunComparison found = RunComparison.Run(
                    [Numbers("build", rows, row => row), Numbers("ms", rows, Next)],
                    Options
                );
                Assert.All(found.Results, result =>
                    Assert.True(double.IsFinite(result.High - result.Low ?? 0), result.Summary)
                );
            }
            catch (CloudException error)
            {
                Assert.Equal(CloudError.TooFewRows, error.Error);
            }
        }
    }

    private static RunComparison Search(ComparisonOptions options, params Column[] columns) =>
        RunComparison.Run([Numbers("build", Builds, build => build), .. columns], options);

    /// <summary>On several draws of the noise, since a wrong search is right on some.</summary>
    private static void AssertOnsets(double[] expected, Func<Column> draw)
    {
        for (int trial = 0; trial < 20; trial++)
        {
            Assert.Equal(expected, Search(Options, draw()).Steps.Select(step => step.Onset));
        }
    }

    private Column Noisy(Func<int, double> level) => Numbers("ms", Builds, build => _random.Normal(level(build)));
}
