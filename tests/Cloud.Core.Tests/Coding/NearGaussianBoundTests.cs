using Cloud.Core.Coding;

namespace Cloud.Core.Tests.Coding;

public class NearGaussianBoundTests
{
    private static readonly Dictionary<string, Func<SeededRandom, int, double>> Shapes = new()
    {
        ["bell"] = (random, _) => random.Normal(),
        ["triangle"] = (random, _) => random.Uniform() + random.Uniform(),
        ["flat"] = (random, _) => random.Uniform(),
        ["skewed"] = (random, _) => Math.Exp(random.Normal(0, 0.2)),
        ["two humps"] = (random, row) => random.Normal(row % 2, 0.4),
        ["wide tails"] = (random, row) => random.Normal(0, row % 10 == 0 ? 2 : 1),
        ["narrow peaks"] = (random, _) => Math.Round(random.Normal()) + random.Normal(0, 0.01),
        ["one odd value"] = (random, row) => row == 0 ? 5.5 : random.Normal(),
        ["one far value"] = (random, row) => row == 0 ? -9999 : random.Normal(),
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void The_floor_lies_below_the_code(string shape)
    {
        foreach (int rows in (int[])[100, 301, 1000, 5000])
        {
            double[] sorted = Sorted(shape, rows);
            Assert.True(NearGaussianBound.Bits(sorted) < DensityCode.OfSorted(sorted).Bits, $"{rows} rows");
        }
    }

    [Fact]
    public void For_a_bell_it_is_closer_than_the_spacings()
    {
        double[] sorted = Sorted("bell", 1000);
        Assert.True(NearGaussianBound.Bits(sorted) > SpacingEntropyBound.Bits(sorted));
    }

    [Theory]
    [InlineData("bell", 99)]
    [InlineData("narrow peaks", 1000)]
    [InlineData("one far value", 1000)]
    public void Few_values_and_wild_ones_have_no_floor(string shape, int rows) =>
        Assert.Equal(double.NegativeInfinity, NearGaussianBound.Bits(Sorted(shape, rows)));

    private static double[] Sorted(string shape, int rows)
    {
        var random = new SeededRandom(1);
        return [.. Enumerable.Range(0, rows).Select(row => Shapes[shape](random, row)).Order()];
    }
}
