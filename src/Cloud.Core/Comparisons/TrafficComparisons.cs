using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Compares the rows themselves: how many there are, their rate, the length of the run and its longest pause. Arrivals
/// are taken to be at least as uneven as Poisson's, so n rows fix each of the first three only to one part in √n.
/// </summary>
internal sealed class TrafficComparisons
{
    /// <summary>Fewer rows in the baseline show no rate or usual gap.</summary>
    private const int LeastRows = 8;

    private readonly GroupScope _scope;
    private readonly Arrivals[] _before;
    private readonly Arrivals[] _after;

    public TrafficComparisons(GroupScope scope)
    {
        _scope = scope;
        _before = Arrivals.Of(scope, isBaseline: true, scope.Table.Tally);
        _after = Arrivals.Of(scope, isBaseline: false, scope.Table.Tally);
    }

    private double? UnitsPerSecond => _scope.Clock!.UnitsPerSecond;

    private string? TimeUnit => UnitsPerSecond is null ? null : "s";

    /// <summary>With -Given, the load is allowed to differ, and so are the number and the rate of rows.</summary>
    private bool IsLoadFixed => _scope.Roles.Given.Length == 0;

    private bool ComparesCount => _scope.Grouping.IsEvents && IsLoadFixed;

    /// <summary>k6 counts its requests itself, and their rate need not be given twice.</summary>
    private bool IsRateAMetric =>
        _scope.Table.IsOfSamples && Array.Exists(_scope.Roles.Metrics, metric => metric.Name == K6Names.Requests);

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
            hasRate && !IsRateAMetric ? Rate() with { IsQuiet = !_scope.Grouping.IsEvents } : null,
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
                    Difference = ArrivalRates.NeverBelowZero(pending.Difference!),
                }
            );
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
            after / Math.Sqrt(Math.Max(1, _after.Sum(run => run.Count)))
        );
        var difference = Difference.Of(before, after, Uncertainty.Gaussian.Times(error));
        return ArrivalRates.AllowingForRuns(difference, _before, _after, total);
    }

    private PendingComparison Rate()
    {
        PendingComparison rate = ArrivalRates.Of(_before, _after, _scope.Clock!) with { Harm = ChangeDirection.Lower };
        return AgainstForecast(rate) is { } difference
            ? rate with
            {
                Difference = difference,
                IsForecast = true,
            }
            : rate;
    }

    /// <summary>
    /// A quiet night is no loss of traffic. Null unless the baseline's hours show a cycle or a trend.
    /// </summary>
    private Difference? AgainstForecast(PendingComparison rate)
    {
        bool isOneLog = _scope.Table.FollowsBaseline && _scope.Grouping.IsEvents;
        if (!isOneLog || Hours.Of(_scope.Clock!, _before[0].First, _after[0].First) is not { } hours)
        {
            return null;
        }

        Arrivals run = _after[0];
        double per = ArrivalRates.SecondsOf(rate)!.Value * UnitsPerSecond!.Value;
        var rates = new ComparedValues(_scope, hours.RatesOf(_before[0], run, per));
        if (!rates.IsForecast)
        {
            return null;
        }

        // A run of some minutes varies more than the baseline's hours do.
        Difference difference = StatisticComparison.Of(rates, Statistic.Mean).Difference!;
        double dueRows = difference.Before * run.Length / per;
        double poissonError = per * Math.Sqrt(Math.Max(dueRows, run.Squares)) / run.Length;
        return difference.AtLeast(Uncertainty.Gaussian.Times(poissonError).Reach);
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
}
