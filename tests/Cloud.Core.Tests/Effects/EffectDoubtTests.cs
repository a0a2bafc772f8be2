namespace Cloud.Core.Tests.Effects;

public class EffectDoubtTests
{
    private readonly Draws _draw = new(1000);

    [Fact]
    public void Clean_tables_get_no_warning()
    {
        for (int seed = 1; seed <= 20; seed++)
        {
            var draw = new Draws(500, seed);
            double[] w = draw.Normal();
            double[] x = Array.ConvertAll(draw.From(w, value => 0.5 * value), value =>
                value > (seed % 2 == 0 ? 0 : 1.8) ? 1d : 0
            );
            double[] y = [.. x.Zip(w, (flag, value) => (2 * flag) + value + draw.Random.Normal())];
            Assert.Empty(Measure.One(x, y, new() { Given = [w.Named("w")] }).Warnings);
        }
    }

    [Fact]
    public void A_reversed_sign_is_named_and_the_sentence_gives_both_sizes()
    {
        double[] load = _draw.Normal();
        double[] x = Array.ConvertAll(_draw.From(load, value => -value), value => value > 0 ? 1d : 0);
        double[] y = [.. x.Zip(load, (flag, value) => 100 + (10 * flag) + (30 * value) + _draw.Random.Normal())];

        EffectResult result = Measure.One(x, y, new() { Given = [load.Named("load")] });

        Assert.Contains("Holding 'load' fixed reverses the sign", Assert.Single(result.Warnings));
        Assert.Matches(
            @"^y rises by [\d.]+ \([\d.]+ to [\d.]+\), or [\d.]+%, as x goes from 0 to 1, with load held fixed\. Unadjusted, it falls by [\d.]+\.$",
            result.Summary
        );
        Assert.Equal(Measure.One(x, y).Change!.Value, result.UnadjustedChange!.Value, 1e-9);
    }

    [Fact]
    public void Sides_that_hardly_overlap_are_named()
    {
        double[] x = Flags();
        double[] w = _draw.From(x, flag => 4 * flag);
        EffectResult result = Measure.One(x, _draw.From(w, value => value), new() { Given = [w.Named("w")] });
        Assert.Contains(result.Warnings, warning => warning.Contains("hardly overlap in 'w'"));
        Assert.InRange(0, result.Low!.Value, result.High!.Value);
    }

    [Fact]
    public void Far_values_are_named_for_the_mean_alone_and_a_rare_flags_own_rows_are_not_far()
    {
        double[] x = Flags();
        double[] y = [.. x.Select((flag, i) => flag == 1 && i % 100 == 0 ? 30_000 : 100 + _draw.Random.Normal())];
        double[] rare = [.. x.Select((_, i) => i % 100 == 0 ? 1d : 0)];

        Assert.Contains("-Statistic Median", Assert.Single(Measure.One(x, y).Warnings));
        Assert.Empty(Measure.One(x, y, new() { Statistics = ["Median"] }).Warnings);
        Assert.Empty(Measure.One(rare, _draw.From(rare, flag => 1000 * flag)).Warnings);
    }

    [Fact]
    public void Rows_that_follow_on_are_named_unless_the_flag_is_random_or_the_table_is_only_sorted()
    {
        double[] deploy = [.. Enumerable.Range(0, 1000).Select(t => t < 500 ? 0d : 1)];
        double[] drift = _draw.Drift(0.7);
        double[] noise = _draw.Normal();

        Assert.Contains("-Time", Assert.Single(Measure.One(deploy, drift).Warnings));
        Assert.Empty(Measure.One(Flags(), drift).Warnings);
        Assert.Empty(Measure.One(deploy, [.. noise[..500].Order(), .. noise[500..].Order()]).Warnings);
    }

