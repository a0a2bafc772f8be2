using Cloud.Core;
using static Cloud.Experiments.RandomShapes;

namespace Cloud.Experiments;

/// <summary>Systems of a few series that drive each other at random lags.</summary>
internal sealed class RandomSeries
{
    private const double Start = 1.7e9;
    private const double StepSeconds = 300;
    private const int StepsPerDay = 288;
    private const int LongestLag = 5;

    private readonly RandomShapes _shapes;
    private readonly int[][] _parents;
    private readonly double[][] _values;

    private RandomSeries(int seed)
    {
        var random = new SeededRandom(seed, 5000);
        _shapes = new RandomShapes(random, random.Integer(300, 1500));
        _parents = RandomGraphs.Parents(random, random.Integer(2, 6));
        _values = new double[_parents.Length][];
    }

    private SeededRandom Random => _shapes.Random;

    /// <summary>Every driver is recorded, as it happens.</summary>
    public static KnownGraph Plain(int seed)
    {
        var system = new RandomSeries(seed);
        system.Run();
        return system.Graph(system._values);
    }

    /// <summary>The first series drives all others, each at a lag of its own, and is not recorded.</summary>
    public static KnownGraph HiddenDriver(int seed)
    {
        var system = new RandomSeries(seed);
        double[] driver = system.Follower([]);
        for (int i = 0; i < system._values.Length; i++)
        {
            system._values[i] = system.Follower([driver, .. system._parents[i].Select(j => system._values[j])]);
        }

        return system.Graph(system._values).Distorted();
    }

    /// <summary>Each series is reported as a running mean of its own length, as load averages are.</summary>
    public static KnownGraph Smoothed(int seed) =>
        Distorted(seed, (values, random) => Smoothed(values, random.Uniform() < 0.3 ? 0 : random.Uniform(0.3, 0.95)));

    /// <summary>Each series is the mean over a window, and some collectors run a step or two late.</summary>
    public static KnownGraph Windowed(int seed) => Distorted(seed, (values, random) =>
        {
            int window = random.Integer(1, 6);
            double[] late = Delayed(values, random.Integer(0, 2));
            return [.. late.Select((_, t) => late[Math.Max(0, t + 1 - window)..(t + 1)].Average())];
        });

    /// <summary>
    /// Work passes from each series to its children at once. All are counted per step, but each collector ends its
    /// steps at another moment.
    /// </summary>
    public static KnownGraph Offset(int seed)
    {
        const int Ticks = 10;
        var system = new RandomSeries(seed);
        SeededRandom random = system.Random;
        var fine = new RandomShapes(random, (system._shapes.Rows + 2) * Ticks);
        double[][] work = new double[system._values.Length][];
        for (int i = 0; i < work.Length; i++)
        {
            double[] wander = Standardised(Smoothed(fine.Gaussian(), 1 - Math.Pow(10, -random.Uniform(1, 3))));
            double[] own = Sum(fine.Noise(), wander, system._parents[i].Length == 0 ? random.Uniform(0, 1) : 0);
            work[i] = Standardised(
                system._parents[i].Aggregate(own, (sum, j) => Sum(sum, work[j], random.Uniform(0.3, 4)))
            );
            int start = random.Integer(0, Ticks - 1);
            system._values[i] =
            [
                .. work[i].Skip(start).Chunk(Ticks).Take(system._shapes.Rows).Select(step => step.Sum()),
            ];
        }

        return system.Graph(system._values).Distorted();
    }

    /// <summary>
    /// Inputs that are set in steps or that wander, and outputs that follow them through two stages of inertia. The
    /// sensors add an error.
    /// </summary>
    public static KnownGraph Plant(int seed)
    {
        var system = new RandomSeries(seed);
        (RandomShapes shapes, SeededRandom random) = (system._shapes, system.Random);
        double[] Inertia(double[] values) => Standardised(Smoothed(values, random.Uniform(0, 0.95)));
        double[] Setting()
        {
            (double changeRate, double level) = (random.Uniform(0.03, 0.5), 0);
            return [.. shapes.Gaussian().Select(next => level = random.Uniform() < changeRate ? next : level)];
        }

        for (int i = 0; i < system._values.Length; i++)
        {
            double[] state =
                random.Uniform() < 0.5 && system._parents[i].Length == 0 ? Setting() : Inertia(shapes.Noise());
            foreach (int parent in system._parents[i])
            {
                double[] response = Inertia(Inertia(Delayed(system._values[parent], random.Integer(0, 2))));
                state = Sum(state, response, random.Uniform(0.5, 5));
            }

            system._values[i] = Standardised(state);
        }

        double[] Sensed(double[] values) => Sum(values, shapes.Gaussian(), random.Uniform() * random.Uniform(0, 0.3));
        return system.Graph(Array.ConvertAll(system._values, Sensed));
    }

