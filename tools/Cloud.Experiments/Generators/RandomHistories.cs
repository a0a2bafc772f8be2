using Cloud.Core;

namespace Cloud.Experiments;

/// <summary>Histories of 300 builds around 100, with noise of about 1.</summary>
internal static class RandomHistories
{
    private const int Builds = 300;

    public static (string Name, Func<SeededRandom, double[]> Draw)[] Kinds { get; } =
    [
        ("White noise", random => Noisy(random, _ => 0)),
        ("Skewed noise", random => Of(_ => Math.Exp(random.Normal()))),
        ("One build in 30 is an outlier", random => Noisy(random, _ => random.Integer(1, 30) == 1 ? 30 : 0)),
        ("Autocorrelation of 0.5", random => Of(Autoregressive(random, 0.5))),
        ("Autocorrelation of 0.9", random => Of(Autoregressive(random, 0.9))),
        ("A random walk", random => Of(Autoregressive(random, 1))),
        ("A slow walk under noise", random => Noisy(random, Autoregressive(random, 1, shock: 0.3))),
        ("A wave", random => Noisy(random, Wave(random))),
        ("A job that runs for 6 builds in 24", random => Noisy(random, build => build % 24 < 6 ? 10 : 0)),
        ("A steady drift", random => Noisy(random, build => 0.05 * build)),
        ("A drift that starts halfway", random => Noisy(random, build => 0.1 * Math.Max(0, build - 150))),
        ("A step of 1", random => Noisy(random, build => build < 150 ? 0 : 1)),
        ("A step of 2", random => Noisy(random, build => build < 150 ? 0 : 2)),
        ("A step of 5 in the last 3 builds", random => Noisy(random, build => build < Builds - 3 ? 0 : 5)),
        ("A step of 5 that ends after 10 builds", random => Noisy(random, build => build is >= 150 and < 160 ? 5 : 0)),
        ("A step of 20 that takes 8 builds", random => Noisy(random, build => 2.5 * Math.Clamp(build - 150, 0, 8))),
        ("A step of 5 on a drift", random => Noisy(random, build => (0.1 * build) - (build < 150 ? 0 : 5))),
        ("A step of 10 in a random walk", random => Of(Autoregressive(random, 1, jump: 10))),
    ];

    private static double[] Of(Func<int, double> value) =>
        [.. Enumerable.Range(0, Builds).Select(build => 100 + value(build))];

    private static double[] Noisy(SeededRandom random, Func<int, double> level) =>
        Of(build => level(build) + random.Normal());

    private static Func<int, double> Autoregressive(
        SeededRandom random,
        double autocorrelation,
        double shock = 1,
        double jump = 0
    )
    {
        double state = 0;
        return build => state = (autocorrelation * state) + random.Normal(0, shock) + (build == Builds / 2 ? jump : 0);
    }

    /// <summary>With a period from 10 to 600 builds, and a height from 1 to 30.</summary>
    private static Func<int, double> Wave(SeededRandom random)
    {
        double period = 10 * Math.Pow(60, random.Uniform());
        double height = Math.Pow(30, random.Uniform());
        double phase = random.Uniform();
        return build => height * Math.Sin(2 * Math.PI * (phase + (build / period)));
    }
}
