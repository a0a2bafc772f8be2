using Cloud.Core.Coding;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Tables;

namespace Cloud.Core.Tests.Models;

/// <summary>Each search of a pair that skips fits, against one that makes them all.</summary>
public class PruningTests
{
    private const int Rows = 800;

    private static readonly Dictionary<string, Func<double, SeededRandom, double>> Effects = new()
    {
        ["line"] = (x, random) => x + random.Normal(),
        ["curve"] = (x, random) => Math.Tanh(2 * x) + random.Normal(0, 0.2),
        ["parabola"] = (x, random) => (x * x) + random.Normal(0, 0.05),
        ["steps"] = (x, random) => Math.Floor(x) + random.Normal(0, 0.3),
        ["fan"] = (x, random) => x + random.Normal(0, Math.Exp(x / 2) / 4),
        ["two branches"] = (x, random) => (random.Uniform() < 0.3 ? -x : x) + random.Normal(0, 0.1),
    };

    public static TheoryData<string, bool> Pairs
    {
        get
        {
            TheoryData<string, bool> pairs = [];
            foreach (string effect in Effects.Keys)
            {
                pairs.Add(effect, false);
                pairs.Add(effect, true);
            }

            return pairs;
        }
    }

    [Theory]
    [MemberData(nameof(Pairs))]
    public void An_arrow_is_the_shortest_of_all_its_fits(string shape, bool hasFarValue)
    {
        (Marginal x, Marginal y, _) = Coded(shape, hasFarValue);
        foreach ((Marginal cause, Marginal effect) in new[] { (x, y), (y, x) })
        {
            var predictor = new Predictor(cause, cause.Ascending);
            List<FamilyFits> families = [.. FamilyList.ForValues.Select(family => family(predictor, effect.Values!))];
            double shortest = families.SelectMany(family => family.Plain.Concat(family.Robust())).Min(BitsInFull);
            Assert.Equal(shortest, NoiseCodeSearch.Winner(families).Cost.Bits, 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Pairs))]
    public void Siblings_are_found_whenever_they_beat_their_rival(string shape, bool hasFarValue)
    {
        (Marginal x, Marginal y, double jointSaving) = Coded(shape, hasFarValue);
        double? SavingAgainst(double rival) => SiblingCode.Of(x, y, jointSaving, default, rival)?.Saving;

        double? unrivalled = SavingAgainst(double.NegativeInfinity);
        Assert.Equal(unrivalled, SavingAgainst((unrivalled ?? 0) - 1));
        Assert.Null(SavingAgainst((unrivalled ?? 0) + 1));
    }

    [Theory]
    [MemberData(nameof(Pairs))]
    public void Clusters_are_the_shortest_of_all_their_sizes(string shape, bool hasFarValue)
    {
        const double NameBits = 5;
        (Marginal x, Marginal y, double jointSaving) = Coded(shape, hasFarValue);
        var mixture = new ClusterMixture(x.Values!.Values, y.Values!.Values);
        double Bits(int size) =>
            (-Cost.BitsPerNat * mixture.Maximise(size)) + Cost.Parameters((5 * size) - 1, Rows) + NameBits;

        double most = x.Values.Cost.Bits + y.Values.Cost.Bits - Math.Min(Bits(8), Math.Min(Bits(6), Bits(4)));
        double found = ClusterCode.Of(x, y, jointSaving, CancellationToken.None)?.Saving ?? jointSaving;
        Assert.Equal(most > jointSaving ? most : jointSaving, found, 1e-6);
    }

    [Theory]
    [InlineData("line", false, false)]
    [InlineData("line", true, true)]
    [InlineData("fan", false, true)]
    public void A_varying_scale_is_tried_unless_the_noise_is_plainly_Gaussian(
        string shape,
        bool hasFarValue,
        bool isTried
    )
    {
        (Marginal x, Marginal y, _) = Coded(shape, hasFarValue);
        FamilyFits fits = LocationScaleFamily.Fits(new Predictor(x, x.Ascending), y.Values!);
        Assert.Equal(isTried, fits.Robust().Exists(fit => fit.Family.Contains("scale", StringComparison.Ordinal)));
    }

    private static double BitsInFull(CurveFit fit) =>
        DensityCode.Of(fit.Curve.Noise).Bits + fit.CostWithoutNoise.Bits + (fit.MarginalGain?.Invoke() ?? 0);

    private static (Marginal X, Marginal Y, double JointSaving) Coded(string shape, bool hasFarValue)
    {
        var random = new SeededRandom(1);
        double[] causes = [.. Enumerable.Range(0, Rows).Select(_ => random.Normal())];
        double[] effects = Array.ConvertAll(causes, cause => Effects[shape](cause, random));
        effects[0] = hasFarValue ? -9999 : effects[0];

        var x = Variable.Unchecked(new Column("x", causes), ColumnType.Continuous);
        var y = Variable.Unchecked(new Column("y", effects), ColumnType.Continuous);
        var code = new MultinomialCode(Rows);
        return (new Marginal(x, code, stream: 0), new Marginal(y, code, stream: 1), JointCode.Of(x, y, code).Saving);
    }
}
