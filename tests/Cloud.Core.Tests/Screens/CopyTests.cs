using Cloud.Experiments;

namespace Cloud.Core.Tests.Screens;

public class CopyTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_copy_is_independent_of_its_original(int seed)
    {
        var random = new SeededRandom(seed);
        int rows = seed % 5 == 0 ? random.Integer(30, 40) : random.Integer(60, 400);
        Column[] table = RandomGraphs.NonLinear(seed, random.Integer(2, 5), rows).Columns;
        Column original = table[0] = seed % 3 == 0 ? Mapped(table[0], table[0].Name, Math.Round) : table[0];
        Column[] copies =
        [
            .. Enumerable.Range(0, random.Integer(1, 4)).Select(i => CopyOf(original, $"copy{i}", random)),
        ];
        var options = new ScreenOptions
        {
            All = true,
            Target = seed % 2 == 0 ? null : original,
            Inference = new()
            {
                Time = seed % 4 < 3 ? null : Column.FromNumbers("time", Enumerable.Range(0, rows).Select(t => 1.0 * t)),
            },
        };

        IReadOnlyList<InferenceResult> results = Screen.Run([.. table, .. copies], options).Results;

        Assert.All(copies, copy =>
        {
            InferenceResult screened = About(results, copy.Name, original.Name);
            Assert.NotEqual(Relation.Independent, screened.Verdict);
            Assert.NotEqual(Relation.Independent, screened.BestModel);
            Assert.NotEqual(Relation.Independent, CausalInference.Infer(original, copy).Verdict);
        });
    }

    [Theory]
    [InlineData("cause")]
    [InlineData("effect")]
    public void A_copy_has_the_verdict_of_its_original_and_an_effect_in_its_own_units(string copied)
    {
        var draw = new Draws(600);
        Column cause = Column.FromNumbers("cause", draw.Uniform());
        Column effect = Column.FromNumbers("effect", draw.From(cause.Values, value => value * value * value));
        Column copy = Mapped(copied == "cause" ? cause : effect, "copy", value => 7 - (10 * value));

        Screen screen = Screen.Run([cause, effect, copy]);

        InferenceResult own = About(screen.Results, "cause", "effect");
        InferenceResult same = About(screen.Results, "copy", copied == "cause" ? "effect" : "cause");
        Assert.Equal("cause drives effect.", own.Summary);
        Assert.Equal(own.Summary.Replace(copied, "copy"), same.Summary);
        Assert.Equal(["copy"], own.SimilarColumns);
        Assert.Equal([copied], same.SimilarColumns);
        Assert.Equal((Trend.Rises, Trend.Falls), (own.Trend, same.Trend));
        Assert.Equal(copied == "cause" ? -1 : -10, same.EffectSize!.Value / own.EffectSize!.Value, 0.01);
        Assert.Single(screen.Warnings, warning => warning.Contains("copies"));
    }

    [Fact]
    public void Holding_a_copy_fixed_shows_no_independence()
    {
        var draw = new Draws(300);
        Column x = Column.FromNumbers("x", draw.Uniform());
        Column y = Column.FromNumbers("y", draw.From(x.Values, value => value));
        var options = new InferenceOptions { Given = [Mapped(x, "held", value => 3 * value)] };

        InferenceResult alone = CausalInference.Infer(x, y, options);
        InferenceResult screened = Assert.Single(Screen.Run([x, y], new() { All = true, Inference = options }).Results);

        Assert.Equal((Relation.Undecided, Relation.Undecided), (alone.Verdict, screened.Verdict));
        Assert.Contains(alone.Warnings, warning =>
            warning.StartsWith("'held' is a copy of 'x'", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Columns_that_share_only_a_huge_value_are_no_copies()
    {
        var draw = new Draws(200);
        Column WithHugeValue(string name) => Column.FromNumbers(name, [1e12, .. draw.Normal()]);

        Screen screen = Screen.Run([WithHugeValue("a"), WithHugeValue("b")], new() { All = true });

        // That row gives them a correlation of 1, so Independent is not stated.
        InferenceResult result = Assert.Single(screen.Results);
        Assert.Equal((Relation.Independent, Relation.Undecided), (result.BestModel, result.Verdict));
        Assert.Contains("Without this outlier, they show no relation.", Assert.Single(result.Warnings));
        Assert.Empty(screen.Warnings);
    }

    /// <summary>Some are exact, and some are rounded or have a gap, so that they cannot be searched as one.</summary>
    private static Column CopyOf(Column original, string name, SeededRandom random)
    {
        double factor = random.Sign() * Math.Pow(10, random.Uniform(0, 3));
        double offset = random.Uniform(-100, 100);
        return random.Integer(0, 4) switch
        {
            0 => Mapped(original, name, value => value),
            1 => Mapped(original, name, value => -value),
            2 => Mapped(original, name, value => offset + (factor * value)),
            3 => Mapped(original, name, value => Math.Round(factor * value, 2)),
            _ => Column.FromNumbers(name, [.. original.Values[..^1], double.NaN]),
        };
    }

    private static Column Mapped(Column column, string name, Func<double, double> map) =>
        Column.FromNumbers(name, column.Values.Select(map));

    private static InferenceResult About(IEnumerable<InferenceResult> results, string a, string b) =>
        Assert.Single(results, result => (result.X, result.Y) == (a, b) || (result.X, result.Y) == (b, a));
}
