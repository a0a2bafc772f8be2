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

    private static double[] Smoothed(double[] values, double memory)
    {
        double state = 0;
        return Array.ConvertAll(values, value => state = (memory * state) + value);
    }

    private KnownGraph Graph(double[][] values)
    {
        Column[] columns = [.. values.Select((series, i) => Column.FromNumbers(RandomGraphs.Name(i), series))];
        var time = Column.FromNumbers("time", values[0].Select((_, t) => Start + (StepSeconds * t)));
        return RandomGraphs.Shuffled("series", Random, columns, _parents) with { Time = time };
    }
}
