using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>Compares the numbers of one metric: the typical value, the tail, and the highest and lowest stretch.</summary>
/// <param name="scope">How the rows came about.</param>
/// <param name="recorded">With no gaps, and a value on each side.</param>
internal sealed class ValueComparisons(GroupScope scope, Metric recorded)
{
    /// <summary>
    /// A percentile is compared by default if so many rows of each run lie beyond it. The interval of the share beyond
    /// then stays above 0, also among dozens of comparisons.
    /// </summary>
    private const int LeastRowsInTail = 15;

    // A stretch is a fiftieth of the baseline. It has nine rows at least, so that a few spikes do not move its median,
    // or three in a baseline too short for that.
    private const int MostStretches = 50;
    private const int AmpleStretchRows = 9;
    private const int LeastStretchRows = 3;
    private const int LeastStretches = 10;

    private static readonly Statistic[] Tails = [.. new[] { 95, 99, 99.9 }.Select(Statistic.Percentile)];
    private static readonly Statistic NearestTail = Statistic.Percentile(90);

    private readonly Forecast? _forecast =
        scope.Table.FollowsBaseline && !recorded.HasSeveralRuns
            ? Forecast.Of(recorded.Before[0], recorded.After[0], scope.Clock!)
            : null;

    private Metric? _pooled;

    private Metric Metric => _forecast?.Adjusted ?? recorded;

    private Metric Pooled => _pooled ??= Metric.Pooled();

    private Trace Baseline => Pooled.Before[0];

    /// <summary>Most of the baseline's rows have the same value, so the median cannot see the others change.</summary>
    private bool IsMostlyConstant => 2 * Baseline.Ascending.AsSpan().Count(Baseline.Median) > Baseline.Count;

    /// <summary>The median, and the percentiles that so many rows in a run allow.</summary>
    public static Statistic[] UsualStatistics(double rows)
    {
        bool IsAllowed(Statistic tail) => Math.Round(rows * tail.TailShare, 6) >= LeastRowsInTail;
        Statistic[] tails = Array.FindAll(Tails, IsAllowed);
        return [Statistic.Median, .. tails.Length == 0 && IsAllowed(NearestTail) ? [NearestTail] : tails];
    }

    public IEnumerable<PendingComparison> All()
    {
        int rowsPerRun = Math.Min(Metric.RowsBefore / Metric.Before.Length, Metric.RowsAfter / Metric.After.Length);
        IEnumerable<PendingComparison> all = scope.Statistics is { } chosen
            ? chosen.Select(Compare)
            : [.. UsualStatistics(rowsPerRun).Select(Compare), .. Stretches(), .. Spread(), .. FarValues(rowsPerRun)];
        return all.Select(pending => pending with { IsForecast = _forecast is not null });
    }

    private PendingComparison Compare(Statistic statistic)
    {
        bool isTail = statistic.TailShare < 0.5;
        int rows = Math.Min(Metric.RowsBefore, Metric.RowsAfter);
        if (isTail && rows < statistic.LeastRows)
        {
            return new PendingComparison(statistic.Name, Difference: null)
            {
                Absence = Wording.Line($"has {rows:N0} values on one side, where {statistic.LeastRows:N0} are needed"),
            };
        }

        Difference difference = Metric.HasSeveralRuns ? BetweenRuns(statistic, isTail) : WithinRuns(statistic, isTail);

        // A quantile of rounded values jumps by a whole step for one row more or less.
        double step = statistic.Level is null || Baseline.Count < 2 ? 0 : RoundingStep(difference.Before);
        return Pending(statistic.Name, difference.AtLeast(_ => step));
    }

    /// <summary>0 unless the value is tied.</summary>
    private double RoundingStep(double value)
    {
        int place = Math.Clamp(Sorting.CountBelow(Baseline.Ascending, value), 1, Baseline.Count - 1);
        bool isTied = Baseline.Ascending.AsSpan().Count(Baseline.Ascending[place]) > 1;
        return isTied && !IsSwitch() ? Baseline.Resolution : 0;
    }

    /// <summary>The distance between just two values is no rounding.</summary>
    private bool IsSwitch() =>
        !Baseline.Ascending.AsSpan().ContainsAnyExcept(Baseline.Ascending[0], Baseline.Ascending[^1])
        && Baseline.Resolution > 1;

    private Difference WithinRuns(Statistic statistic, bool isTail)
    {
        (Trace before, Trace after) = (Baseline, Pooled.After[0]);
        if (isTail)
        {
            return Shares.OfPercentile(before, after, statistic.Level!.Value);
        }

        bool mayDrift = scope.IsSampled || scope.Table.FollowsBaseline;
        return mayDrift ? Levels.OfSeries(before, after, statistic) : Levels.OfSamples(before, after, statistic);
    }

