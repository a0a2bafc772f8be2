using Cloud.Core;

namespace Cloud.Experiments;

/// <summary>
/// What a regression check sees: unrelated columns of steady noise, of any number and with a baseline of any length.
/// </summary>
internal static class SteadyLogs
{
    private const int Kinds = 5;
    private const int MostColumns = 600;
    private const int LeastBaselineSteps = 12;
    private const int MostBaselineSteps = 400;

    /// <summary>The first column shifts by 4 to 8 of its deviations. It is the target in every other log.</summary>
    public static Incident Fault(int seed) => Draw(seed, hasFault: true);

    public static Incident NoFault(int seed) => Draw(seed, hasFault: false);

    private static Incident Draw(int seed, bool hasFault)
    {
        var random = new SeededRandom(seed, hasFault ? 9001 : 9000);
        int LogUniform(int least, int most) => (int)Math.Exp(random.Uniform(Math.Log(least), Math.Log(most + 1)));
        int onset = LogUniform(LeastBaselineSteps, MostBaselineSteps);
        int steps = onset + random.Integer(10, 60);

        // A fleet's columns are often all of one kind.
        int? sharedKind = random.Uniform() < 0.5 ? random.Integer(0, Kinds - 1) : null;
        double[] One(int _) => Noise(random, sharedKind ?? random.Integer(0, Kinds - 1), steps);
        double[][] series = [.. Enumerable.Range(0, LogUniform(1, MostColumns)).Select(One)];
        if (hasFault)
        {
            double shift = random.Uniform(4, 8) * MathNet.Numerics.Statistics.Statistics.StandardDeviation(series[0]);
            series[0] = [.. series[0].Select((value, step) => step < onset ? value : value + shift)];
        }

        Column[] columns = [.. series.Select((values, i) => Column.FromNumbers($"s{i}|value", values))];
        var time = Column.FromNumbers("time", Enumerable.Range(0, steps).Select(step => (double)step));
        return new Incident(time, columns, onset, seed % 2 == 0 ? columns[0].Name : null, hasFault ? ["s0"] : []);
    }

    /// <summary>Around 0, around a level with some autocorrelation, latencies, waiting times or rare errors.</summary>
    private static double[] Noise(SeededRandom random, int kind, int steps)
    {
        double state = 0;
        Func<double> draw = kind switch
        {
            0 => () => random.Normal(),
            1 => () => 20 + (state = (0.5 * state) + random.Normal()),
            2 => () => 50 * Math.Exp(0.5 * random.Normal()),
            3 => () => -Math.Log(1 - random.Uniform()),
            _ => () => Math.Floor(-0.7 * Math.Log(1 - random.Uniform())),
        };
        return [.. Enumerable.Range(0, steps).Select(_ => draw())];
    }
}
