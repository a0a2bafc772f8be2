using Cloud.Core;

namespace Cloud.Experiments;

/// <summary>A table with a known effect, and the options that a user would give for it.</summary>
internal sealed record KnownEffect(Column X, Column Y, EffectOptions Options, Func<EffectResult, double> Truth)
{
    public EffectResult Measure() => EffectAnalysis.Run(X, Y, Options with { ThrottleLimit = 1 }).Results.Single();
}

/// <summary>Tables whose effect is known, each of a kind that defeats some simple interval.</summary>
internal static class RandomEffects
{
    private const int Rows = 1000;

    public static IReadOnlyDictionary<string, Func<SeededRandom, KnownEffect>> Kinds { get; } =
        new Dictionary<string, Func<SeededRandom, KnownEffect>>
        {
            ["No effect"] = random => Confounded(random, effect: 0, odds: 0, () => random.Normal()),
            ["A 2% flag"] = random => Confounded(random, effect: 1, odds: -4.2, () => random.Normal()),
            ["Heavy tails"] = random => Confounded(random, effect: 1, odds: 0, () => Math.Exp(random.Normal(0, 1.5))),
            ["Interacting confounders"] = Interacting,
            ["Interacting confounders of a dose"] = InteractingDose,
            ["One of three plans, chosen by age"] = ThreePlans,
            ["20 clusters"] = Clusters,
            ["300 groups of four rows"] = SmallGroups,
            ["Drifting series, with a deploy"] = random => Deploy(random, autocorrelation: 0.9),
            ["Two drifting series"] = DriftingDose,
            ["A random walk, with a deploy"] = random => Deploy(random, autocorrelation: 1),
            ["A curved dose"] = CurvedDose,
            ["The 95th percentile"] = random => Percentile(random, isConfounded: false),
            ["The 95th percentile, confounded"] = random => Percentile(random, isConfounded: true),
            ["The median along a dose"] = MedianOfDose,
            ["A rare outcome"] = RareOutcome,
            ["A survey with weights"] = Survey,
        };

    private static double[] Draw(Func<int, double> value, int rows = Rows) =>
        [.. Enumerable.Range(0, rows).Select(value)];

    private static double Flag(SeededRandom random, double logOdds) =>
        random.Uniform() < 1 / (1 + Math.Exp(-logOdds)) ? 1 : 0;

    private static Column[] Named(params double[][] given) =>
        [.. given.Select((values, i) => Column.FromNumbers($"w{i}", values))];

    private static KnownEffect Table(double[] x, double[] y, EffectOptions options, Func<EffectResult, double> truth) =>
        new(Column.FromNumbers("x", x), Column.FromNumbers("y", y), options, truth);

    /// <summary>What a curve does between the two values that a result compared.</summary>
    private static Func<EffectResult, double> Along(Func<double, double> curve) =>
        result => curve((double)result.To!) - curve((double)result.From!);

    private static double[] Drift(SeededRandom random, double autocorrelation, int rows)
    {
        double level = autocorrelation < 1 ? random.Normal() / Math.Sqrt(1 - (autocorrelation * autocorrelation)) : 0;
        return Draw(_ => level = (autocorrelation * level) + random.Normal(), rows);
    }

    private static KnownEffect Confounded(SeededRandom random, double effect, double odds, Func<double> noise)
    {
        double[] a = Draw(_ => random.Normal());
        double[] b = Draw(_ => random.Uniform(-2, 2));
        double[] x = Draw(i => Flag(random, odds + (0.8 * a[i]) - (0.3 * b[i])));
        double[] y = Draw(i => (effect * x[i]) + (2 * a[i]) + Math.Sin(2 * b[i]) + noise());
        return Table(x, y, new() { Given = Named(a, b) }, _ => effect);
    }

    /// <summary>The effect is 2 + a, whose mean is 2.</summary>
    private static KnownEffect Interacting(SeededRandom random)
    {
        double[] a = Draw(_ => random.Normal());
        double[] b = Draw(_ => random.Normal());
        double[] c = Draw(_ => random.Uniform(-2, 2));
        double Both(int i) => Math.Tanh(a[i] * b[i]) + (a[i] > 0 && c[i] > 0 ? 1 : 0);
        double[] x = Draw(i => Flag(random, Both(i)));
        double[] y = Draw(i => (x[i] * (2 + a[i])) + (3 * Both(i)) + random.Normal());
        return Table(x, y, new() { Given = Named(a, b, c) }, _ => 2);
    }

    private static KnownEffect InteractingDose(SeededRandom random)
    {
        double[] a = Draw(_ => random.Uniform(0, 3));
        double[] b = Draw(_ => random.Uniform(0, 3));
        double[] x = Draw(i => Math.Min(a[i], b[i]) + random.Normal());
        double[] y = Draw(i => (3 * Math.Min(a[i], b[i])) + (a[i] * b[i]) - x[i] + random.Normal());
        return Table(x, y, new() { Given = Named(a, b) }, Along(value => -value));
    }

    /// <summary>The dearest plan adds 3 + age, whose mean is 3.</summary>
    private static KnownEffect ThreePlans(SeededRandom random)
    {
        double[] age = Draw(_ => random.Normal());
        double[] plan = Draw(i =>
            (age[i] + random.Normal(0, 1.5)) switch
            {
                < -1 => 0,
                > 1.5 => 2,
                _ => 1,
            }
        );
        double[] y = Draw(i => (2 * age[i]) + (plan[i] == 2 ? 3 + age[i] : 0) + random.Normal());
        return Table(
            plan,
            y,
            new()
            {
                Given = Named(age),
                Categorical = ["x"],
                From = 1,
                To = 2,
            },
            _ => 3
        );
    }

