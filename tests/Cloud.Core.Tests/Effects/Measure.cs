namespace Cloud.Core.Tests.Effects;

/// <summary>Short ways to ask for an effect.</summary>
internal static class Measure
{
    public static Column Named(this IEnumerable<double> values, string name) => Column.FromNumbers(name, values);

    public static IReadOnlyList<EffectResult> All(Column x, Column y, EffectOptions? options = null) =>
        EffectAnalysis.Run(x, y, options).Results;

    public static EffectResult One(double[] x, double[] y, EffectOptions? options = null) =>
        Assert.Single(All(x.Named("x"), y.Named("y"), options));

    public static void AssertHolds(this EffectResult result, double truth, double mostHalfWidth)
    {
        Assert.InRange(truth, result.Low!.Value, result.High!.Value);
        Assert.InRange((result.High - result.Low).Value / 2, 0, mostHalfWidth);
    }
}
