using System.Text.Json;
using Cloud.Experiments;

namespace Cloud.Core.Tests.Effects;

public class SizeTests
{
    private readonly Draws _draw = new(1000);

    public static TheoryData<string> Kinds => [.. RandomEffects.Kinds.Keys];

    [Fact]
    public void Two_plain_means_get_Welchs_interval()
    {
        // Student's sleep data, for which R's t.test gives -0.2054832 to 3.3654832.
        double[] extra =
        [
            0.7,
            -1.6,
            -0.2,
            -1.2,
            -0.1,
            3.4,
            3.7,
            0.8,
            0,
            2,
            1.9,
            0.8,
            1.1,
            0.1,
            -0.1,
            4.4,
            5.5,
            1.6,
            4.6,
            3.4,
        ];
        EffectResult result = Measure.One([.. extra.Select((_, i) => i < 10 ? 0d : 1)], extra);

        Assert.Equal(0.75, result.Before!.Value, 1e-9);
        Assert.Equal(2.33, result.After!.Value, 1e-9);
        Assert.Equal(-0.2054832, result.Low!.Value, 1e-6);
        Assert.Equal(3.3654832, result.High!.Value, 1e-6);
        Assert.Equal(ChangeVerdict.Unclear, result.Verdict);

        // t = 1.8608 on 18 degrees of freedom.
        Assert.Equal(0.3528, result.Robustness!.Value, 0.001);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Most_intervals_hold_the_truth(string kind)
    {
        // At 93%, fewer than 33 of 40 come up once in 170 runs.
        int held = Enumerable
            .Range(1000, 40)
            .Count(seed =>
            {
                KnownEffect known = RandomEffects.Kinds[kind](new SeededRandom(seed));
                EffectResult result = known.Measure();
                return result.Low <= known.Truth(result) && known.Truth(result) <= result.High;
            });
        Assert.InRange(held, 33, 40);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_order_of_the_rows_and_the_threads_change_nothing(string kind)
    {
        KnownEffect known = RandomEffects.Kinds[kind](new SeededRandom(1));
        int[] order = [.. Enumerable.Range(0, known.X.Count)];
        _draw.Random.Shuffle<int>(order);
        EffectOptions shuffled = known.Options with
        {
            Given = known.Options.Given?.Select(column => column.Take(order)).Reverse().ToArray(),
            Cluster = known.Options.Cluster?.Take(order),
            Time = known.Options.Time?.Take(order),
            Weight = known.Options.Weight?.Take(order),
            ThrottleLimit = 3,
        };

        EffectResult expected = known.Measure();
        EffectResult actual = Measure.All(known.X.Take(order), known.Y.Take(order), shuffled)[0];
        Assert.Equal((expected.Before, expected.Low, expected.High), (actual.Before, actual.Low, actual.High));
    }

    [Theory]
    [InlineData("product", "workers", "latency", "rate size", "Mean", -57, 2)]
    [InlineData("rare-timeouts", "x", "y", "", "Mean", 245, 53)]
    [InlineData("rare-timeouts", "x", "y", "", "Median", 10, 0.3)]
    [InlineData("panel-null", "x", "y", "person", "Mean", 0, 0.2)]
    public void The_samples_get_their_sizes(
        string file,
        string x,
        string y,
        string given,
        string statistic,
        double truth,
        double halfWidth
    )
    {
        var table = Table.Read(Repository.File($"tests/data/doubts/{file}.csv"));
        Column[] held = [.. given.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => table[name])];
        Measure
            .All(table[x], table[y], new() { Given = held, Statistics = [statistic] })[0]
            .AssertHolds(truth, halfWidth);
    }

    [Fact]
    public void An_arrow_has_the_size_that_is_measured_for_it_also_where_held_columns_interact()
    {
        var table = Table.Read(Repository.File("tests/data/doubts/product.csv"));
        Column[] given = [table["rate"], table["size"]];
        EffectResult measured = Measure.All(table["workers"], table["latency"], new() { Given = given })[0];

        InferenceResult arrow = CausalInference.Infer(table["workers"], table["latency"], new() { Given = given });
        InferenceResult screened = Screen.Run(table.Columns).Results.Single(link => link.Cause == "workers");

        Assert.Equal(
            (measured.Change, measured.Low, measured.High),
            (arrow.EffectSize, arrow.EffectLow, arrow.EffectHigh)
        );
        Assert.Equal(Trend.Falls, screened.Trend);
        Assert.InRange(-57, screened.EffectLow!.Value, screened.EffectHigh!.Value);
    }

    [Fact]
    public void Frequencies_equal_repeated_rows()
    {
        double[] group = [0, 0, 0, 0, 1, 1, 1, 1];
        double[] x = [0, 0, 1, 1, 0, 0, 1, 1];
        double[] y = [0, 1, 0, 1, 0, 1, 0, 1];
        double[] counts = [300, 500, 20, 90, 350, 20, 320, 0];
        double[] Repeated(double[] values) =>
            [.. values.SelectMany((value, i) => Enumerable.Repeat(value, (int)counts[i]))];

        EffectResult counted = Measure.One(x, y, new() { Given = [group.Named("g")], Frequency = counts.Named("n") });
        EffectResult written = Measure.One(Repeated(x), Repeated(y), new() { Given = [Repeated(group).Named("g")] });

        Assert.Equal(
            JsonSerializer.Serialize(written with { Warnings = [] }),
            JsonSerializer.Serialize(counted with { Warnings = [] })
        );
    }

    [Fact]
    public void Frequencies_too_large_to_write_out_still_narrow_the_interval()
    {
        EffectResult result = Measure.One(
            [0, 0, 1, 1],
            [0, 1, 0, 1],
            new() { Frequency = new[] { 9e9, 1e9, 8e9, 2e9 }.Named("n") }
        );
        Assert.Equal(20_000_000_000, result.RowCount);
        Assert.Equal(0.1, result.Change!.Value, 1e-9);
        Assert.Equal(1.96 * Math.Sqrt((0.09 + 0.16) / 1e10), result.High!.Value - 0.1, 1e-8);
    }

    [Fact]
    public void Text_levels_are_each_compared_with_the_commonest_on_all_the_rows()
    {
        double[] age = _draw.Normal();
        string[] plan = Array.ConvertAll(age, value => (value + _draw.Random.Normal(0, 1.5)) switch
            {
                < -1 => "basic",
                > 1.5 => "gold",
                _ => "usual",
            });
        double[] y =
        [
            .. age.Select((value, i) => (2 * value) + (plan[i] == "gold" ? 3 + value : 0) + _draw.Random.Normal()),
        ];

        IReadOnlyList<EffectResult> results = Measure.All(
            Column.FromValues("plan", plan),
            y.Named("y"),
            new() { Given = [age.Named("age")] }
        );

        Assert.Equal(
            [("usual", "basic"), ("usual", "gold")],
            results.Select(result => ((string)result.From!, (string)result.To!))
        );
        Assert.Equal(0, results[0].Change!.Value, 0.4);
        Assert.Equal(3, results[1].Change!.Value, 0.4);
        Assert.True(results[1].UnadjustedChange > 4.5);
    }

    [Fact]
    public void Two_words_give_the_share_of_the_rarer_and_no_event_is_no_certainty()
    {
        var arm = Column.FromValues("arm", Enumerable.Range(0, 240).Select(i => i < 200 ? "old" : "new"));
        var state = Column.FromValues("state", Enumerable.Range(0, 240).Select(i => i < 10 ? "timeout" : "served"));

        EffectResult result = Measure.All(arm, state)[0];

        Assert.Equal(("Share", "timeout", ChangeVerdict.Unclear), (result.Statistic, result.Category, result.Verdict));
        Assert.Equal(0.05, result.Before!.Value, 1e-9);
        Assert.Equal(0, result.After);
        Assert.InRange(result.High!.Value, 0.03, 0.05);
    }

    [Fact]
    public void Numbered_levels_get_an_effect_each_as_the_cluster_or_when_named()
    {
        double[] county = [.. Enumerable.Range(0, 1000).Select(i => (double)(i / 5))];
        double[] traits = _draw.Normal();
        double[] x = _draw.From(county, own => traits[(int)own]);
        double[] y = [.. x.Zip(county, (value, own) => value + (5 * traits[(int)own]) + _draw.Random.Normal())];
        Column counties = county.Named("county");
        var options = new EffectOptions
        {
            Given = [counties],
            From = 0,
            To = 1,
        };

        Measure.One(x, y, options with { Cluster = counties }).AssertHolds(1, 0.15);
        Measure.One(x, y, options with { Categorical = ["county"] }).AssertHolds(1, 0.15);
        Assert.True(Measure.One(x, y, options).Low > 1.5);
    }

    [Fact]
    public void A_lasting_change_keeps_its_size_over_time_and_a_counter_is_its_rate()
    {
        double[] time = [.. Enumerable.Range(0, 1000).Select(t => (double)t)];
        double[] deploy = Array.ConvertAll(time, t => t >= 600 ? 1d : 0);
        double[] rate = [.. _draw.Drift(0.8).Zip(deploy, (drift, on) => 100 + (10 * on) + drift)];
        double total = 0;

        Measure.One(deploy, rate, new() { Time = time.Named("t") }).AssertHolds(10, 1.2);
        Measure
            .One(deploy, Array.ConvertAll(rate, value => total += value), new() { Time = time.Named("t") })
            .AssertHolds(10, 1.2);
    }

    [Theory]
    [InlineData(1e-200, 0)]
    [InlineData(1e200, 0)]
    [InlineData(1, 1e9)]
    public void Units_and_offsets_only_rescale_the_result(double unit, double offset)
    {
        double[] w = _draw.Normal();
        double[] x = _draw.From(w, value => value);
        double[] y = [.. x.Zip(w, (a, b) => Math.Tanh(a) + b + _draw.Random.Normal())];
        double[] Moved(double[] values) => Array.ConvertAll(values, value => (value * unit) + offset);

        EffectResult plain = Measure.One(x, y, new() { Given = [w.Named("w")] });
        EffectResult moved = Measure.One(Moved(x), Moved(y), new() { Given = [Moved(w).Named("w")] });

        Assert.Equal(plain.Low!.Value, moved.Low!.Value / unit, 1e-4);
        Assert.Equal(plain.Robustness!.Value, moved.Robustness!.Value, 1e-4);
    }

    [Fact]
    public void Groups_share_the_chance_of_a_false_verdict_and_one_that_fails_stops_no_other()
    {
        var draw = new Draws(4000);
        double[] group = [.. Enumerable.Range(0, 4000).Select(i => i < 3 ? -1d : i % 100)];
        double[] x = draw.Of(() => draw.Random.Integer(0, 1));

        var analysis = EffectAnalysis.Run(
            x.Named("x"),
            draw.Normal().Named("y"),
            new() { GroupBy = group.Named("host") }
        );

        Assert.Equal(100, analysis.Results.Count);
        Assert.Contains(analysis.Results, result =>
            result.Summary.Contains("Among 100 comparisons, that could be chance")
        );
        Assert.All(analysis.Results, result => Assert.Equal(ChangeVerdict.Unclear, result.Verdict));
        Assert.Equal(
            ("-1", CloudError.TooFewRows),
            (Assert.Single(analysis.Failures).Key, analysis.Failures[0].Value.Error)
        );
    }

    [SkippableFact]
    public void Each_textbook_study_lies_in_its_interval_and_is_about_as_wide()
    {
        string folder = Path.GetDirectoryName(Repository.Data("studies"))!;
        Assert.All(TextbookEffect.All, study =>
        {
            (double change, double low, double high) = study.Measure(new PublicData(folder));
            Assert.InRange(change, study.Low, study.High);
            Assert.InRange((high - low) / (study.High - study.Low), 2 / 3.0, 1.5);
        });
    }
}
