using Cloud.Core.Coding;
using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Tests.Coding;

public class SpacingEntropyBoundTests
{
    private const int Rows = 803;
    private const double MostShortfallPerRow = 0.5;

    private static readonly Dictionary<string, Func<SeededRandom, int, double>> Shapes = new()
    {
        ["bell"] = (random, _) => random.Normal(),
        ["flat"] = (random, _) => random.Uniform(),
        ["evenly spaced"] = (_, row) => row,
        ["long tails"] = (random, _) => Math.Tan(Math.PI * (random.Uniform() - 0.5)),
        ["narrow peaks"] = (random, row) => random.Normal(row % 5, 0.02),
        ["one far value"] = (random, row) => row == 0 ? -1e8 : random.Normal(),
        ["a far cluster"] = (random, row) => random.Normal(row % 10 == 0 ? 1000 : 0, 1),
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void The_floor_lies_a_little_below_the_code(string shape)
    {
        double[] sorted = [.. Noise(shape).Order()];
        double shortfall = DensityCode.OfSorted(sorted).Bits - SpacingEntropyBound.Bits(sorted);
        Assert.InRange(shortfall, 0, MostShortfallPerRow * Rows);
    }

    [Fact]
    public void A_few_values_have_no_floor() =>
        Assert.Equal(double.NegativeInfinity, SpacingEntropyBound.Bits([1, 2, 4, 8]));

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void The_contest_finds_a_fit_that_wins_by_one_bit(string shape)
    {
        CurveFit Totalling(string name, double bits)
        {
            double[] noise = Noise(name);
            var curve = new Curve(noise, noise, noise, value => value);
            return new CurveFit(name, new Cost(bits - DensityCode.Of(noise).Bits, 0), curve);
        }

        List<CurveFit> fits = [.. Shapes.Keys.Select(name => Totalling(name, name == shape ? 0 : 1))];
        Fit winner = NoiseCodeSearch.Winner([new FamilyFits(fits, Robust: () => [])]);
        Assert.Equal(shape, winner.Family);
        Assert.Equal(0, winner.Cost.Bits, 1e-9);
    }

    private static double[] Noise(string shape)
    {
        var random = new SeededRandom(1);
        return [.. Enumerable.Range(0, Rows).Select(row => Shapes[shape](random, row))];
    }
}
