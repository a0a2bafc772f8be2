using Cloud.Experiments;

namespace Cloud.Core.Tests.Pairs;

public class ChancesTests
{
    private readonly Draws _draw = new(1000);

    private static void AssertCoherent(InferenceResult result)
    {
        ModelChances chances = result.Chances!;
        Assert.Equal(1, Relations.Models.Sum(chances.Of), 1e-9);
        Assert.All(Relations.Models, model => Assert.InRange(chances.Of(model), 0, 1));
        Assert.Equal(result.Confidence!.Value, chances.Of(result.BestModel), 1e-9);
    }

    [Fact]
    public void The_chances_of_a_pair_add_up_and_hold_the_confidence() =>
        Cases.Pairs(20, 400).Check(40, pair => AssertCoherent(Cases.Infer(pair.X, pair.Y)));

    [Fact]
    public void So_do_those_of_a_screen_but_an_undecided_indirect_pair_has_none()
    {
        ILookup<bool, InferenceResult> byUnweighed = Screen
            .Run(RandomGraphs.NonLinear(3, 7, 600).Columns, new() { All = true })
            .Results.ToLookup(result => result is { Via.Count: > 0, Verdict: Relation.Undecided });

        Assert.All(byUnweighed[false], AssertCoherent);
        Assert.NotEmpty(byUnweighed[true]);
        Assert.All(byUnweighed[true], result => Assert.True(result is { Confidence: null, Chances: null }));
    }

    [Fact]
    public void A_model_that_is_no_candidate_has_no_chance_and_classic_has_none_at_all()
    {
        double[] x = _draw.Uniform();
        double[] y = _draw.From(x, value => value * value * value);
        InferenceResult arrows = Cases.Infer(x, y, new() { Candidates = [Relation.XCausesY, Relation.YCausesX] });
        AssertCoherent(arrows);
        Assert.Equal((0, 0), (arrows.Chances!.Confounded, arrows.Chances.Independent));
        Assert.Null(Cases.Infer(x, y, new() { Method = InferenceMethod.Classic }).Chances);
    }

    [Theory]
    [InlineData(0.5, 0.9)]
    [InlineData(0.1, 0.6)]
    [InlineData(0.3, 0.99)]
    public void A_two_by_two_table_is_undecided_unless_one_dependent_model_is_left(double share, double response)
    {
        double[] x = _draw.Of(() => _draw.Random.Uniform() < share ? 1 : 0);
        double[] y = Array.ConvertAll(x, value => _draw.Random.Uniform() < (value > 0 ? response : 0.1) ? 1.0 : 0);

        InferenceResult result = Cases.Infer(x, y);

        Assert.Equal(Relation.Undecided, result.Verdict);
        Assert.Equal([Relation.XCausesY, Relation.YCausesX, Relation.Confounded], result.Plausible.Order());
        Assert.Equal(
            Relation.XCausesY,
            Cases.Infer(x, y, new() { Candidates = [Relation.XCausesY, Relation.Independent] }).Verdict
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Two_rounded_sizes_of_one_thing_are_confounded(int seed)
    {
        var draw = new Draws(600, seed);
        double[] size = draw.Of(() => Math.Exp(draw.Random.Uniform(0, 2)));
        double[] Reading() =>
            Array.ConvertAll(size, value => Math.Round(20 * value * Math.Exp(draw.Random.Normal(0, 0.08))));

        InferenceResult result = Cases.Infer(Reading(), Reading());

        Assert.Equal(Relation.Confounded, result.Verdict);
    }

    [Fact]
    public void A_rating_is_coded_as_cuts_of_a_measurement()
    {
        var draw = new Draws(4000);
        double[] x = draw.Uniform();
        double[] cuts = [-2.5, -0.4, 0, 2];
        double[] y = Array.ConvertAll(draw.From(x, value => 2 * value), latent =>
            (double)cuts.Count(cut => latent > cut)
        );

        Codelength best = Cases.Infer(x, y).Codelengths[0];

        Assert.Equal((Relation.XCausesY, "Ordered probit Line"), (best.Model, best.Family));
    }

    [Fact]
    public void An_undecided_pair_names_the_step_that_would_help()
    {
        string? StepFor(double[] x, InferenceOptions? options = null) =>
            Cases.Infer(x, _draw.From(x, value => value, 0.5), options).NextStep;

        Assert.Contains("-Time", StepFor(_draw.Drift(0.95)));
        Assert.Contains("more rows", StepFor(_draw.Normal()[..40]));
        Assert.Contains("-Given", StepFor(_draw.Normal()));
        Assert.Contains(
            "Find-CloudRelation",
            StepFor(_draw.Normal(), new() { Candidates = [Relation.XCausesY, Relation.YCausesX] })
        );

        double[] cause = _draw.Uniform();
        Assert.Null(Cases.Infer(cause, _draw.From(cause, value => value * value * value)).NextStep);
    }

    [Fact]
    public void The_order_of_rows_is_doubted_only_where_both_columns_drift()
    {
        static bool Warns(double[] x, double[] y) =>
            Cases.Infer(x, y).Warnings.Any(warning => warning.Contains("-Time"));
        double[] sorted = [.. _draw.Uniform().Order()];

        Assert.False(Warns(sorted, _draw.From(sorted, value => 3 * value)));
        Assert.False(Warns(_draw.Drift(0.98), _draw.Normal()));
        Assert.True(Warns(_draw.Drift(0.98), _draw.Drift(0.98)));
        Assert.True(Warns(sorted, _draw.Drift(1)));
    }
}
