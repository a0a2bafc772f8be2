using Cloud.Core.Estimates;
using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Compares the rows themselves: how many there are, their rate, the length of the run and its longest pause. Arrivals
/// are taken to be at least as uneven as Poisson's, so n rows fix each of the first three only to one part in √n.
/// </summary>
internal sealed class TrafficComparisons
{
    /// <summary>Fewer rows in the baseline show no rate or usual gap.</summary>
    private const int LeastRows = 8;

    private static readonly (double Seconds, string? Symbol)[] RateUnits =
    [
        (1, "/s"),
        (60, "/min"),
        (3600, "/h"),
        (DateText.SecondsPerDay, "/day"),
    ];

    private readonly GroupScope _scope;
    private readonly Arrivals[] _before;
    private readonly Arrivals[] _after;

    public TrafficComparisons(GroupScope scope)
    {
        _scope = scope;
        (_before, _after) = (Side(isBaseline: true), Side(isBaseline: false));
    }

    private double? UnitsPerSecond => _scope.Clock!.UnitsPerSecond;

    private string? TimeUnit => UnitsPerSecond is null ? null : "s";

    /// <summary>With -Given, the load is allowed to differ, and so are the number and the rate of rows.</summary>
    private bool IsLoadFixed => _scope.Roles.Given.Length == 0;

    private bool ComparesCount => _scope.Grouping.IsEvents && IsLoadFixed;

    public IEnumerable<PendingComparison> All()
    {
        if (_before.Sum(run => run.Count) < LeastRows || _before.Sum(run => run.Length) == 0)
        {
            return [];
        }

        bool isWhole = _scope.Group.Name is null;
        bool isCut = _scope.Table.IsCut;
        bool hasOwnLength = !isCut && !_scope.Grouping.IsHistory && (isWhole || _scope.Grouping.IsDesigned);
        bool isLoad = isWhole && _scope.Grouping.IsEvents;

        // A run that ends after a few rows has a count, and no rate.
        bool isLongEnough = isCut || _scope.Table.RowCount - _scope.Table.BaselineRowCount >= LeastRows;
        bool hasRate = IsLoadFixed && isLongEnough && _after.Sum(run => run.Length) > 0;
        PendingComparison?[] all =
        [
            hasOwnLength && ComparesCount ? Count() : null,
            hasRate ? Rate() with { IsQuiet = !_scope.Grouping.IsEvents } : null,
            hasOwnLength ? Length() with { IsQuiet = !isLoad } : null,
            Pause() with
            {
                IsQuiet = !isLoad,
            },
        ];
        return all.OfType<PendingComparison>()
            .Select(pending =>
                pending with
                {
                    Column = Sampling.TallyName,
                    RowCount = _scope.Group.RowCount,
                    Difference = NeverBelowZero(pending.Difference!),
                }
            );
    }

    private static Difference NeverBelowZero(Difference difference) =>
        difference with
        {
            IntervalAt = alpha =>
            {
                Interval interval = difference.IntervalAt(alpha);
                return interval with { Low = Math.Max(interval.Low, -difference.Before) };
            },
        };

    /// <summary>Clusters that overlap in time, as users do, are one stream of rows.</summary>
    private Arrivals[] Side(bool isBaseline)
    {
        RunTable table = _scope.Table;
        Arrivals[] runs =
        [
            .. from part in _scope.Group.PartsOf(isBaseline)
            let span = table.SpanOf(part.Run)
            select new Arrivals(part.Times, span.First, span.Last),
        ];
        if (runs.Length == 1 || !(table.FollowsBaseline || _scope.HasManyRuns))
        {
            return runs;
        }

        double[] times = Sorting.Ascending([.. runs.SelectMany(run => run.Times)]);
        return [new Arrivals(times, times[0], times[^1])];
    }

    private PendingComparison Count() =>
        new(StatisticNames.Count, OfTotals(run => run.Count)) { Harm = ChangeDirection.Lower };

    /// <summary>
    /// A fixed number of requests takes longer if they are slow. Without a count, a shorter run shows that it died.
    /// </summary>
    private PendingComparison Length() =>
        new(StatisticNames.Length, OfTotals(run => run.Length / (UnitsPerSecond ?? 1)))
        {
            Unit = TimeUnit,
            Harm = ComparesCount ? ChangeDirection.Higher : ChangeDirection.Lower,
        };

    private Difference OfTotals(Func<Arrivals, double> total)
    {
        (double before, double after) = (_before.Average(total), _after.Average(total));
        double error = double.Hypot(
            before / Math.Sqrt(_before.Sum(run => run.Count)),
            after / Math.Sqrt(_after.Sum(run => run.Count))
        );
        return AllowingForRuns(Difference.Of(before, after, Uncertainty.Gaussian.Times(error)), total);
    }

    private PendingComparison Rate()
    {
        (double lengthBefore, double lengthAfter) = (_before.Sum(run => run.Length), _after.Sum(run => run.Length));
        (int rowsBefore, int rowsAfter) = (_before.Sum(run => run.Count), _after.Sum(run => run.Count));
        (double seconds, string? symbol) = UnitsPerSecond is { } units
            ? RateUnits.FirstOrDefault(unit => rowsBefore / lengthBefore * units * unit.Seconds >= 0.5, RateUnits[^1])
            : (1, null);
        double per = seconds * (UnitsPerSecond ?? 1);

        double[] counts = _before.MaxBy(run => run.Count)!.CountsIn(Levels.SeriesBlocks);
        Uncertainty ofCounts = Levels.LongRunSpread(counts);
        double dispersion = Math.Max(1, ofCounts.Variance / Vectors.Mean(counts));
        double pooledRate = (rowsBefore + rowsAfter) / (lengthBefore + lengthAfter);
        double error = per * Math.Sqrt(dispersion * pooledRate * ((1 / lengthBefore) + (1 / lengthAfter)));
        var difference = Difference.Of(
            per * rowsBefore / lengthBefore,
            per * rowsAfter / lengthAfter,
            ofCounts with
            {
                StandardError = error,
            }
        );
        return new PendingComparison(
            StatisticNames.Rate,
            AllowingForRuns(difference, run => run.Length > 0 ? per * run.Count / run.Length : 0)
        )
        {
            Unit = symbol,
            Harm = ChangeDirection.Lower,
        };
    }

    private PendingComparison Pause()
    {
        double[] before = Arrivals.GapsOf(_before, unit: UnitsPerSecond ?? 1);
        double[] after = Arrivals.GapsOf(_after, unit: UnitsPerSecond ?? 1);

        // Among Poisson arrivals, the mean gap is also the scale of the longest ones.
        double leastScale = Math.Max(UsualGap(before), UsualGap(after));
        Difference difference = Extremes.OfLargest(before, after, leastScale);
        return new PendingComparison(StatisticNames.Pause, difference)
        {
            Unit = TimeUnit,
            Harm = ChangeDirection.Higher,
            Onset = _after is [var run] && difference.Interval.ExcludesZero ? run.StartOfLongestGap() : null,
        };
    }

    /// <summary>The mean time from one moment to the next, without the longest. 0 if there are too few.</summary>
    private static double UsualGap(double[] gaps)
    {
        int moments = gaps.Length - gaps.AsSpan().Count(0);
        return gaps.Length < LeastRows || moments == 0 ? 0 : (Vectors.Sum(gaps) - Extremes.Largest(gaps)) / moments;
    }

    private Difference AllowingForRuns(Difference difference, Func<Arrivals, double> statistic) =>
        _before.Length > 1 ? RunSpread.Allow(difference, [.. _before.Select(statistic)], _after.Length) : difference;
}