    /// <summary>A few runs can agree by chance, so the interval is never less than their own rows allow.</summary>
    private Difference BetweenRuns(Statistic statistic, bool isTail)
    {
        Difference ofRuns = RunSpread.Of(Metric, run => run.Of(statistic));
        if (isTail)
        {
            Difference ofRows = WithinRuns(statistic, isTail);
            return ofRuns.AtLeast(alpha => ofRows.IntervalAt(alpha).Reach);
        }

        double[] variances = [.. Metric.Runs.Select(run => Levels.ErrorOf(run, statistic)?.Variance ?? 0)];
        double error = Math.Sqrt(
            Quantile.Median(variances) * ((1.0 / Metric.Before.Length) + (1.0 / Metric.After.Length))
        );
        return ofRuns.AtLeast(Uncertainty.Gaussian.Times(error).Reach);
    }

    /// <summary>A part of a run that is broken leaves its median as it was.</summary>
    private IEnumerable<PendingComparison> Stretches()
    {
        int rowsPerRun = Metric.RowsBefore / Metric.Before.Length;
        int rows = scope.StretchRows(Metric.Before[0])
            ?? Math.Max(
                rowsPerRun / MostStretches,
                Math.Clamp(rowsPerRun / LeastStretches, LeastStretchRows, AmpleStretchRows)
            );
        double[] Medians(Trace[] runs) => [.. runs.SelectMany(run => run.OfBlocks(Statistic.Median, run.Count / rows))];
        if (
            !scope.IsSeries
            || IsMostlyConstant
            || (Medians(Metric.Before), Medians(Metric.After))
                is not
                ({ Length: >= LeastStretches } before, { Length: > 1 } after)
        )
        {
            return [];
        }

        // Neighbouring stretches of a slow series are alike, so the top few can lie closer than its next swing will.
        double leastScale = Math.Max(Moments.Of(before).Deviation / 2, Baseline.Resolution / 2);
        return
        [
            Pending(StatisticNames.Peak, Extremes.OfLargest(before, after, leastScale)) with
            {
                OnlyIf = ChangeVerdict.Higher,
            },
            Pending(StatisticNames.Trough, Extremes.OfSmallest(before, after, leastScale)) with
            {
                OnlyIf = ChangeVerdict.Lower,
            },
        ];
    }

    /// <summary>The median jump from one reading to the next, which a change of level leaves as it is.</summary>
    private IEnumerable<PendingComparison> Spread()
    {
        static Trace Jumps(Trace run)
        {
            Trace moments = run.ByMoment();
            return new Trace(moments.Times[1..], Array.ConvertAll(Vectors.Steps(moments.Values), Math.Abs));
        }

        if (!scope.IsSampled || IsMostlyConstant || Metric.HasSeveralRuns)
        {
            return [];
        }

        Metric jumps = Metric.Map(Jumps);
        if (Math.Min(jumps.RowsBefore, jumps.RowsAfter) < Levels.SeriesBlocks)
        {
            return [];
        }

        // Jumps that are small beside the minimum change of the level are of no interest, however much they grow.
        double leastJump = Math.Max(Baseline.Resolution, scope.MinimumChange * Math.Abs(Baseline.Median));
        Difference difference = Levels
            .OfSeries(jumps.Before[0], jumps.After[0], Statistic.Median)
            .AtLeast(_ => leastJump);
        return [Located(StatisticNames.Spread, difference, jumps) with { OnlyIf = ChangeVerdict.Higher }];
    }

    /// <summary>
    /// The shares of values beyond fences: on each side of a value that seldom moves, or twice as far above the median
    /// as the baseline's P99. They see a tail that is too thin for a percentile.
    /// </summary>
    private IEnumerable<PendingComparison> FarValues(int rowsPerRun)
    {
        double median = Baseline.Median;
        double margin = scope.MinimumChange * Math.Abs(median);
        if (IsMostlyConstant)
        {
            return Baseline.Count < LeastStretches ? [] : [Above(median + margin), Below(median - margin)];
        }

        double fence = median + (2 * (Baseline.Distribution.Quantile(0.99) - median)) + margin;
        bool hasTail = UsualStatistics(rowsPerRun).Length > 1;
        return hasTail && !scope.IsSampled ? [Above(fence)] : [];
    }

    private PendingComparison Above(double fence) => Beyond($"values over {Text(fence)}", value => value > fence);

    private PendingComparison Below(double fence) =>
        Beyond($"values under {Text(fence)}", value => value < fence) with
        {
            IsMirrored = true,
        };

    private static string Text(double fence) => Quantities.Number(fence, Quantities.Digits + 1);

    private PendingComparison Beyond(string category, Func<double, bool> counts) =>
        ShareComparisons.Of(scope, Metric, counts) with
        {
            Category = category,
            IsQuiet = true,
        };

    private PendingComparison Pending(string statistic, Difference difference) =>
        Located(statistic, _forecast is null ? difference : difference.Plus(_forecast.Error), Metric);

    private PendingComparison Located(string statistic, Difference difference, Metric values)
    {
        double halfway = (difference.Before + difference.After) / 2;
        bool LiesTowardsChange(double value) => (value - halfway) * difference.Change > 0;
        double Onset() => Stretch.Onset(values.Map(run => run.Flags(LiesTowardsChange)));
        return new PendingComparison(statistic, difference)
        {
            HasInterval = values.RowsBefore + values.RowsAfter > 2,
            Onset = scope.IsSeries && !values.HasSeveralRuns ? Onset : null,
        };
    }
}
