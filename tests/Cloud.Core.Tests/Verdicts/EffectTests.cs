using Cloud.Core.Effects;
using Cloud.Core.Tests.Pairs;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Tests.Verdicts;

public class EffectTests
{
    private static readonly Dictionary<string, Func<SeededRandom, double>> Causes = new()
    {
        ["uniform"] = random => random.Uniform(-2, 2),
        ["normal"] = random => random.Normal(),
        ["skewed"] = random => Math.Exp(random.Normal()),
        ["levels"] = random => random.Integer(-2, 2),
        ["flag"] = random => random.Integer(0, 1),
        ["idle"] = random => Math.Max(0, random.Normal()),
    };

    private static readonly Dictionary<string, Func<double, double>> Shapes = new()
    {
        ["line"] = x => 3 * x,
        ["falling"] = x => 100 - (3 * x),
        ["cubic"] = x => x * x * x,
        ["growth"] = Math.Exp,
        ["saturating"] = x => 3 * Math.Tanh(2 * x),
        ["logarithm"] = x => 2 * Math.Log(x),
        ["step"] = x => x > 0.5 ? 4 : 0,
        ["late step"] = x => x > 1.4 ? 4 : 0,
        ["knee"] = x => 6 * Math.Max(0, x - 0.8),
        ["U"] = x => 2 * x * x,
        ["hook"] = x => (x + 0.7) * (x + 0.7),
        ["wave"] = x => 2 * Math.Sin(3 * x),
    };

    private readonly Draws _draw = new(1000);

    [Theory]
    [InlineData("uniform", "line", Trend.Rises)]
    [InlineData("normal", "falling", Trend.Falls)]
    [InlineData("normal", "cubic", Trend.Rises)]
    [InlineData("uniform", "growth", Trend.Rises)]
    [InlineData("normal", "saturating", Trend.Rises)]
    [InlineData("skewed", "logarithm", Trend.Rises)]
    [InlineData("skewed", "cubic", Trend.Rises)]
    [InlineData("uniform", "step", Trend.Rises)]
    [InlineData("uniform", "late step", Trend.Rises)]
    [InlineData("uniform", "knee", Trend.Rises)]
    [InlineData("levels", "growth", Trend.Rises)]
    [InlineData("flag", "falling", Trend.Falls)]
    [InlineData("idle", "saturating", Trend.Rises)]
    [InlineData("uniform", "U", Trend.Mixed)]
    [InlineData("normal", "U", Trend.Mixed)]
    [InlineData("levels", "U", Trend.Mixed)]
    [InlineData("uniform", "hook", Trend.Mixed)]
    [InlineData("uniform", "wave", Trend.Mixed)]
    public void The_trend_and_size_are_those_of_the_curve(string cause, string shape, Trend trend)
    {
        for (int seed = 1; seed <= 20; seed++)
        {
            var draw = new Draws(1000, seed);
            double[] x = draw.Of(() => Causes[cause](draw.Random));
            InferenceResult result = AsArrow(x, draw.From(x, Shapes[shape], noise: 0.5));

            double expected = Change(x, Shapes[shape]);
            Assert.Equal(trend, result.Trend);
            Assert.Equal(expected, result.EffectSize!.Value, 0.3 + (0.03 * Math.Abs(expected)));
        }
    }

    [Theory]
    [InlineData(40)]
    [InlineData(200)]
    [InlineData(30_000)]
    public void Noise_does_not_make_a_rising_curve_mixed(int rows)
    {
        for (int seed = 1; seed <= 50; seed++)
        {
            var draw = new Draws(rows, seed);
            double[] x = draw.Uniform();
            double Noise(double value) => (2.5 + value) * draw.Random.Normal(0, 0.3);
            double[] y = Array.ConvertAll(x, value => Shapes["saturating"](value) + Noise(value));
            Assert.Equal(Trend.Rises, AsArrow(x, y).Trend);
        }
    }

    [Theory]
    [MemberData(nameof(InvarianceTests.Methods), MemberType = typeof(InvarianceTests))]
    public void Both_methods_measure_the_effect_whichever_column_it_is(InferenceMethod method)
    {
        double[] x = _draw.Uniform();
        double[] y = _draw.From(x, value => -5 * value);
        InferenceOptions Only(Relation arrow) => new() { Method = method, Candidates = [arrow, Relation.Independent] };

        InferenceResult forward = Cases.Infer(x, y, Only(Relation.XCausesY));
        InferenceResult backward = Cases.Infer(y, x, Only(Relation.YCausesX));

        Assert.Equal(Trend.Falls, forward.Trend);
        Assert.Equal(Change(x, value => -5 * value), forward.EffectSize!.Value, 0.4);
        Assert.Equal((forward.Trend, forward.EffectSize), (backward.Trend, backward.EffectSize));
    }