    [Fact]
    public void A_level_with_one_row_is_missing_beside_the_others()
    {
        var plan = Column.FromValues(
            "plan",
            Enumerable
                .Range(0, 1000)
                .Select(i =>
                    i == 0 ? "c"
                    : i % 3 == 0 ? "b"
                    : "a"
                )
        );
        IReadOnlyList<EffectResult> results = Measure.All(plan, _draw.Normal().Named("y"));
        Assert.NotNull(results[0].Change);
        Assert.Equal((ChangeVerdict.Missing, null), (results[1].Verdict, results[1].Change));
        Assert.Contains(results[1].Warnings, warning => warning.Contains("'plan' = 'c'"));
    }

    [Fact]
    public void Between_tested_doses_the_curve_is_straight_and_the_gap_is_named()
    {
        double[] sizes = [0, 1, 10, 100, 1000];
        double[] x = _draw.Of(() => sizes[_draw.Random.Integer(0, 4)]);
        double[] y = _draw.From(x, size => 100 - (10 * Math.Log(1 + size)));

        EffectResult result = Measure.One(x, y, new() { From = 100, To = 550 });

        Assert.Equal(-5 * Math.Log(1001 / 101.0), result.Change!.Value, 0.3);
        Assert.Contains("No row has 'x' near 550", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_small_side_that_lacks_the_rare_large_values_is_no_proof_of_a_fall()
    {
        double[] x = [.. Enumerable.Range(0, 1000).Select(i => i < 30 ? 1d : 0)];
        double[] revenue = [.. x.Select((flag, i) => flag == 0 && i % 25 == 0 ? _draw.Random.Uniform(10, 50) : 0)];
        Assert.Equal(ChangeVerdict.Unclear, Measure.One(x, revenue).Verdict);
    }

    [Fact]
    public void Numbers_that_are_codes_give_no_false_effect_without_a_word()
    {
        var draw = new Draws(6000);
        double[] traits = draw.Normal();
        double[] store = draw.Of(() => draw.Random.Integer(0, 599));
        double[] x = Array.ConvertAll(draw.From(store, own => traits[(int)own]), value => value > 0 ? 1d : 0);
        double[] y = draw.From(store, own => 5 * traits[(int)own]);

        EffectResult result = Measure.One(x, y, new() { Given = [store.Named("store")] });

        Assert.Contains(result.Warnings, warning => warning.Contains("-Categorical 'store'"));
    }

    [Fact]
    public void A_count_along_which_the_effect_grows_is_not_taken_for_codes()
    {
        double[] queue = _draw.Of(() => _draw.Random.Integer(0, 19));
        double[] x = Flags();
        double[] y = [.. x.Zip(queue, (flag, length) => ((1 + flag) * (10 + length)) + _draw.Random.Normal())];

        EffectResult result = Measure.One(x, y, new() { Given = [queue.Named("queue")] });

        Assert.Equal(10 + queue.Average(), result.Change!.Value, 0.2);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_staggered_switch_is_named_and_a_percentile_of_tiny_levels_refused()
    {
        double[] unit = [.. Enumerable.Range(0, 1000).Select(i => (double)(i / 10))];
        double[] time = [.. Enumerable.Range(0, 1000).Select(i => (double)(i % 10))];
        double[] x = [.. unit.Zip(time, (own, t) => t > own % 8 ? 1d : 0)];
        var options = new EffectOptions { Given = [unit.Named("unit"), time.Named("t")], Categorical = ["unit"] };

        Assert.Contains(Measure.One(x, _draw.Normal(), options).Warnings, warning =>
            warning.Contains("serve as controls")
        );
        Cases.AssertFails(CloudError.TooFewRows, () =>
            Measure.One(x, _draw.Normal(), options with { Statistics = ["P95"] })
        );
    }

    [Fact]
    public void Rows_lost_on_one_side_dominant_weights_and_a_counter_are_named()
    {
        double[] x = [.. Enumerable.Range(0, 1000).Select(i => i < 500 ? 0d : 1)];
        double[] y = _draw.Normal();
        double[] timedOut = [.. y.Select((value, i) => x[i] == 1 && value > 1 ? double.NaN : value)];
        double[] weights = [.. x.Select((_, i) => i % 500 == 0 ? 1e5 : 1)];
        double total = 0;

        Assert.Contains("no usable value in 0% of the rows", Assert.Single(Measure.One(x, timedOut).Warnings));
        Assert.Contains("count as 2", Measure.One(x, y, new() { Weight = weights.Named("w") }).Warnings[0]);
        Assert.Contains(
            "-Time",
            Assert.Single(Measure.One(x, Array.ConvertAll(y, value => total += 10 + value)).Warnings)
        );
    }

    [Fact]
    public void A_value_in_another_unit_is_converted()
    {
        var wait = Column.FromValues("wait", Enumerable.Range(0, 1000).Select(i => $"{3 * i} ms"));
        EffectResult result = Measure.All(wait, _draw.Normal().Named("y"), new() { From = "500 ms", To = "2.5s" })[0];
        Assert.Equal((500d, 2500d), (result.From, result.To));
    }

    [Fact]
    public void An_X_that_the_given_columns_determine_is_refused()
    {
        double[] w = _draw.Normal();
        double[] host = [.. w.Select((_, i) => (double)(i % 200))];
        void AssertRefused(double[] x, Column given) =>
            Cases.AssertFails(CloudError.NoOverlap, () => Measure.One(x, _draw.Normal(), new() { Given = [given] }));

        AssertRefused(Array.ConvertAll(w, value => (2 * value) + 1), w.Named("w"));
        AssertRefused(Array.ConvertAll(w, value => value * value), w.Named("w"));
        AssertRefused(Array.ConvertAll(w, value => value > 0.3 ? 1d : 0), w.Named("w"));
        AssertRefused(Array.ConvertAll(host, own => own % 2), Column.FromValues("host", host.Select(own => $"h{own}")));
        AssertRefused(
            Array.ConvertAll(host, own => own % 2),
            Column.FromValues("rack", host.Select(own => $"r{own % 4}"))
        );
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        double[] flag = Flags();
        double[] dose = _draw.Uniform();
        double[] y = _draw.Normal();
        void AssertRefused(CloudError error, string words, double[] x, EffectOptions options) =>
            Assert.Contains(words, Cases.AssertFails(error, () => Measure.One(x, y, options)).Text);

        AssertRefused(
            CloudError.ConstantColumn,
            "one cluster",
            flag,
            new() { Cluster = _draw.Of(() => 7).Named("site") }
        );
        AssertRefused(CloudError.TooFewRows, "one cluster", flag, new() { Cluster = flag.Named("site") });
        AssertRefused(CloudError.InvalidOption, "-1", flag, new() { Frequency = _draw.Of(() => -1).Named("n") });
        AssertRefused(CloudError.InvalidOption, "-Weight", flag, new() { Weight = dose.Named("w") });
        AssertRefused(CloudError.InvalidOption, "does not occur", flag, new() { To = 2 });
        AssertRefused(CloudError.InvalidOption, "does not extrapolate", dose, new() { To = 4 });
        AssertRefused(CloudError.InvalidOption, "no value of 'x'", dose, new() { From = "low" });
        AssertRefused(CloudError.InvalidOption, "the same value", dose, new() { From = 1, To = "1.0" });
        AssertRefused(CloudError.InvalidOption, "-Categorical 'z'", dose, new() { Categorical = ["z"] });
        AssertRefused(CloudError.TooFewRows, "P99.9", flag, new() { Statistics = ["P99.9"] });
        AssertRefused(CloudError.LengthMismatch, "'w'", flag, new() { Given = [dose[1..].Named("w")] });

        var colour = Column.FromValues(
            "colour",
            dose.Select(value =>
                value < -1 ? "red"
                : value < 1 ? "green"
                : "blue"
            )
        );
        Cases.AssertFails(CloudError.NotNumeric, () => Measure.All(flag.Named("x"), colour));
        Cases.AssertFails(CloudError.InvalidOption, () => Measure.All(colour, y.Named("y"), new() { From = "pink" }));
        Cases.AssertFails(CloudError.InvalidOption, () => Measure.One(dose, flag, new() { Statistics = ["Median"] }));
    }

    private double[] Flags() => _draw.Of(() => _draw.Random.Integer(0, 1));
}
