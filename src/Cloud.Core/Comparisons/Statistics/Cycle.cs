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

    /// <summary>The median of fewer rows is hardly steadier than one of them.</summary>
    private const int LeastRowsPerHour = 6;

    /// <summary>What the baseline's cycle adds to its median at each time. Null if it has none.</summary>
    /// <param name="series">The baseline, and then the run.</param>
    /// <param name="baselineCount">The values of the baseline.</param>
    /// <param name="clock">Of its times.</param>
    public static double[]? Of(Trace series, int baselineCount, LogClock clock) =>
        OfValues(series, baselineCount, clock) ?? OfHours(series, baselineCount, clock);

    /// <summary>The cycle of the hourly medians, joined by straight lines.</summary>
    private static double[]? OfHours(Trace series, int baselineCount, LogClock clock)
    {
        bool hasRun = baselineCount < series.Count;
        double runStart = hasRun ? series.Times[baselineCount] : Math.BitIncrement(series.Times[^1]);
        if (Hours.Of(clock, series.Times[0], runStart)?.MediansOf(series) is not { } hourly)
        {
            return null;
        }

        int baselineHours = Sorting.CountBelow(hourly.Times, runStart);
        if (baselineCount < LeastRowsPerHour * baselineHours || OfValues(hourly, baselineHours, clock) is not { } cycle)
        {
            return null;
        }

        // Busy hours have more rows, so the median of the rows is not that of the hours.
        double shift = hourly.Slice(..baselineHours).Median - series.Slice(..baselineCount).Median;
        var curve = new Trace(hourly.Times, cycle);
        return Array.ConvertAll(series.Times, time => curve.Interpolate(time) + shift);
    }

    private static double[]? OfValues(Trace series, int baselineCount, LogClock clock)
    {
        Trace baseline = series.Slice(..baselineCount);
        double gap = Cadence.Of(baseline.Times).Gap;
        double span = baseline.Times[^1] - baseline.Times[0] + gap;
        double[] centred = Vectors.Map(series.Values, new Standardising(baseline.Median, unit: 1));
        double[]? best = null;
        double? leftByBest = null;
        foreach (Period period in Periods(baseline, gap, span, clock))
        {
            double[] cycle = Profile(centred, PhasesOf(series.Times, period, clock), baselineCount);
            double left = SumOfSizes(Vectors.Difference(centred, cycle).AsSpan(..baselineCount));
            leftByBest ??= SumOfSizes(centred.AsSpan(..baselineCount));
            if (left < MostLeft * leftByBest)
            {
                (best, leftByBest) = (cycle, left);
            }
        }

        return best;
    }

    /// <summary>In ascending order, so that the order of the rows of one moment changes no digit.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double SumOfSizes(ReadOnlySpan<double> values)
    {
        double[] sizes = Vectors.Copy(values);
        foreach (ref double size in sizes.AsSpan())
        {
            size = Math.Abs(size);
        }

        return Vectors.Sum(RadixSort.Sorted(sizes));
    }

    private static IEnumerable<Period> Periods(Trace baseline, double gap, double span, LogClock clock)
    {
        if (DateText.SecondsPerDay * clock.UnitsPerSecond is { } day)
        {
            foreach (
                double period in new[] { day, 7 * day }.Where(period =>
                    period >= 2 * gap && span >= LeastCycles * period
                )
            )
            {
                yield return new Period(period, Math.Max(gap, day / MostPhasesPerDay), IsCalendar: true);
            }
        }

        Range[] blocks = baseline.Blocks(MostBlocks);
        double step = gap * baseline.Count / blocks.Length;
        double[] levels = Vectors.Map(baseline.Medians(blocks), new Standardising(baseline.Median, unit: 1));
        double[] steps = Array.ConvertAll(blocks, block => (baseline.Times[block.Start] - baseline.Times[0]) / step);
        if (
            gap > 0
            && Waves.StrongestPeriod(levels, steps) * step is { } found
            && span >= LeastCyclesIfSearched * found
        )
        {
            yield return new Period(found, step, IsCalendar: false);
        }
    }

    private static int[] PhasesOf(double[] times, Period period, LogClock clock)
    {
        double phases = Math.Max(2, Math.Round(period.Length / period.PhaseLength));
        double first = clock.SinceStart(times[0]);
        double Elapsed(double time) =>
            period.IsCalendar ? (clock.SinceStart(time) - first) * clock.UnitsPerSecond!.Value : time - times[0];

        // A clock that is set back can show a time before the first.
        int PhaseOf(double time)
        {
            double phase = Math.Round(Elapsed(time) / period.Length * phases) % phases;
            return (int)(phase < 0 ? phase + phases : phase);
        }

        return Array.ConvertAll(times, PhaseOf);
    }

    /// <summary>A value of the baseline is left out of its own median, so that it misses as a forecast would.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double[] Profile(double[] values, int[] phases, int baselineCount)
    {
        // Within each phase, the baseline's places come first, in ascending order of their values.
        int[] byValue =
        [
            .. Sorting.ByValue(values[..baselineCount]),
            .. Enumerable.Range(baselineCount, values.Length - baselineCount),
        ];
        int[] places = Sorting.ByLabel(phases, phases.Max() + 1, byValue);
        double[] ordered = values.At(places);
        double[] cycle = new double[values.Length];
        for (int start = 0, end = 0; start < places.Length; start = end)
        {
            int known = 0;
            for (; end < places.Length && phases[places[end]] == phases[places[start]]; end++)
            {
                known += places[end] < baselineCount ? 1 : 0;
            }

            for (int own = 0; start + own < end; own++)
            {
                cycle[places[start + own]] = MedianOfOthers(ordered.AsSpan(start, known), own);
            }
        }

        return cycle;
    }

    /// <summary>Without the value at one place, which may lie beyond them all. 0 if that leaves none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MedianOfOthers(ReadOnlySpan<double> ascending, int own)
    {
        int others = own < ascending.Length ? ascending.Length - 1 : ascending.Length;
        (int lower, int upper) = ((others - 1) / 2, others / 2);
        return others == 0
            ? 0
            : (ascending[lower < own ? lower : lower + 1] + ascending[upper < own ? upper : upper + 1]) / 2;
    }

    /// <param name="Length">In the unit of the times.</param>
    /// <param name="PhaseLength">Values this close together in the cycle count as being at the same time.</param>
    /// <param name="IsCalendar">It follows the clock through a change, as a day does and a timer does not.</param>
    private sealed record Period(double Length, double PhaseLength, bool IsCalendar);
}
