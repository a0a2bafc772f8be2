namespace Cloud.Core.Tests.Screens;

public class MissedLinkTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Causes_beyond_the_most_parents_are_listed(bool hasTarget)
    {
        double[] effects = [40, 20, 10, 8, 6, 5, 4, 3, 0];
        int[] rows = [.. Enumerable.Range(0, 1 << effects.Length)];
        Column[] flags =
        [
            .. effects.Select((_, i) => Column.FromNumbers($"f{i}", rows.Select(row => (double)((row >> i) & 1)))),
        ];
        double[] sums = Array.ConvertAll(rows, row => effects.Select((size, i) => size * flags[i].Values[row]).Sum());
        var ms = Column.FromNumbers("ms", new Draws(rows.Length).From(sums, sum => sum));

        Screen screen = hasTarget ? Screen.Run(flags, new() { Target = ms }) : Screen.Run([.. flags, ms]);

        InferenceResult[] ofMs = [.. screen.Results.Where(result => result.Y == "ms")];
        Assert.Equal(flags[..^1].Select(flag => flag.Name), ofMs.Select(result => result.X).Order());
        Assert.DoesNotContain(ofMs, result => result.Verdict == Relation.Independent || result.Via.Count > 0);
    }

    [Fact]
    public void A_link_that_a_regression_finds_is_not_explained_away()
    {
        // On each device, arm 1 converts more often. Over both, it converts less often.
        var device = Column.FromNumbers("device", [0, 0, 0, 0, 1, 1, 1, 1]);
        var arm = Column.FromNumbers("arm", [0, 0, 1, 1, 0, 0, 1, 1]);
        var converted = Column.FromNumbers("converted", [1, 0, 1, 0, 1, 0, 1, 0]);
        var options = new ScreenOptions
        {
            Tiers =
            [
                ["device"],
                ["arm"],
                ["converted"],
            ],
            Inference = new() { Frequency = Column.FromNumbers("n", [20, 180, 150, 850, 500, 500, 120, 80]) },
        };

        InferenceResult result = Assert.Single(Screen.Run([device, arm, converted], options).Results, result =>
            result is { X: "arm", Y: "converted" }
        );

        Assert.Equal((Relation.Undecided, Trend.Rises), (result.Verdict, result.Trend));
        Assert.Empty(result.Via);
        Assert.Contains("-Given device", result.NextStep);
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(30_000)]
    public void A_curved_chain_stays_indirect(int rows)
    {
        var draw = new Draws(rows);
        double[] a = draw.Uniform();
        double[] b = draw.From(a, value => value * value * value);
        double[] c = draw.From(b, value => 4 * Math.Tanh(value));

        Screen screen = Screen.Run([
            Column.FromNumbers("a", a),
            Column.FromNumbers("b", b),
            Column.FromNumbers("c", c),
        ]);

        Assert.Equal(["b"], Assert.Single(screen.Results, result => result is { X: "a", Y: "c" }).Via);
    }
}
