namespace Cloud.Core.Tests.Effects;

public class CommonSupportTests
{
    private static readonly string[] Everywhere = ["eu", "eu", "us", "ap"];
    private static readonly string[] WithoutAp = ["eu", "eu", "us"];
    private static readonly string[] Statistics = ["Mean", "Median", "P95", "P99"];

    private readonly SeededRandom _random = new(1);

    [Theory]
    [InlineData("old", 1.0)]
    [InlineData("new", 1.0)]
    [InlineData("old", 1.5)]
    [InlineData("new", 1.5)]
    public void A_category_of_one_side_is_left_out_and_named_and_the_rest_keep_their_change(
        string lacking,
        double factor
    )
    {
        // Both builds serve the same requests, so the factor is the true change of every statistic.
        Request[] old = Requests("old", Everywhere);
        Request[] rows =
        [
            .. old.Concat(old.Select(row => row with { Build = "new", Time = factor * row.Time }))
                .Where(row => row.Build != lacking || row.Region != "ap"),
        ];

        IReadOnlyList<EffectResult> results = Effects(rows, Statistics);

        IReadOnlyList<EffectResult> ofShared = Effects([.. rows.Where(row => row.Region != "ap")], Statistics);
        Assert.All(results.Zip(ofShared), pair =>
        {
            (EffectResult result, EffectResult shared) = pair;
            result.AssertHolds((factor - 1) * shared.Before!.Value, mostHalfWidth: 0.3 * shared.After!.Value);
            Assert.Equal(shared.Before.Value, result.Before!.Value, 0.05 * shared.Before.Value);
            Assert.Equal(factor == 1 ? ChangeVerdict.Unclear : ChangeVerdict.Higher, result.Verdict);
            Assert.Equal((9000, 1500), (result.RowCount, result.DroppedRowCount));
            Assert.Contains(
                $"The two sides do not overlap in 'region': few rows or none have 'ap' where 'build' is {lacking}. "
                    + "So 1,500 of 10,500 rows were left out, and a change among them would not show.",
                result.Warnings
            );
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public void A_few_strays_stand_for_their_category_in_a_mean_but_not_in_a_percentile(int strays)
    {
        Request[] rows =
        [
            .. Requests("old", Everywhere),
            .. Requests("new", WithoutAp),
            .. Requests("new", ["ap"], count: strays),
        ];

        IReadOnlyList<EffectResult> results = Effects(rows, "Mean", "P95");

        Assert.Equal([0, 1500 + strays], results.Select(result => result.DroppedRowCount));
        results[1].AssertHolds(0, mostHalfWidth: 0.15 * results[1].Before!.Value);
    }

    [Fact]
    public void The_unadjusted_change_still_shows_a_new_slow_category()
    {
        Request[] rows = [.. Requests("old", WithoutAp), .. Requests("new", Everywhere)];
        double MeanOf(string build) => rows.Where(row => row.Build == build).Average(row => row.Time);

        EffectResult result = Effects(rows, "Mean")[0];

        Assert.Equal(MeanOf("new") - MeanOf("old"), result.UnadjustedChange!.Value, 1e-6);
        Assert.Contains("Unadjusted, it rises", result.Summary);
    }

    [Fact]
    public void Each_level_of_a_text_X_is_compared_on_what_it_shares_with_the_first()
    {
        Request[] rows = [.. Requests("old", Everywhere), .. Requests("b", WithoutAp), .. Requests("c", Everywhere)];

        IReadOnlyList<EffectResult> results = Effects(rows, "P95");

        Assert.Equal([3000, 0], results.Select(result => result.DroppedRowCount));
        Assert.All(results, result => result.AssertHolds(0, mostHalfWidth: 0.2 * result.Before!.Value));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void A_flag_or_a_few_numbers_are_categories_and_frequencies_count(int levels)
    {
        // Each tier adds 10, and X adds 1. The top tier occurs only where X is 0.
        (double X, double Tier, double Noise)[] kinds =
        [
            .. from x in Enumerable.Range(0, 2)
            from tier in Enumerable.Range(0, levels - x)
            from noise in new[] { -1d, 1 }
            select ((double)x, (double)tier, noise),
        ];
        var options = new EffectOptions
        {
            Given = [kinds.Select(kind => kind.Tier).Named("tier")],
            Frequency = kinds.Select(_ => 100d).Named("n"),
        };

        EffectResult result = Measure.One(
            [.. kinds.Select(kind => kind.X)],
            [.. kinds.Select(kind => kind.X + (10 * kind.Tier) + kind.Noise)],
            options
        );

        Assert.Equal(200, result.DroppedRowCount);
        Assert.Equal(5 * (levels - 2), result.Before!.Value, 0.05);
        Assert.Equal(1, result.Change!.Value, 0.05);
    }

    [Fact]
    public void The_order_of_the_rows_does_not_matter()
    {
        Request[] rows = [.. Requests("old", Everywhere), .. Requests("new", WithoutAp)];
        EffectResult forward = Effects(rows, "P95")[0];
        _random.Shuffle<Request>(rows);
        EffectResult shuffled = Effects(rows, "P95")[0];
        Assert.Equal((forward.Change, forward.Low, forward.High), (shuffled.Change, shuffled.Low, shuffled.High));
    }

    [Theory]
    [InlineData("Mean")]
    [InlineData("P95")]
    public void Sides_with_no_category_in_common_are_refused(string statistic)
    {
        Request[] rows = [.. Requests("old", WithoutAp), .. Requests("new", ["ap"])];
        CloudException error = Cases.AssertFails(CloudError.NoOverlap, () => Effects(rows, statistic));
        Assert.StartsWith("'region' determines 'build'", error.Text);
    }

    [Fact]
    public void Too_few_shared_rows_are_refused_with_the_reason()
    {
        Request[] rows =
        [
            .. Requests("old", ["eu"], count: 50),
            .. Requests("old", ["ap"], count: 100),
            .. Requests("new", ["eu"]),
        ];
        CloudException error = Cases.AssertFails(CloudError.TooFewRows, () => Effects(rows, "P95"));
        Assert.Contains("100 of 6,150 rows were left out", error.Text);
    }

    [Fact]
    public void Shared_rows_that_all_have_one_outcome_show_no_change()
    {
        Request[] rows = [.. Requests("old", Everywhere), .. Requests("new", WithoutAp)];
        rows = Array.ConvertAll(rows, row => row.Region == "ap" ? row : row with { Time = 7 });
        Assert.All(Effects(rows, "Mean", "P95"), result => Assert.Equal((7, 0), (result.Before, result.Change)));
    }

    [Theory]
    [InlineData(10, 10)]
    [InlineData(200, 1)]
    public void A_panel_keeps_the_units_that_never_switch_as_controls(int units, int rowsPerCell)
    {
        const int Times = 8;
        int[] cells = [.. Enumerable.Range(0, units * Times * rowsPerCell).Select(row => row / rowsPerCell)];
        double[] unit = Array.ConvertAll(cells, cell => (double)(cell / Times));
        double[] time = Array.ConvertAll(cells, cell => (double)(cell % Times));
        double[] x = [.. unit.Zip(time, (own, t) => own < units / 2 && t >= Times / 2 ? 1d : 0)];
        double[] y = [.. x.Select((flag, row) => (2 * flag) + (unit[row] % 3) + time[row] + _random.Normal())];

        EffectResult result = Measure.One(
            x,
            y,
            new() { Given = [unit.Named("unit"), time.Named("t")], Categorical = ["unit"] }
        );

        result.AssertHolds(2, mostHalfWidth: 1.5);
        Assert.Equal(0, result.DroppedRowCount);
        Assert.Contains(result.Warnings, warning => warning.Contains("do not overlap in 'unit'"));
    }

    [Fact]
    public void A_range_of_numbers_that_one_side_lacks_is_named_for_a_tail()
    {
        Request[] rows = [.. Requests("old", Everywhere), .. Requests("new", Everywhere).Where(row => row.Size < 20)];
        Assert.Equal(
            [false, true],
            Effects(rows, "Median", "P99")
                .Select(result => result.Warnings.Any(warning => warning.Contains("overlap too little")))
        );
    }

    private static IReadOnlyList<EffectResult> Effects(Request[] rows, params string[] statistics) =>
        Measure.All(
            Column.FromValues("build", rows.Select(row => row.Build)),
            rows.Select(row => row.Time).Named("ms"),
            new()
            {
                From = "old",
                Given =
                [
                    Column.FromValues("region", rows.Select(row => row.Region)),
                    rows.Select(row => row.Size).Named("size"),
                ],
                Statistics = statistics,
            }
        );

    /// <summary>The regions take turns, and 'ap' is by far the slowest.</summary>
    private Request[] Requests(string build, string[] regions, int count = 6000)
    {
        Request Draw(string region)
        {
            double size = Math.Exp(_random.Normal(2, 1));
            double perSize = region switch
            {
                "eu" => 20,
                "us" => 28,
                _ => 60,
            };
            return new Request(build, region, size, (200 + (size * perSize)) * Math.Exp(_random.Normal(0, 0.2)));
        }

        return [.. Enumerable.Range(0, count).Select(row => Draw(regions[row % regions.Length]))];
    }

    private sealed record Request(string Build, string Region, double Size, double Time);
}
