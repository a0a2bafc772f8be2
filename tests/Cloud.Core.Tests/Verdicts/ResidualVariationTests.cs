namespace Cloud.Core.Tests.Verdicts;

public class ResidualVariationTests
{
    private const int Steps = 40;

    [Theory]
    [InlineData("rollout", "at once", "another time")]
    [InlineData("early", "history", "-MaxLag")]
    [InlineData("trait", "never changes", "one row for each")]
    [InlineData("age", "together", "Leave out -Time")]
    public void A_column_that_a_panel_leaves_no_variation_is_undecided(string kind, string reason, string nextStep)
    {
        (Column x, Column y, InferenceOptions options) = Fleet(kind, hosts: 40);

        InferenceResult alone = CausalInference.Infer(x, y, options);
        InferenceResult screened = Assert.Single(Screen.Run([x, y], new() { Inference = options, All = true }).Results);

        Assert.All([alone, screened], result =>
        {
            Assert.Equal(Relation.Undecided, result.Verdict);
            Assert.Contains(reason, result.Summary);
            Assert.Contains(nextStep, result.NextStep);
        });
        Assert.Contains(Screen.Run([x, y], new() { Inference = options }).Warnings, warning =>
            warning.Contains(reason, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40)]
    public void A_trait_of_few_or_many_groups_does_not_ask_for_a_time(int hosts)
    {
        (Column x, Column y, InferenceOptions options) = Fleet("trait", hosts);

        InferenceResult result = CausalInference.Infer(x, y, options with { Time = null });

        Assert.Equal((Relation.Undecided, null), (result.Verdict, result.LargestEffect));
        Assert.Contains("'host'", result.NextStep);
    }

    [Fact]
    public void A_smaller_lag_shows_an_early_switch()
    {
        (Column x, Column y, InferenceOptions options) = Fleet("early", hosts: 40);
        Assert.NotEqual(Relation.Independent, CausalInference.Infer(x, y, options with { MaxLag = 1 }).BestModel);
    }

    private static (Column X, Column Y, InferenceOptions Options) Fleet(string kind, int hosts)
    {
        double Setting(int host, int step) =>
            kind switch
            {
                "rollout" => step >= 20 ? 1 : 0,
                "early" => host % 2 == 1 && step >= 5 ? 1 : 0,
                "trait" => host % 3,
                _ => (host % 7) + (step % 5),
            };

        var draw = new Draws(hosts);
        double[] levels = draw.Normal();
        int[] rows = [.. Enumerable.Range(0, hosts * Steps)];
        double[] x = Array.ConvertAll(rows, row => Setting(row / Steps, row % Steps));
        double[] y = Array.ConvertAll(rows, row =>
            (5 * levels[row / Steps]) + (30 * x[row]) + draw.Random.Normal(100, 2)
        );
        var options = new InferenceOptions
        {
            Given = [Column.FromValues("host", rows.Select(row => $"h{row / Steps}"))],
            Time = Column.FromNumbers("t", rows.Select(row => (double)(row % Steps))),
        };
        return (Column.FromNumbers("x", x), Column.FromNumbers("y", y), options);
    }
}