    [Fact]
    public void A_sample_of_many_rows_is_the_same_in_any_order()
    {
        var draw = new Draws(40_000);
        double[] x = draw.Of(() => draw.Random.Integer(1, 25));
        double[] y = draw.From(x, Math.Sqrt);
        Assert.Equal(AsArrow(x, y).EffectSize, AsArrow([.. x.Reverse()], [.. y.Reverse()]).EffectSize);
        Assert.Equal(Change(x, Math.Sqrt), AsArrow(x, y).EffectSize!.Value, 0.3);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void The_size_is_in_the_units_of_the_effect(double unit)
    {
        double[] x = _draw.Uniform();
        double[] y = _draw.From(x, Shapes["cubic"]);
        double[] Scaled(double[] values) => Array.ConvertAll(values, value => value * unit);
        Assert.Equal(AsArrow(x, y).EffectSize!.Value, AsArrow(Scaled(x), Scaled(y)).EffectSize!.Value / unit, 1e-9);
    }

    [Fact]
    public void A_wild_value_leaves_the_trend_and_is_named_as_deciding_the_size()
    {
        double[] x = _draw.Uniform();
        double[] y = _draw.From(x, Shapes["line"]);
        y[Array.IndexOf(x, x.Order().ElementAt(899))] = -1e6;
        InferenceResult result = AsArrow(x, y);
        Assert.Equal(Trend.Rises, result.Trend);
        Assert.True(result.EffectSize < -1000, "The mean is not trimmed.");
        Assert.InRange(Change(x, Shapes["line"]), result.EffectLow!.Value, result.EffectHigh!.Value);
        Assert.Contains("1 far value of 'y' decides", Assert.Single(result.Warnings));
    }

    [Fact]
    public void What_has_no_meaning_is_null()
    {
        double[] x = _draw.Normal();
        InferenceResult independent = Cases.Infer(x, _draw.Normal());
        Assert.Equal((null, null, null), (independent.Trend, independent.EffectSize, independent.EffectSummary));

        var colour = Column.FromValues("colour", x.Select(value => value > 0 ? "red" : "blue"));
        InferenceResult unordered = CausalInference.Infer(
            colour,
            Column.FromNumbers("y", _draw.From(x, Shapes["line"]))
        );
        Assert.NotEqual(Relation.Independent, unordered.BestModel);
        Assert.Equal((null, null), (unordered.Trend, unordered.EffectSize));

        InferenceResult undecided = Cases.Infer(x, _draw.From(x, value => -value));
        Assert.Equal(
            (Relation.Undecided, Trend.Falls, null),
            (undecided.Verdict, undecided.Trend, undecided.EffectSize)
        );

        double[] rare = Array.ConvertAll(x, value => value > 1.8 ? 1.0 : 0);
        InferenceResult samePercentiles = AsArrow(rare, _draw.From(rare, Shapes["line"]));
        Assert.Equal((Trend.Rises, null), (samePercentiles.Trend, samePercentiles.EffectSize));
    }

    [Fact]
    public void The_sentence_has_units_and_speaks_of_chances()
    {
        var load = Column.FromValues("load", Enumerable.Range(0, 101).Select(i => $"{i}%"));
        var wait = Column.FromValues("wait", Enumerable.Range(0, 101).Select(i => $"{5000 - (20 * i)} ms"));
        var failed = Column.FromValues("failed", Enumerable.Range(0, 101).Select(i => i > 50));
        Assert.Equal("wait falls by 1,600 ms as load goes from 10 to 90%.", AsArrow(load, wait).EffectSummary);
        Assert.Equal(
            "The chance of failed rises by 100 percentage points as load goes from 10 to 90%.",
            AsArrow(load, failed).EffectSummary
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Given_turns_the_sign_of_Simpsons_paradox(bool isText)
    {
        double[] group = _draw.Of(() => _draw.Random.Integer(0, 3));
        double[] x = [.. group.Select(level => (3 * level) + _draw.Random.Uniform(-2, 2))];
        double[] y = [.. x.Zip(group, (value, level) => (12 * level) - (2 * value) + _draw.Random.Uniform(-1, 1))];
        Column given = isText
            ? Column.FromValues("g", group.Select(level => $"site {"abcd"[(int)level]}"))
            : Column.FromNumbers("g", group);

        InferenceResult result = Cases.Infer(
            x,
            y,
            new() { Given = [given], Candidates = [Relation.XCausesY, Relation.Independent] }
        );

        Assert.Equal(Trend.Falls, result.Trend);
        Assert.Equal(Change(x, value => -2 * value), result.EffectSize!.Value, 0.6);
    }

    [Fact]
    public void A_held_column_close_to_the_cause_does_not_make_a_curve_mixed()
    {
        for (int seed = 1; seed <= 30; seed++)
        {
            var draw = new Draws(500, seed);
            double[] z = draw.Normal();
            double[] x = draw.From(z, value => value, noise: 0.3);
            double[] y = [.. x.Zip(z, (a, b) => Shapes["saturating"](a) - (4 * b) + (b * b) + draw.Random.Normal())];
            Column[] columns = [Column.FromNumbers("x", x), Column.FromNumbers("y", y), Column.FromNumbers("z", z)];
            Assert.Equal(Trend.Rises, new LinkEffect(new EffectSample(columns[0], columns[1], [columns[2]])).Trend());
        }
    }

    [Fact]
    public void A_series_is_measured_at_its_lag_beside_its_own_past()
    {
        double[] x = _draw.Drift(0.8);
        double[] y = new double[x.Length];
        for (int t = 3; t < y.Length; t++)
        {
            y[t] = (0.7 * y[t - 1]) - (2 * x[t - 3]) + _draw.Random.Normal();
        }

        var time = Column.FromNumbers("t", Enumerable.Range(0, x.Length).Select(t => (double)t));
        InferenceResult result = Cases.Infer(y, x, new() { Time = time });
        InferenceResult screened = Screen
            .Run([Column.FromNumbers("x", x), Column.FromNumbers("y", y)], new() { Inference = new() { Time = time } })
            .Results.Single();

        foreach (InferenceResult found in new[] { result, screened })
        {
            Assert.Equal((3, Trend.Falls), (found.Lag, found.Trend));
            Assert.Equal(Change(x, value => -2 * value), found.EffectSize!.Value, 0.6);
        }
    }

    [Fact]
    public void A_screen_gives_direct_links_their_partial_effect_and_the_others_their_total()
    {
        double[] a = _draw.Uniform();
        double[] b = _draw.From(a, value => 2 * value);
        double[] c = [.. a.Zip(b, (u, v) => (6 * u) - v + _draw.Random.Uniform(-1, 1))];
        double[] d = _draw.From(c, value => -value);
        Column[] columns = [.. new[] { a, b, c, d }.Select((values, i) => Column.FromNumbers($"{"abcd"[i]}", values))];
        var options = new ScreenOptions
        {
            Tiers =
            [
                ["a"],
                ["b"],
                ["c"],
                ["d"],
            ],
        };

        IReadOnlyList<InferenceResult> results = Screen.Run(columns, options).Results;

        void AssertSlope(string cause, string effect, double[] values, double slope)
        {
            InferenceResult link = results.Single(result => result.Cause == cause && result.Effect == effect);
            Assert.Equal(slope > 0 ? Trend.Rises : Trend.Falls, link.Trend);
            Assert.InRange(link.EffectSize!.Value / Change(values, value => slope * value), 0.92, 1.08);
        }

        AssertSlope("a", "c", a, 6);
        AssertSlope("b", "c", b, -1);
        AssertSlope("a", "d", a, -4);
        AssertSlope("b", "d", b, 1);
    }

    private static double Change(double[] cause, Func<double, double> curve)
    {
        double[] sorted = [.. cause.Order()];
        return curve(sorted[^(1 + (cause.Length / 10))]) - curve(sorted[cause.Length / 10]);
    }

    private static InferenceResult AsArrow(double[] x, double[] y) =>
        AsArrow(Column.FromNumbers("x", x), Column.FromNumbers("y", y));

    /// <summary>The effect, had the verdict been that x drives y.</summary>
    private static InferenceResult AsArrow(Column x, Column y)
    {
        var arrow = new InferenceResult
        {
            Verdict = Relation.XCausesY,
            BestModel = Relation.XCausesY,
            Strength = 1,
        };
        var scheduler = new Scheduler(1, null, default);
        return arrow.WithEffect(Pair.Of(x, y, new(), scheduler), scheduler);
    }
}
