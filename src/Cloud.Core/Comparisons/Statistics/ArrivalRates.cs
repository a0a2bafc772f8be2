using Cloud.Core.Estimates;
using Cloud.Core.Metrics;
using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Compares how fast rows arrive, or amounts that come with them. They are taken to be at least as uneven as Poisson's,
/// so the variance of a total is at least the sum of its squares.
/// </summary>
internal static class ArrivalRates
{
    private static readonly (double Seconds, string? Symbol)[] Units =
    [
        (1, "/s"),
        (60, "/min"),
        (3600, "/h"),
        (DateText.SecondsPerDay, "/day"),
    ];

    /// <summary>Each side must have some length.</summary>
    public static PendingComparison Of(Arrivals[] before, Arrivals[] after, LogClock clock)
    {
        (double lengthBefore, double lengthAfter) = (before.Sum(run => run.Length), after.Sum(run => run.Length));
        (double totalBefore, double totalAfter) = (before.Sum(run => run.Total), after.Sum(run => run.Total));
        double usualRate = totalBefore == 0 ? totalAfter / lengthAfter : totalBefore / lengthBefore;
        (double seconds, string? symbol) = clock.UnitsPerSecond is { } units
            ? Units.FirstOrDefault(unit => usualRate == 0 || usualRate * units * unit.Seconds >= 0.5, Units[^1])
            : (1, null);
        double per = seconds * (clock.UnitsPerSecond ?? 1);

        // The variance for each unit of time. Dispersion is the baseline's variance for each unit of its total.
        double[] totals = before.MaxBy(run => run.Count)!.TotalsIn(Levels.SeriesBlocks);
        double mean = Vectors.Mean(totals);
        Uncertainty ofTotals = mean > 0 ? Levels.LongRunSpread(totals) : Uncertainty.Gaussian;
        double dispersed = mean > 0 ? ofTotals.Variance / mean * (totalBefore + totalAfter) : 0;
        double variance =
            Math.Max(dispersed, before.Concat(after).Sum(run => run.Squares)) / (lengthBefore + lengthAfter);
        double error = per * Math.Sqrt(variance * ((1 / lengthBefore) + (1 / lengthAfter)));
        var difference = Difference.Of(
            per * totalBefore / lengthBefore,
            per * totalAfter / lengthAfter,
            ofTotals with
            {
                StandardError = error,
            }
        );
        double RateOf(Arrivals run) => run.Length > 0 ? per * run.Total / run.Length : 0;
        return new PendingComparison(
            StatisticNames.Rate,
            NeverBelowZero(AllowingForRuns(difference, before, after, RateOf))
        )
        {
            Unit = symbol,
        };
    }

    /// <summary>The time that a rate from <see cref="Of"/> is given for. Null if its clock has no seconds.</summary>
    public static double? SecondsOf(PendingComparison rate) =>
        Array.Find(Units, unit => unit.Symbol == rate.Unit) is { Symbol: not null } found ? found.Seconds : null;

    /// <summary>The mean total of a run.</summary>
    public static Difference OfTotals(Arrivals[] before, Arrivals[] after)
    {
        static double ErrorOf(Arrivals[] runs) => Math.Sqrt(runs.Sum(run => run.Squares)) / runs.Length;
        Uncertainty error = Uncertainty.Gaussian.Times(double.Hypot(ErrorOf(before), ErrorOf(after)));
        var difference = Difference.Of(before.Average(run => run.Total), after.Average(run => run.Total), error);
        return NeverBelowZero(AllowingForRuns(difference, before, after, run => run.Total));
    }

    public static Difference AllowingForRuns(
        Difference difference,
        Arrivals[] before,
        Arrivals[] after,
        Func<Arrivals, double> statistic
    ) => before.Length > 1 ? RunSpread.Allow(difference, [.. before.Select(statistic)], after.Length) : difference;

    public static Difference NeverBelowZero(Difference difference) =>
        difference with
        {
            IntervalAt = alpha =>
            {
                Interval interval = difference.IntervalAt(alpha);
                return interval with
                {
                    Low = Math.Max(interval.Low, Math.Min(0, difference.After) - difference.Before),
                };
            },
        };
}
