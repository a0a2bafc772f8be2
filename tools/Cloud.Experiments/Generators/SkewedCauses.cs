using Cloud.Core;

namespace Cloud.Experiments;

/// <summary>Pairs in which X is positive and mostly skewed, and Y is a smooth curve in it with little noise.</summary>
internal static class SkewedCauses
{
    private static readonly Func<SeededRandom, double>[] Causes =
    [
        random => Math.Pow(Exponential(random), 1.6),
        random => Math.Pow(Exponential(random) / Exponential(random), 0.6),
        random => Math.Exp(random.Uniform(-3, 3)),
        random => Exponential(random) + Exponential(random),
        random => Math.Exp(random.Normal(random.Uniform() < 0.3 ? 2 : 0, 0.6)),
        random => 0.1 + random.Uniform() + random.Uniform(),
    ];

    /// <summary>Laplace's, Gumbel's, and one that grows with the cause. Each has a deviation of about 1.</summary>
    private static readonly Func<SeededRandom, double, double>[] Noises =
    [
        (random, _) => (Exponential(random) - Exponential(random)) / Math.Sqrt(2),
        (random, _) => -Math.Log(Exponential(random)) * Math.Sqrt(6) / Math.PI,
        (random, cause) => random.Normal() * Math.Pow(cause, 0.3),
    ];

    /// <summary>As shares of the curve's interquartile range.</summary>
    private static readonly double[] NoiseLevels = [0.03, 0.1, 0.3];

    private static readonly int[] RowCounts = [500, 2000];

    public static Func<double, double>[] Roots { get; } =
    [Math.Cbrt, x => Math.Pow(x, 0.7), x => Math.Log(1 + (3 * x))];

    public static Func<double, double>[] Others { get; } =
    [Math.Atan, x => Math.Exp(-x / 3), x => x * Math.Log(1 + x), x => x * x * x];

    /// <summary>X, Y, and a third column that is unrelated to both.</summary>
    public static Column[] Table(int seed, Func<double, double>[] curves)
    {
        var random = new SeededRandom(seed);
        T Any<T>(T[] choices) => choices[random.Integer(0, choices.Length - 1)];
        (int rows, Func<SeededRandom, double> cause) = (Any(RowCounts), Any(Causes));
        double[] x = [.. Enumerable.Range(0, rows).Select(_ => cause(random))];
        double[] curve = [.. x.Select(Any(curves))];

        double[] ascending = [.. curve.Order()];
        double size = Any(NoiseLevels) * (ascending[3 * rows / 4] - ascending[rows / 4]);
        Func<SeededRandom, double, double> noise = Any(Noises);
        return
        [
            Column.FromNumbers("x", x),
            Column.FromNumbers("y", curve.Select((height, row) => height + (size * noise(random, x[row])))),
            Column.FromNumbers("z", x.Select(_ => random.Normal())),
        ];
    }

    private static double Exponential(SeededRandom random) => -Math.Log(1 - random.Uniform());
}
