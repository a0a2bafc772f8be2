namespace Cloud.Core.Tests.Verdicts;

public class FlagTrendTests
{
    [Theory]
    [InlineData(1, Trend.Rises)]
    [InlineData(-1, Trend.Falls)]
    public void A_flag_whose_interval_excludes_0_has_a_direction(int sign, Trend expected)
    {
        double[] effects = [40, 20, 10, 8 * sign, 6, 5, 4, 0];
        int[] rows = [.. Enumerable.Range(0, 1 << effects.Length)];
        Column[] flags =
        [
            .. effects.Select((_, i) => Column.FromNumbers($"f{i}", rows.Select(row => (double)((row >> i) & 1)))),
        ];
        double[] sums = Array.ConvertAll(rows, row => effects.Select((size, i) => size * flags[i].Values[row]).Sum());
        var ms = Column.FromNumbers("ms", new Draws(rows.Length).From(sums, sum => sum));

        Assert.Equal(expected, CausalInference.Infer(flags[3], ms, new() { Given = flags[..3] }).Trend);
    }
}
