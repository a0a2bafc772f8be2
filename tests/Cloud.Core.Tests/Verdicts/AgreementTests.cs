using Cloud.Core.Numerics;
using Cloud.Core.Screens;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Tests.Verdicts;

/// <summary>The parts of one result do not contradict each other.</summary>
public class AgreementTests
{
    private readonly Draws _draw = new(600);

    [Fact]
    public void The_sentence_says_what_the_candidates_assume()
    {
        double[] x = _draw.Normal();
        InferenceResult result = Cases.Infer(
            x,
            _draw.From(x, value => value),
            new() { Candidates = [Relation.XCausesY, Relation.Independent] }
        );

        Assert.Equal(
            "x drives y, assuming that y does not drive x and no hidden cause drives both (-Candidate).",
            result.Summary
        );
        Assert.Equal(["-Candidate"], result.AssumedBy);
        Assert.Contains(">x drives y, assuming", Report.Render([result], ReportFormat.Svg));
    }

    [Fact]
    public void A_known_link_has_no_confidence_and_what_follows_from_it_says_so()
    {
        IReadOnlyList<InferenceResult> results = Screen
            .Run(Chain(), new() { KnownLinks = [new ColumnLink("A", "B")] })
            .Results;

        InferenceResult known = results.Single(result => result is { X: "A", Y: "B" });
        Assert.Equal("A is assumed (-KnownLink) to drive B.", known.Summary);
        Assert.True(known is { Confidence: null, Chances: null });
        Assert.All(results, result => Assert.Equal(["-KnownLink"], result.AssumedBy));
        Assert.Contains("by -KnownLink", Report.Render(results, ReportFormat.Dot));
    }

    [Fact]
    public void An_arrow_that_the_data_gives_assumes_nothing()
    {
        double[] cause = _draw.Uniform();
        Column[] curve =
        [
            Column.FromNumbers("P", cause),
            Column.FromNumbers("Q", _draw.From(cause, value => value * value * value)),
        ];
        Screen screen = Screen.Run(
            [.. Chain(), .. curve],
            new()
            {
                Tiers =
                [
                    ["A"],
                    ["B"],
                ],
            }
        );
        Assert.Contains("P drives Q.", screen.Results.Select(result => result.Summary));
    }

    [Fact]
    public void An_arrow_between_tiers_says_so() =>
        Assert.Contains(
            "A drives B, assuming that B does not drive A (-Tier).",
            Screen
                .Run(
                    Chain(),
                    new()
                    {
                        Tiers =
                        [
                            ["A"],
                            ["B", "C"],
                        ],
                    }
                )
                .Results.Select(result => result.Summary)
        );

    [Fact]
    public void A_screen_gives_every_undecided_pair_a_step_and_a_trend_of_y_on_x()
    {
        Column[] chain = Chain();
        InferenceResult[] results =
        [
            .. chain.SelectMany(target => Screen.Run(chain, new() { Target = target }).Results),
        ];

        Assert.All(results, result =>
        {
            Assert.Equal(Relation.Undecided, result.Verdict);
            Assert.DoesNotContain("Find-CloudRelation", Assert.IsType<string>(result.NextStep));
            Assert.Equal($"{result.Y} rises as {result.X} grows.", result.EffectSummary);
        });
    }

    [Fact]
    public void The_chances_agree_with_the_sentence_and_the_best_model() =>
        Cases
            .Pairs(15, 80)
            .Check(150, pair =>
            {
                InferenceResult result = Cases.Infer(pair.X, pair.Y);
                ModelChances chances = result.Chances!;
                Relation likeliest = Relations.Models.MaxBy(chances.Of);
                Assert.Equal(chances.Of(likeliest) > result.Confidence + 1e-9, result.BestModelNote is not null);
                if (result.Summary.StartsWith("The data does not show whether", StringComparison.Ordinal))
                {
                    Assert.InRange(chances.Independent, 0.05, 1);
                    Assert.False(
                        likeliest != Relation.Independent
                            && Calibration.Fitted(Setting.Pair).IsSure(likeliest, chances.Of(likeliest))
                    );
                }
            });

    [Fact]
    public void The_rank_correlation_is_spearmans()
    {
        double[] x = Array.ConvertAll(_draw.Normal(), value => Math.Round(value, 1));
        double[] y = _draw.From(x, value => -0.4 * value);
        Assert.Equal(Correlation.Spearman(x, y), Cases.Infer(x, y).RankCorrelation!.Value, 1e-12);
    }

    [Fact]
    public void A_few_far_values_do_not_turn_a_trend()
    {
        double[] x = [.. Enumerable.Range(0, 2000).Select(row => (double)row)];
        double[] y = Array.ConvertAll(x, row => row < 600 && row % 10 == 0 ? 1e6 : row);
        Assert.Equal(Trend.Rises, TrendTest.Of(new Response(x, y)));
    }

    [Fact]
    public void No_size_exceeds_the_range_of_the_effect()
    {
        // The held column all but cancels the cause, so no row shows what the cause would do alone.
        double[] x = _draw.Uniform();
        double[] covariate = _draw.From(x, value => value, 0.15);
        double[] y = _draw.From([.. x.Zip(covariate, (a, b) => a - b)], gap => gap, 0.02);
        InferenceOptions options = new()
        {
            Given = [Column.FromNumbers("z", covariate)],
            Candidates = [Relation.XCausesY, Relation.Independent],
        };

        InferenceResult result = Cases.Infer(x, y, options);

        Assert.Equal((Relation.XCausesY, Trend.Rises, null), (result.Verdict, result.Trend, result.EffectSize));
    }

    private Column[] Chain()
    {
        double[] a = _draw.Normal();
        double[] b = _draw.From(a, value => value);
        return
        [
            Column.FromNumbers("A", a),
            Column.FromNumbers("B", b),
            Column.FromNumbers("C", _draw.From(b, value => value)),
        ];
    }
}