    /// <summary>Half the clusters are treated whole. They have from 10 to 90 rows.</summary>
    private static KnownEffect Clusters(SeededRandom random)
    {
        const int Count = 20;
        double[] levels = Draw(_ => random.Normal(), Count);
        int[] cluster =
        [
            .. Enumerable.Range(0, Count).SelectMany(own => Enumerable.Repeat(own, random.Integer(10, 90))),
        ];
        double[] a = Draw(_ => random.Normal(), cluster.Length);
        double[] x = Draw(i => cluster[i] % 2, cluster.Length);
        double[] y = Draw(i => x[i] + levels[cluster[i]] + a[i] + random.Normal(), cluster.Length);
        return Table(x, y, new() { Given = Named(a), Cluster = Column.FromValues("site", cluster) }, _ => 1);
    }

    private static KnownEffect SmallGroups(SeededRandom random)
    {
        const int Groups = 300;
        const int Size = 4;
        double[] traits = Draw(_ => random.Normal(), Groups);
        double[] x = Draw(i => Flag(random, 1.5 * traits[i / Size]), Groups * Size);
        double[] y = Draw(i => (0.5 * x[i]) + (2 * traits[i / Size]) + random.Normal(), Groups * Size);
        var person = Column.FromValues("person", Enumerable.Range(0, Groups * Size).Select(i => $"p{i / Size}"));
        return Table(x, y, new() { Given = [person] }, _ => 0.5);
    }

    private static KnownEffect Deploy(SeededRandom random, double autocorrelation)
    {
        const int Steps = 400;
        int deploy = random.Integer(Steps / 4, 3 * Steps / 4);
        double[] drift = Drift(random, autocorrelation, Steps);
        double[] x = Draw(t => t >= deploy ? 1 : 0, Steps);
        double[] y = Draw(t => (5 * x[t]) + drift[t] + random.Normal(), Steps);
        return Table(x, y, new() { Time = Column.FromNumbers("t", Draw(t => t, Steps)) }, _ => 5);
    }

    private static KnownEffect DriftingDose(SeededRandom random)
    {
        double[] x = Drift(random, autocorrelation: 0.95, Rows);
        double[] drift = Drift(random, autocorrelation: 0.95, Rows);
        double[] y = Draw(t => (0.5 * x[t]) + drift[t]);
        return Table(x, y, new() { Time = Column.FromNumbers("t", Draw(t => t)) }, Along(value => 0.5 * value));
    }

    /// <summary>The curve is one of five, from faint beside the noise to strong.</summary>
    private static KnownEffect CurvedDose(SeededRandom random)
    {
        Func<double, double>[] shapes =
        [
            Math.Tanh,
            v => Math.Exp(v / 2),
            v => v * v,
            v => Math.Sin(2 * v),
            v => Math.Max(0, v - 0.5),
        ];
        Func<double, double> shape = shapes[random.Integer(0, shapes.Length - 1)];
        double height = Math.Exp(random.Uniform(-1.5, 1.5));
        double[] a = Draw(_ => random.Normal());
        double[] x = Draw(i => (0.6 * a[i]) + random.Normal());
        double[] y = Draw(i => (height * shape(x[i])) + a[i] + random.Normal());
        return Table(x, y, new() { Given = Named(a) }, Along(value => height * shape(value)));
    }

    /// <summary>A log-normal latency, whose logarithm gains 0.2 and has a deviation of 0.5 in all.</summary>
    private static KnownEffect Percentile(SeededRandom random, bool isConfounded)
    {
        double[] a = Draw(_ => random.Normal());
        double[] x = Draw(i => Flag(random, isConfounded ? 0.8 * a[i] : 0));
        double[] y = Draw(i => 100 * Math.Exp((0.2 * x[i]) + (0.3 * a[i]) + random.Normal(0, 0.4)));
        double before = 100 * Math.Exp(0.5 * Core.Numerics.NormalScores.At(0.95));
        return Table(x, y, new() { Given = isConfounded ? Named(a) : null, Statistics = ["P95"] }, _ =>
            before * (Math.Exp(0.2) - 1)
        );
    }

    /// <summary>Wild values lie on both sides of the curve, so they leave the median on it.</summary>
    private static KnownEffect MedianOfDose(SeededRandom random)
    {
        double[] a = Draw(_ => random.Normal());
        double[] x = Draw(i => (0.6 * a[i]) + random.Normal());
        double[] y = Draw(i => (2 * Math.Tanh(x[i])) + a[i] + (random.Normal() * (random.Uniform() < 0.03 ? 1000 : 1)));
        return Table(x, y, new() { Given = Named(a), Statistics = ["Median"] }, Along(value => 2 * Math.Tanh(value)));
    }

    /// <summary>A tenth of the rows are flagged, and about two of those fail.</summary>
    private static KnownEffect RareOutcome(SeededRandom random)
    {
        double[] x = Draw(_ => random.Uniform() < 0.1 ? 1 : 0);
        double[] y = Draw(i => random.Uniform() < 0.01 + (0.01 * x[i]) ? 1 : 0);
        return Table(x, y, new(), _ => 0.01);
    }

    /// <summary>Half the sample is from a fifth of the population, in which the effect is 5 and not 0.</summary>
    private static KnownEffect Survey(SeededRandom random)
    {
        double[] isOversampled = Draw(_ => Flag(random, 0));
        double[] x = Draw(_ => Flag(random, 0));
        double[] y = Draw(i => (5 * x[i] * isOversampled[i]) + random.Normal());
        return Table(
            x,
            y,
            new() { Weight = Column.FromNumbers("weight", Draw(i => isOversampled[i] == 1 ? 1 : 4)) },
            _ => 1
        );
    }
}
