using Cloud.Core.Tests;

namespace Cloud.Core.Tests.Pairs;

public class VerdictTests
{
    private readonly Draws _draw = new(1000);

    [Theory]
    [InlineData("additive")]
    [InlineData("growing noise")]
    [InlineData("outliers")]
    [InlineData("rounded")]
    [InlineData("zeros")]
    [InlineData("counts")]
    [InlineData("binary")]
    public void Finds_the_arrow(string mechanism)
    {
        double[] x = _draw.Uniform();
        SeededRandom random = _draw.Random;
        double[] y = Array.ConvertAll(
            x,
            mechanism switch
            {
                "additive" => value => (value * value * value) + random.Normal(),
                "growing noise" => value => Math.Tanh(2 * value) + ((2.2 + value) * random.Normal(0, 0.15)),
                "outliers" => value => value + (0.2 * random.Normal() / random.Normal()),
                "rounded" => value => Math.Round(4 * ((value * value) + value + random.Normal())),
                "zeros" => value => random.Uniform() < 0.6 ? 0 : 10 + (value * value) + value + random.Normal(0, 0.5),
                "counts" => value =>
                    Enumerable.Range(0, 40).Count(_ => random.Uniform() < 0.02 + (0.05 * value * value)),
                _ => (Converter<double, double>)(
                    value => random.Uniform() < 0.5 + (0.45 * Math.Sin(3 * value)) ? 1 : 0
                ),
            }
        );

        InferenceResult result = Cases.Infer(x, y);

        Assert.Equal(
            (InferenceMethod.Adaptive, Relation.XCausesY, "x drives y."),
            (result.Method, result.Verdict, result.Summary)
        );
        Assert.InRange(result.Confidence!.Value, 0.7, 0.99);
    }

    [Fact]
    public void Linear_gaussian_data_is_undecided_but_related()
    {
        double[] x = _draw.Normal();
        InferenceResult result = Cases.Infer(x, _draw.From(x, value => value));
        Assert.Equal((Relation.Undecided, null), (result.Verdict, result.Cause));
        Assert.DoesNotContain(Relation.Independent, result.Plausible);
        Assert.Equal("x and y are related, but the data does not show which drives which.", result.Summary);
    }

