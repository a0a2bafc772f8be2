namespace Cloud.Core.Tests.Pairs;

/// <summary>A setting is not the effect of what it sets, and a lead counts only where its family fits.</summary>
public class SettingTests
{
    public static TheoryData<int> Seeds => [1, 2, 3, 4];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_flag_whose_effect_is_lumpy_is_its_cause(int seed)
    {
        var draw = new Draws(3000, seed);
        double[] flag = draw.Of(() => draw.Random.Integer(0, 1));
        double[] lumpsWhenOff = [50, 58, 71, 90];
        double[] lumpsWhenOn = [54, 64, 80, 130];
        double[] seconds = draw.From(
            flag,
            on => (on == 1 ? lumpsWhenOn : lumpsWhenOff)[draw.Random.Integer(0, 3)],
            noise: 0.7
        );

        InferenceResult result = Cases.Infer(flag, seconds);
        Assert.Equal(Relation.XCausesY, result.BestModel);
        Assert.NotEqual(Relation.YCausesX, result.Verdict);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Lumps_that_a_flag_does_not_move_are_no_link(int seed)
    {
        var draw = new Draws(3000, seed);
        double[] flag = draw.Of(() => draw.Random.Integer(0, 1));
        double[] seconds = draw.Of(() => (20 * draw.Random.Integer(0, 12)) + draw.Random.Normal(0, 0.3));

        Assert.Null(Cases.Infer(flag, seconds).Cause);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Uneven_levels_that_share_a_hidden_cause_with_lumps_are_no_setting(int seed)
    {
        var sample = Sample.Generate(Scenario.MixedConfounded, 2000, seed);
        Assert.Equal(Relation.Confounded, CausalInference.Infer(sample.X, sample.Y).BestModel);
    }

    [Fact]
    public void No_arrow_leads_into_a_full_grid_of_settings()
    {
        var random = new SeededRandom(1);
        (int Function, int Memory)[] rows =
        [
            .. from function in Enumerable.Range(0, 6)
            from memory in new[] { 128, 256, 512, 1024, 2048 }
            from repeat in Enumerable.Range(0, 50)
            select (function, memory),
        ];
        double Duration((int Function, int Memory) row) =>
            (row.Function < 3 ? 1 + row.Function : 1e5 * row.Function / row.Memory) * Math.Exp(random.Normal(0, 0.05))
            + (random.Uniform() < 0.2 ? 15 : 0);
        Column[] columns =
        [
            Column.FromValues("function", rows.Select(row => $"f{row.Function}")),
            Column.FromNumbers("memory", rows.Select(row => (double)row.Memory)),
            Column.FromNumbers("duration", rows.Select(Duration)),
        ];

        InferenceResult[] links = [.. Screen.Run(columns, new ScreenOptions()).Results];
        Assert.DoesNotContain(links, link => link.Cause == "duration");
        Assert.Contains(links, link => link is { Cause: "memory", Effect: "duration" });
    }

    [Theory]
    [InlineData(1, 15)]
    [InlineData(2, 2)]
    [InlineData(3, 2)]
    [InlineData(4, 3)]
    public void A_straight_line_with_Gaussian_noise_favours_no_model(int seed, int digits)
    {
        var draw = new Draws(1000, seed);
        double[] x = draw.Normal();
        double[] Rounded(double[] values) => Array.ConvertAll(values, value => Math.Round(value, digits));

        InferenceResult result = Cases.Infer(Rounded(x), Rounded(draw.From(x, value => 2 * value)));
        Assert.Equal(Relation.Undecided, result.Verdict);
        Assert.InRange(result.Chances!.Confounded, 0.2, 0.45);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Two_readings_that_wander_together_get_no_arrow(int seed)
    {
        var draw = new Draws(4000, seed);
        double[] shared = draw.Drift(autocorrelation: 0.999);
        double[] x = [.. shared.Zip(draw.Drift(autocorrelation: 0.995), (load, own) => load + (0.5 * own))];
        double[] y = [.. shared.Zip(draw.Drift(autocorrelation: 0.995), (load, own) => load + (0.5 * own))];

        Assert.Null(Cases.Infer(x, y).Cause);
    }
}