    /// <summary>
    /// A hidden load, which comes in bursts, reaches every metric within the step: through a curve, through the size of
    /// its noise, or both. Some metrics also drive others, too quickly for the steps to show.
    /// </summary>
    public static KnownGraph SharedLoad(int seed)
    {
        var system = new RandomSeries(seed);
        (RandomShapes shapes, SeededRandom random) = (system._shapes, system.Random);
        double[] load = Standardised(Smoothed(shapes.Noise(), random.Uniform(0, 0.9)));
        for (int i = 0; i < system._values.Length; i++)
        {
            double burstiness = random.Uniform(0, 0.8);
            double[] noise =
            [
                .. shapes.Noise().Zip(load, (e, level) => e * Math.Exp(burstiness * Math.Clamp(level, -3, 3))),
            ];
            double[] values = Sum(Standardised(noise), shapes.Curve(load), random.Uniform() * random.Uniform(0, 4));
            values = system
                ._parents[i]
                .Aggregate(values, (sum, j) => Sum(sum, system._values[j], random.Uniform(0, 0.4)));
            system._values[i] = Standardised(Smoothed(values, random.Uniform() * random.Uniform()));
        }

        return system.Graph(system._values).Distorted();
    }

    /// <summary>Two series, each of which acts on the other.</summary>
    public static KnownGraph Feedback(int seed)
    {
        var random = new SeededRandom(seed, 5001);
        var shapes = new RandomShapes(random, random.Integer(300, 1500));
        double[][] values = [shapes.Noise(), shapes.Noise()];
        int[] lags = [random.Integer(1, LongestLag), random.Integer(1, LongestLag)];
        double[] strengths = [random.Uniform(0.1, 0.5), random.Sign() * random.Uniform(0.05, 0.5)];
        for (int t = LongestLag; t < shapes.Rows; t++)
        {
            for (int i = 0; i < 2; i++)
            {
                values[i][t] += (0.4 * values[i][t - 1]) + (strengths[i] * values[1 - i][t - lags[i]]);
            }
        }

        return Graph(
            random,
            values,
            [
                [1],
                [0],
            ]
        );
    }

    /// <summary>Recording also adds an error, which the distortion then passes on.</summary>
    private static KnownGraph Distorted(int seed, Func<double[], SeededRandom, double[]> distort)
    {
        var system = new RandomSeries(seed);
        system.Run();
        double[] Recorded(double[] values) =>
            distort(Sum(values, system._shapes.Gaussian(), system.Random.Uniform(0, 0.5)), system.Random);

        return system.Graph(Array.ConvertAll(system._values, Recorded)).Distorted();
    }

    private void Run()
    {
        for (int i = 0; i < _values.Length; i++)
        {
            _values[i] = Follower(Array.ConvertAll(_parents[i], j => _values[j]));
        }
    }

    private double[] Follower(double[][] drivers)
    {
        double[] input = _shapes.Noise();
        foreach (double[] driver in drivers)
        {
            double[] effect = Random.Uniform() < 0.5 ? driver : _shapes.Curve(driver);
            double strength = Math.Exp(Random.Uniform(Math.Log(0.1), Math.Log(2)));
            input = Sum(input, Delayed(effect, Random.Integer(0, LongestLag)), strength);
        }

        double height = Random.Uniform() < 0.3 ? Random.Uniform(0, 2) : 0;
        double[] daily = [.. input.Select((_, t) => Math.Sin(2 * Math.PI * t / StepsPerDay))];
        return Standardised(Sum(Standardised(Smoothed(input, Random.Uniform(0, 0.95))), daily, height));
    }

    private static double[] Delayed(double[] values, int lag) =>
        [.. values.Select((_, t) => values[Math.Max(0, t - lag)])];

    private static double[] Smoothed(double[] values, double autocorrelation)
    {
        double state = 0;
        return Array.ConvertAll(values, value => state = (autocorrelation * state) + value);
    }

    private KnownGraph Graph(double[][] values) => Graph(Random, values, _parents);

    private static KnownGraph Graph(SeededRandom random, double[][] values, int[][] parents)
    {
        Column[] columns = [.. values.Select((series, i) => Column.FromNumbers(RandomGraphs.Name(i), series))];
        var time = Column.FromNumbers("time", values[0].Select((_, t) => Start + (StepSeconds * t)));
        return RandomGraphs.Shuffled("series", random, columns, parents) with { Time = time };
    }
}
