using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Recognises a counter, such as bytes sent since boot: it never falls, but for a reset.</summary>
internal static class RunningTotal
{
    // All set by hand, with the replies of the shop in view. A gauge that rises and falls has as many of each.
    private const int LeastRises = 15;
    private const int LeastRisesOfCount = 3;
    private const int LeastRisesPerReset = 50;
    private const int LeastRisesPerResetIfNamed = 4;
    private const double LeastShareInOneRun = 1 / 3.0;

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
    [MethodImpl(Compile.HotLoop)]
    public static bool FallsOnlyByResets(ReadOnlySpan<double> values)
    {
        (int rises, int falls) = (0, 0);
        for (int i = 1; i < values.Length; i++)
        {
            rises += values[i] > values[i - 1] ? 1 : 0;
            falls += values[i] < values[i - 1] ? 1 : 0;
        }

        return falls <= Math.Max(1, rises / LeastRisesPerResetIfNamed);
    }

    /// <param name="name">The column's.</param>
    /// <param name="values">In order of time, without gaps.</param>
    [MethodImpl(Compile.HotLoop)]
    public static bool Matches(string name, ReadOnlySpan<double> values)
    {
        (int rises, int resets, int falls, int run, int longestRun, int firstRise) = (0, 0, 0, 0, 0, 0);
        for (int i = 1; i < values.Length; i++)
        {
            bool fell = values[i] < values[i - 1];
            rises += values[i] > values[i - 1] ? 1 : 0;
            falls += fell ? 1 : 0;
            resets += fell && values[i] >= 0 && values[i] < values[i - 1] / 2 ? 1 : 0;
            run = fell ? 0 : run + 1;
            longestRun = Math.Max(longestRun, run);
            firstRise = rises == 0 ? i : firstRise;
        }

        if (IsNamedSo(name))
        {
            // To Prometheus, any fall is a reset. But a count of things, such as replicas, may step up or down a little.
            bool mayBeCounter = IsNamedAsCount(name) ? rises >= LeastRisesOfCount && falls == resets : rises > 0;
            return mayBeCounter && falls * LeastRisesPerResetIfNamed <= rises;
        }

        // A level that stands still and then climbs is a leak.
        bool risesFromStart = firstRise <= LeastShareInOneRun * values.Length;
        bool resetsAreRare = resets * LeastRisesPerReset <= rises || longestRun >= LeastShareInOneRun * values.Length;
        return rises >= LeastRises && falls == resets && risesFromStart && resetsAreRare;
    }
}
