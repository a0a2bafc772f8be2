namespace Cloud.Core.Tests;

/// <summary>Seeded columns for tests of behaviour.</summary>
internal sealed class Draws(int rows, int seed = 1)
{
    public SeededRandom Random { get; } = new(seed);

    public double[] Of(Func<double> draw) => [.. Enumerable.Range(0, rows).Select(_ => draw())];

    public double[] Normal() => Of(() => Random.Normal());

    public double[] Uniform() => Of(() => Random.Uniform(-2, 2));

    /// <summary>A function of a column, plus Gaussian noise.</summary>
    public double[] From(double[] cause, Func<double, double> f, double noise = 1) =>
        Array.ConvertAll(cause, value => f(value) + Random.Normal(0, noise));

    /// <summary>A series that keeps a share of its last value.</summary>
    public double[] Drift(double autocorrelation)
    {
        double state = 0;
        return Of(() => state = (autocorrelation * state) + Random.Normal());
    }
}
