using CsCheck;

namespace Cloud.Core.Tests;

/// <summary>Random pairs for property tests, and the comparisons they share.</summary>
internal static class Cases
{
    /// <summary>Any of the paper's generators, half of the time rounded as real data is.</summary>
    public static Gen<(double[] X, double[] Y)> Pairs(int leastRows, int mostRows) =>
        Gen.Select(
                Gen.Enum<Scenario>(),
                Gen.Int[leastRows, mostRows],
                Gen.Int,
                Gen.OneOfConst(15, 15, 1, 0),
                (scenario, rows, seed, digits) =>
                {
                    var sample = Sample.Generate(scenario, rows, seed);
                    return (X: Round(sample.X, digits), Y: Round(sample.Y, digits));
                }
            )
            .Where(pair => pair.X.Distinct().Count() > 1 && pair.Y.Distinct().Count() > 1);

    /// <summary>CsCheck fixes only the first case of a run, so each case gets a seeded stream of its own.</summary>
    public static void Check<T>(this Gen<T> cases, int count, Action<T> property)
    {
        for (uint i = 1; i <= count; i++)
        {
            cases.Sample(property, seed: new PCG(i, SeededRandom.Mix(i)).ToString(), iter: 1, threads: 1);
        }
    }

    public static InferenceResult Infer(double[] x, double[] y, InferenceOptions? options = null) =>
        CausalInference.Infer(Column.FromNumbers("x", x), Column.FromNumbers("y", y), options);

    public static double Bits(this InferenceResult result, Relation model) =>
        result.Codelengths.Single(row => row.Model == model).Bits;

    public static void AssertSame(
        InferenceResult expected,
        InferenceResult actual,
        double tolerance = 1e-6,
        bool mirrored = false
    )
    {
        Assert.Equal(mirrored ? expected.Verdict.Mirror() : expected.Verdict, actual.Verdict);
        Assert.Equal(expected.RowCount, actual.RowCount);
        foreach (Relation model in Relations.Models)
        {
            Assert.Equal(expected.Bits(model), actual.Bits(mirrored ? model.Mirror() : model), tolerance);
        }
    }

    public static CloudException AssertFails(CloudError expected, Func<object> action)
    {
        CloudException error = Assert.Throws<CloudException>(action);
        Assert.True(expected == error.Error, $"{error.Error}: {error.Message}");
        return error;
    }

    private static double[] Round(Column column, int digits) =>
        Array.ConvertAll(column.Values, value => Math.Round(value, digits));
}
