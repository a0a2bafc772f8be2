using Cloud.Core.Comparisons;
using Cloud.Core.Estimates;

namespace Cloud.Core.Tests.Comparisons;

public sealed class FrequencyTableTests
{
    [Theory]
    [InlineData(1, 5, 0)]
    [InlineData(2, 5, 0)]
    [InlineData(200, 0, 0)]
    [InlineData(201, 5, 0)]
    [InlineData(200, 5, 3)]
    [InlineData(200, 1e4, 0)]
    [InlineData(200, 1e12, 0)]
    public void Counting_agrees_with_sorting(int rows, double deviation, int decimals)
    {
        var draws = new Draws(rows);
        double[] values = draws.Of(() => Math.Round(draws.Random.Normal(-2, deviation), decimals));
        var plain = new Distribution(values, draws.Of(() => 1));
        double tolerance = 1e-9 * (1 + deviation);

        var table = FrequencyTable.Of(values);

        Assert.Equal(values.Distinct().Order(), table.Levels);
        Assert.Equal(values.Count(value => value == values[0]), table.CountOf(values[0]));
        Assert.Equal(values.Average(), table.Mean, tolerance);
        Assert.Equal(plain.Quantile(0.5), FrequencyTable.MedianOf(values), tolerance);
        Assert.All([0, 0.01, 0.5, 0.95, 1], level =>
            Assert.Equal(plain.Quantile(level), table.Quantile(level), tolerance)
        );
    }
}
