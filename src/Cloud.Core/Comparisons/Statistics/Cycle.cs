using Cloud.Core.Metrics;
using Cloud.Core.Models.Conditional;
using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Seasonal adjustment: each value less the median of the same time in the baseline's other cycles. A nightly backup or
/// a busy Saturday is then no change.
/// </summary>
internal static class Cycle
{
    /// <summary>Each cycle of the baseline needs another that predicts it.</summary>
    private const int LeastCycles = 2;

    /// <summary>A period that was searched for must also have held a few times.</summary>
    private const int LeastCyclesIfSearched = 3;

    /// <summary>A cycle counts if it leaves at most this share of the mean deviation. Set by hand.</summary>
    private const double MostLeft = 0.8;

    /// <summary>Five minutes of a day.</summary>
    private const int MostPhasesPerDay = 288;

    /// <summary>The periodogram is taken of at most so many blocks.</summary>
    private const int MostBlocks = 2000;

    /// <summary>What the baseline's cycle adds to each value. Null if it has none.</summary>
    /// <param name="series">The baseline, and then the run.</param>
    /// <param name="baselineCount">The values of the baseline.</param>
    /// <param name="clock">Of its times.</param>
    public static double[]? Of(Trace series, int baselineCount, LogClock clock)
    {
        Trace baseline = series.Slice(..baselineCount);
        double gap = Cadence.Of(baseline.Times).Gap;
        double span = baseline.Times[^1] - baseline.Times[0] + gap;
        double[] centred = Array.ConvertAll(series.Values, value => value - baseline.Median);
        double Left(double[]? cycle) =>
            Vectors.Sum(
                Sorting.Ascending([
                    .. centred[..baselineCount].Select((value, i) => Math.Abs(value - (cycle?[i] ?? 0))),
                ])
            );

        double[]? best = null;
        foreach ((double period, double phaseLength) in Periods(baseline, gap, span, clock))
        {
            double[] cycle = Profile(centred, PhasesOf(series.Times, period, phaseLength, clock), baselineCount);
            best = Left(cycle) < MostLeft * Left(best) ? cycle : best;
        }

        return best;
    }

    private static IEnumerable<(double Period, double PhaseLength)> Periods(
        Trace baseline,
        double gap,
        double span,
        LogClock clock
    )
    {
        if (DateText.SecondsPerDay * clock.UnitsPerSecond is { } day)
        {
            foreach (
                double period in new[] { day, 7 * day }.Where(period =>
                    period >= 2 * gap && span >= LeastCycles * period
                )
            )
            {
                yield return (period, Math.Max(gap, day / MostPhasesPerDay));
            }
        }

        Range[] blocks = baseline.Blocks(MostBlocks);
        double step = gap * baseline.Count / blocks.Length;
        double[] levels = Array.ConvertAll(blocks, block => Quantile.Median(baseline.Values[block]) - baseline.Median);
        double[] steps = Array.ConvertAll(blocks, block => (baseline.Times[block.Start] - baseline.Times[0]) / step);
        if (
            gap > 0
            && Waves.StrongestPeriod(levels, steps) * step is { } found
            && span >= LeastCyclesIfSearched * found
        )
        {
            yield return (found, step);
        }
    }

    private static int[] PhasesOf(double[] times, double period, double phaseLength, LogClock clock)
    {
        double phases = Math.Max(2, Math.Round(period / phaseLength));
        double first = clock.SinceStart(times[0]);
        double Elapsed(double time) => (clock.SinceStart(time) - first) * (clock.UnitsPerSecond ?? 1);
        return Array.ConvertAll(times, time => (int)(Math.Round(Elapsed(time) / period * phases) % phases));
    }

    /// <summary>A value of the baseline is left out of its own median, so that it misses as a forecast would.</summary>
    private static double[] Profile(double[] values, int[] phases, int baselineCount)
    {
        double[] cycle = new double[values.Length];
        foreach (IGrouping<int, int> phase in Enumerable.Range(0, values.Length).GroupBy(place => phases[place]))
        {
            double[] known = [.. phase.Where(place => place < baselineCount).Select(place => values[place]).Order()];
            foreach (int place in phase)
            {
                bool isKnown = place < baselineCount;
                int own = isKnown ? Sorting.CountBelow(known, values[place]) : known.Length;
                int others = known.Length - (isKnown ? 1 : 0);
                double Other(int rank) => known[rank < own ? rank : rank + 1];
                cycle[place] = others == 0 ? 0 : (Other((others - 1) / 2) + Other(others / 2)) / 2;
            }
        }

        return cycle;
    }
}
