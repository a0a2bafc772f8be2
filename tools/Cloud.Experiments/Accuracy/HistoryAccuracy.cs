using Cloud.Core;
using Cloud.Core.Numerics;
using static Cloud.Experiments.DocPage;

namespace Cloud.Experiments;

/// <summary>Measures how many steps of a history are found, and how many are made up.</summary>
internal static class HistoryAccuracy
{
    private const double Minimum = 0.05;
    private const double Rise = 1.1;
    private const int RowsPerBuild = 10;

    /// <summary>Each benchmark's builds are shuffled in so many ways.</summary>
    private const int Orders = 5;

    /// <summary>In builds.</summary>
    private const int Tolerance = 2;

    private static readonly int[] Steps = [30, 70];

    public static void Real(DocPage page, PublicData data)
    {
        double[][] builds = Array.ConvertAll(data.Processes(), processes =>
            processes.SelectMany(rows => rows.Chunk(RowsPerBuild)).Select(block => Quantile.Median(block)).ToArray()
        );
        double[][] level =
        [
            .. Enumerable.Range(0, Orders * builds.Length).Select(seed => Shuffled(builds[seed / Orders], seed)),
        ];
        double[][] stepped = Array.ConvertAll(level, Raised);
        object[] Row(string name, Func<double[], int[]> search)
        {
            int[][] inStepped = Trials.Run(stepped.Length, i => search(stepped[i]));
            int[][] inLevel = Trials.Run(level.Length, i => search(level[i]));
            return
            [
                name,
                Percent(inStepped.Average(found => (double)Hits(found) / Steps.Length)),
                Percent(inStepped.Share(found => found.Length > Hits(found))),
                Percent(inLevel.Share(found => found.Length > 0)),
            ];
        }

        page.Write(
            "histories",
            Table(
                [
                    "Search",
                    "Steps found, %",
                    "Histories with a false or misplaced step, %",
                    "Histories with no step that get one, %",
                ],
                [Row("Cloud", Onsets), Row("Baseline: a build that is 5% from the one before", Jumps)]
            )
        );
    }

    public static void Generated(DocPage page)
    {
        const int Histories = 400;
        object[] Row((string Name, Func<SeededRandom, double[]> Draw) kind)
        {
            IReadOnlyList<ComparisonResult>[] found = Trials.Run(Histories, seed =>
                Search(kind.Draw(new SeededRandom(seed)), minimum: 0)
            );
            return
            [
                kind.Name,
                Percent(found.Share(results => results.Any(result => result.IsWorse))),
                Percent(found.Share(results => results.Any(result => result.Statistic == "Slope"))),
                Percent(found.Share(results => results.Any(result => result.Statistic == "Drift"))),
            ];
        }

        page.Write(
            "generated histories",
            Table(
                ["History", "The gate fails, %", "A change of slope, %", "A drift, %"],
                RandomHistories.Kinds.Select(Row)
            )
        );
    }

    private static IReadOnlyList<ComparisonResult> Search(double[] values, double minimum)
    {
        Column builds = Column.FromNumbers("build", Enumerable.Range(0, values.Length).Select(build => (double)build));
        var options = new ComparisonOptions
        {
            Time = builds.Name,
            MinimumChange = minimum,
            ThrottleLimit = 1,
        };
        return RunComparison.Run([builds, Column.FromNumbers("elapsed", values)], options).Results;
    }

    /// <summary>Of every change, so that a drift counts as a false step.</summary>
    private static int[] Onsets(double[] values) =>
        [.. Search(values, Minimum).Select(result => result.Onset).OfType<double>().Select(onset => (int)onset)];

    private static int[] Jumps(double[] values) =>
        [
            .. Enumerable
                .Range(1, values.Length - 1)
                .Where(build => Math.Abs((values[build] / values[build - 1]) - 1) >= Minimum),
        ];

    private static int Hits(int[] found) =>
        Steps.Count(step => found.Any(onset => Math.Abs(onset - step) <= Tolerance));

    private static double[] Shuffled(double[] values, int seed)
    {
        double[] shuffled = [.. values];
        new SeededRandom(seed).Shuffle(shuffled.AsSpan());
        return shuffled;
    }

    private static double[] Raised(double[] values) =>
        [.. values.Select((value, build) => value * Math.Pow(Rise, Steps.Count(step => step <= build)))];
}
