using Cloud.Core.Comparisons;
using Cloud.Core.Estimates;

namespace Cloud.Core.RootCauses;

/// <summary>What the comparison says of one series.</summary>
internal sealed class SeriesVerdict
{
    /// <summary>A percentile or a stretch says more than the median once it has moved this many times as far.</summary>
    private const double FurtherTail = 2;

    public SeriesVerdict(JudgedComparison[] results)
    {
        JudgedComparison[] changed = Array.FindAll(results, IsChange);
        JudgedComparison[] large = Array.FindAll(results, IsLargeEnough);
        HasChanged = changed.Length > 0;
        HasMoved = HasChanged || large.Any(one => one.Pending.Difference!.Interval.ExcludesZero);
        Spread = Array.Find(changed, one => PlaceOf(one) == Place.Spread);
        IsBelowMinimum = results.Length > 0 && large.Length == 0;
        Leading = HasChanged
            ? MostTelling(changed)
            : results.Where(IsTypical).MinBy(one => (PlaceOf(one), -SizeOf(one)));
    }

    /// <summary>The order in which statistics describe a change. A level that moves also leaves gaps, and jumps.</summary>
    private enum Place
    {
        Level,
        Tail,
        Stretch,
        Share,
        Spread,
    }

    /// <summary>It is Higher, Lower or Missing, as Compare-CloudRun has it.</summary>
    public bool HasChanged { get; }

    /// <summary>The 95% interval of one of its statistics excludes 0. That is enough once something has changed.</summary>
    public bool HasMoved { get; }

    /// <summary>No statistic of it differs by -MinimumChange.</summary>
    public bool IsBelowMinimum { get; }

    /// <summary>The statistic that says best what it did. Null if none was compared.</summary>
    public JudgedComparison? Leading { get; }

    /// <summary>Null unless its spread changed.</summary>
    public JudgedComparison? Spread { get; }

    private static bool IsChange(JudgedComparison one) => one.HasChanged || one.Verdict == ChangeVerdict.Missing;

    private static bool IsTypical(JudgedComparison one) => PlaceOf(one) is Place.Level or Place.Share;

    private static bool IsLargeEnough(JudgedComparison one) =>
        one.Pending.Difference is not { } difference || one.Rule.IsLargeEnough(difference);

    private static double SizeOf(JudgedComparison one) => Math.Abs(one.Pending.Difference?.Change ?? 0);

    private static Place PlaceOf(JudgedComparison one) =>
        one.Pending switch
        {
            { Statistic: nameof(Statistic.Median) or StatisticNames.Rate } => Place.Level,
            { Statistic: StatisticNames.Share } => Place.Share,
            { Statistic: StatisticNames.Spread } => Place.Spread,
            { IsPercentile: true } => Place.Tail,
            _ => Place.Stretch,
        };

    /// <summary>Of several percentiles the nearest is taken, since it rests on the most rows.</summary>
    private static JudgedComparison MostTelling(JudgedComparison[] changed)
    {
        JudgedComparison[] ordered =
        [
            .. changed
                .OrderBy(PlaceOf)
                .ThenBy(one => one.Pending.Group is not null)
                .ThenBy(one => one.Pending.IsQuiet)
                .ThenBy(one => one.Pending.Statistic, StringComparer.Ordinal)
                .ThenByDescending(SizeOf),
        ];
        JudgedComparison first = ordered[0];
        bool IsFarBeyondFirst(JudgedComparison other) =>
            PlaceOf(first) == Place.Level
            && PlaceOf(other) is Place.Tail or Place.Stretch
            && other.Pending.Group == first.Pending.Group
            && Math.Abs(RelativeChange(other)) > FurtherTail * Math.Abs(RelativeChange(first));
        return Array.Find(ordered, IsFarBeyondFirst) ?? first;
    }

    private static double RelativeChange(JudgedComparison one) =>
        one.Pending.Difference is { } difference ? difference.Change / difference.Before : double.NaN;
}