    [Theory]
    [InlineData(200, 1.2, 0.5)]
    [InlineData(800, 0.7, 0.2)]
    [InlineData(3000, 0.3, 0.1)]
    public void An_effect_in_proportion_to_a_lognormal_cause_is_not_confounded(int rows, double skew, double noise) =>
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            var draw = new Draws(rows, seed);
            double[] size = draw.Of(() => Math.Exp(draw.Random.Normal(3, skew)));
            double[] time = Array.ConvertAll(size, value => 3 * value * Math.Exp(draw.Random.Normal(0, noise)));
            Assert.Equal(Relation.Undecided, Cases.Infer(size, time).Verdict);
        });

    [Theory]
    [InlineData("root", 1)]
    [InlineData("root", -1)]
    [InlineData("logarithm", 1)]
    [InlineData("logarithm", -1)]
    public void A_concave_effect_of_a_skewed_cause_is_not_reversed(string curve, int sign) =>
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            var draw = new Draws(2000, seed);
            double[] size = draw.Of(() => Math.Exp(draw.Random.Normal(0, 1.5)));
            double[] time = Array.ConvertAll(size, value =>
                (10 * (curve == "root" ? Math.Sqrt(value) : Math.Log(1 + value))) + draw.Random.Uniform(0, 4)
            );
            InferenceResult result = Cases.Infer(Array.ConvertAll(size, value => 50 + (sign * value)), time);
            Assert.Equal(Relation.XCausesY, result.BestModel);
        });

    [Fact]
    public void A_flag_that_follows_the_logarithm_of_its_cause_is_coded_so() =>
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            var draw = new Draws(2000, seed);
            double[] time = draw.Of(() => Math.Exp(draw.Random.Normal(0, 1.5)));
            double[] cancelled = Array.ConvertAll(time, value => draw.Random.Uniform() < value / (value + 3) ? 1.0 : 0);
            Codelength arrow = Cases.Infer(time, cancelled).Codelengths.Single(one => one.Model == Relation.XCausesY);
            Assert.Equal("LogLinear Log Line", arrow.Family);
        });

    [Fact]
    public void A_root_with_little_noise_is_not_reversed_beside_a_given_column() =>
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            var draw = new Draws(2000, seed);
            var size = Column.FromNumbers("x", draw.Of(() => Math.Exp(draw.Random.Normal(0, 1.5))));
            var time = Column.FromNumbers("y", draw.From(size.Values, Math.Sqrt, noise: 0.03));
            var options = new InferenceOptions { Given = [Column.FromNumbers("z", draw.Normal())] };
            Assert.NotEqual(Relation.YCausesX, CausalInference.Infer(size, time, options).Verdict);
        });

    [Theory]
    [InlineData("zeros", 50)]
    [InlineData("rounded zeros", 80)]
    [InlineData("many levels", 80)]
    public void Rare_values_in_few_rows_do_not_pass_for_a_relation(string kind, int rows) =>
        Assert.All(Enumerable.Range(0, 60), seed =>
        {
            var draw = new Draws(rows, seed);
            double Value() =>
                kind == "many levels" ? Math.Round(draw.Random.Normal(0, 5))
                : draw.Random.Uniform() < 0.7 ? 0
                : Math.Round(10 * Math.Exp(draw.Random.Normal()), kind == "zeros" ? 6 : 0);
            Assert.Contains(
                Cases.Infer(draw.Of(Value), draw.Of(Value)).Verdict,
                new[] { Relation.Independent, Relation.Undecided }
            );
        });

    [Fact]
    public void A_ring_is_confounded()
    {
        double[] angle = _draw.Of(() => _draw.Random.Uniform(0, 2 * Math.PI));
        Assert.Equal(
            Relation.Confounded,
            Cases.Infer(_draw.From(angle, Math.Cos, 0.2), _draw.From(angle, Math.Sin, 0.2)).BestModel
        );
    }

    [Fact]
    public void A_clear_hidden_cause_is_a_verdict()
    {
        var sample = Sample.Generate(Scenario.DiscreteConfounded, 5000, 1);
        Assert.Equal(Relation.Confounded, CausalInference.Infer(sample.X, sample.Y).Verdict);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(0.02, false)]
    public void Dependence_is_judged_on_all_rows(double slope, bool independent)
    {
        var draw = new Draws(200_000);
        double[] x = draw.Normal();
        Assert.Equal(
            independent,
            Cases.Infer(x, draw.From(x, value => slope * value)).Plausible.Contains(Relation.Independent)
        );
    }

    [Fact]
    public void An_event_too_rare_for_the_sample_still_gives_a_result()
    {
        var draw = new Draws(300_000);
        double[] flags = new double[300_000];
        flags[17] = 1;
        InferenceResult result = Cases.Infer(draw.Normal(), flags);
        Assert.Equal(Relation.Independent, result.BestModel);
        Assert.Contains(result.Warnings, warning => warning.Contains("all but 1 row"));
    }

    [Fact]
    public void Renaming_categories_changes_nothing() =>
        Cases
            .Pairs(100, 600)
            .Check(60, pair =>
            {
                static Column Named(string name, double[] values, ulong salt) =>
                    values.Distinct().Count() > 20
                        ? Column.FromNumbers(name, values)
                        : Column.FromValues(
                            name,
                            values.Select(value => $"c{SeededRandom.Mix((ulong)(long)(value * 10) + salt):x}")
                        );
                Cases.AssertSame(
                    CausalInference.Infer(Named("x", pair.X, 1000), Named("y", pair.Y, 2000)),
                    CausalInference.Infer(Named("x", pair.X, 3000), Named("y", pair.Y, 4000))
                );
            });

    [Fact]
    public void The_parts_are_those_of_the_codelength_command()
    {
        var sample = Sample.Generate(Scenario.MixedYCausesX, 500, 1);
        InferenceResult result = CausalInference.Infer(sample.X, sample.Y);
        Assert.Equal(result.Codelengths, CausalInference.Codelengths(sample.X, sample.Y));
        Assert.True(result.Codelengths[0].FunctionBits > 0 && result.Codelengths[0].ComplexityBits > 0);
    }

    [Fact]
    public void Confidence_is_among_the_candidates()
    {
        double[] x = _draw.Normal(),
            y = _draw.From(x, value => value);
        InferenceResult result = Cases.Infer(x, y, new() { Candidates = [Relation.XCausesY, Relation.Independent] });
        Assert.Equal((Relation.XCausesY, 0.99), (result.Verdict, result.Confidence));
    }
}
