using System.Diagnostics;
using Cloud.Core;

namespace Cloud.Benchmarks;

/// <summary>Screens of wide tables, in this process and warm. They take seconds each, so a stopwatch is enough.</summary>
internal static class ScreenBenchmarks
{
    private const int Rows = 10_000;
    private const int SampledPairs = 60;

    public static IEnumerable<Ratio> Measure()
    {
        Column[] wide = Columns(1000),
            columns = wide[..100];
        (Column X, Column Y)[] pairs = [.. columns.SelectMany((x, i) => columns[..i].Select(y => (x, y)))];
        double[] seconds = Compare(
            () => Screen.Run(columns),
            () => Screen.Run(columns, new() { Inference = new() { ThrottleLimit = 1 } }),
            () => Screen.Run(columns, new() { Inference = new() { ThrottleLimit = 2 } }),
            () =>
                Enumerable
                    .Range(0, SampledPairs)
                    .Select(i => pairs[i * pairs.Length / SampledPairs])
                    .Select(pair => CausalInference.Infer(pair.X, pair.Y))
                    .ToArray(),
            () => Screen.Run(columns, new() { Target = columns[1] }),
            () => Screen.Run(wide, new() { Target = columns[1] })
        );
        yield return Ratio.OfTimes(
            "A screen of 100 columns by 10,000 rows, against its pairs one by one",
            seconds[0],
            seconds[3] * pairs.Length / SampledPairs,
            0.2
        );
        yield return Ratio.OfTimes("That screen on one core against two", seconds[1], seconds[2], 1.7, atLeast: true);
        yield return Ratio.OfTimes("`-Target` with 1,000 columns against 100", seconds[5], seconds[4], 12);
    }

    /// <summary>Five chains of three columns; the rest is noise.</summary>
    public static Column[] Columns(int count)
    {
        var random = new Random(1);
        double[] previous = new double[Rows];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    bool follows = i < 15 && i % 3 > 0;
                    previous = Array.ConvertAll(previous, cause =>
                        Math.Round((follows ? Math.Sin(2 * cause) : 0) + random.NextDouble() + random.NextDouble(), 5)
                    );
                    return Column.FromNumbers($"c{i}", previous);
                }),
        ];
    }

    /// <summary>The best of two turns each.</summary>
    private static double[] Compare(params Func<object>[] actions)
    {
        double[] Round() => Array.ConvertAll(actions, action =>
            {
                GC.Collect();
                long start = Stopwatch.GetTimestamp();
                action();
                return Stopwatch.GetElapsedTime(start).TotalSeconds;
            });
        return [.. Round().Zip(Round(), Math.Min)];
    }
}
