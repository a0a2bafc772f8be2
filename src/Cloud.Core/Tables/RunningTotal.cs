using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Recognises a counter, such as bytes sent since boot: it never falls, but for a reset.</summary>
internal static class RunningTotal
{
    // A counter rises far more often than it falls, where a gauge does each about as often. These limits were chosen on
    // the Prometheus replies of the ten injected faults in docs/evaluation/accuracy.md.
    private const int LeastRises = 15;
    private const int LeastRisesOfCount = 3;
    private const int LeastRisesPerReset = 50;
    private const int LeastRisesPerResetIfNamed = 4;
    private const int LeastReadingsPerResetIfIdle = 50;
    private const double LeastShareInOneRun = 1 / 3.0;

    /// <summary>A total starts with up to one step's rise, which is half of what it has after two steps.</summary>
    private const int StepsToDouble = 2;

    /// <summary>How Prometheus ends the names of counters. Some gauges end so too, so the values must agree.</summary>
    private static readonly string[] Endings = ["_total", "_count", "_sum", "_bucket"];

    /// <summary>Whether a name ends as those of counters do.</summary>
    public static bool IsNamedSo(string name) =>
        Array.Exists(Endings, ending => SeriesName.MetricOf(name).EndsWith(ending, StringComparison.Ordinal));

    /// <summary>Whether a name ends in _count, as those of many gauges do too.</summary>
    public static bool IsNamedAsCount(string name) =>
        SeriesName.MetricOf(name).EndsWith("_count", StringComparison.Ordinal);

    /// <summary>
    /// Whether a counter could have these values, even if they never rise. An idle one may be reset once.
    /// </summary>
    /// <param name="values">In order of time, without gaps.</param>
    public static bool FallsOnlyByResets(ReadOnlySpan<double> values) =>
        Moves.Of(values) is var moves && (moves.Falls <= 1 || moves.FallsSeldom);

    /// <param name="name">The column's.</param>
    /// <param name="values">In order of time, without gaps.</param>
    public static bool Matches(string name, ReadOnlySpan<double> values)
    {
        var moves = Moves.Of(values);
        if (IsNamedAsCount(name))
        {
            // A count of things, such as replicas, may step up or down a little.
            return moves is { Rises: >= LeastRisesOfCount, FallsAreResets: true, MostlyRises: true };
        }

        if (IsNamedSo(name))
        {
            // To Prometheus, any fall is a reset.
            return moves is { Rises: > 0, FallsSeldom: true };
        }

        // A level that stands still and then climbs is a leak.
        bool risesFromStart = moves.FirstRise <= LeastShareInOneRun * values.Length;
        bool resetsAreRare =
            moves.Resets * LeastRisesPerReset <= moves.Rises || moves.LongestRun >= LeastShareInOneRun * values.Length;
        return moves.Rises >= LeastRises && moves.FallsAreResets && risesFromStart && resetsAreRare;
    }

    /// <summary>How a series goes from each reading to the next. A run is a stretch without a fall.</summary>
    private readonly record struct Moves(int Readings, int Rises, int Falls, int Resets, int LongestRun, int FirstRise)
    {
        public bool FallsAreResets => Falls == Resets;

        public bool MostlyRises => Falls * LeastRisesPerResetIfNamed <= Rises;

        /// <summary>A counter of rare events has few rises to set against its restarts.</summary>
        public bool FallsSeldom => MostlyRises || (FallsAreResets && Resets * LeastReadingsPerResetIfIdle <= Readings);

        [MethodImpl(Compile.HotLoop)]
        public static Moves Of(ReadOnlySpan<double> values)
        {
            (int rises, int resets, int falls, int run, int longestRun, int firstRise) = (0, 0, 0, 0, 0, 0);
            for (int i = 1; i < values.Length; i++)
            {
                bool fell = values[i] < values[i - 1];
                rises += values[i] > values[i - 1] ? 1 : 0;
                falls += fell ? 1 : 0;

                // A total that has only just started again is too small to halve at the next reset.
                bool isYoung = resets > 0 && run < StepsToDouble;
                resets += fell && values[i] >= 0 && (isYoung || values[i] < values[i - 1] / 2) ? 1 : 0;
                run = fell ? 0 : run + 1;
                longestRun = Math.Max(longestRun, run);
                firstRise = rises == 0 ? i : firstRise;
            }

            return new Moves(values.Length, rises, falls, resets, longestRun, firstRise);
        }
    }
}
