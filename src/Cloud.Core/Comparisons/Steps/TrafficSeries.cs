namespace Cloud.Core.Comparisons;

/// <summary>The series of the rows themselves: how fast requests arrive, and whether a group has any.</summary>
internal static class TrafficSeries
{
    /// <summary>A count of so many events is about Gaussian.</summary>
    private const int EventsPerPoint = 10;

    /// <summary>Set by hand: rare samples, such as errors, need enough points to show when they began.</summary>
    private const int LeastPointsOfSamples = 30;

    private const int MostPoints = 500;

    /// <summary>The rows in each of some equal stretches of time, for one second or one unit of an index.</summary>
    public static ValueSeries Rate(GroupScope scope) =>
        Rate(scope, scope.Table.Tally, Subject(scope, StatisticNames.Rate) with { Harm = ChangeDirection.Lower });

    /// <summary>The same for what each row of the table adds, which is NaN for a row that does not count.</summary>
    public static ValueSeries Rate(GroupScope scope, double[]? sizes, PendingComparison subject)
    {
        double[] times = scope.Table.Times;
        Trace? counted = sizes is null ? null : HistoryRows.Of(scope.Group, sizes).WithoutGaps();
        var arrivals = new Arrivals(counted?.Times ?? times, times[0], times[^1]) { Sizes = counted?.Values };
        double[] moments = [.. times.Distinct()];
        int count = Math.Clamp(
            Math.Min(
                Math.Max(arrivals.Count / EventsPerPoint, sizes is null ? 0 : LeastPointsOfSamples),
                moments.Length
            ),
            1,
            MostPoints
        );

        // Stretches hold equally many ticks of the clock, or a log that is stamped to the second would seem to pulse.
        double tick = Vectors.Steps(moments).Min();
        double length = tick * Math.Ceiling((times[^1] - times[0]) / count / tick);
        int whole = Math.Max(1, (int)((times[^1] - times[0]) / length));
        int RowsBefore(int point) => Sorting.CountBelow(arrivals.Times, times[0] + (point * length) - (tick / 2));
        double per = (scope.Clock!.UnitsPerSecond ?? 1) / length;
        double[] starts = [.. Enumerable.Range(0, whole).Select(point => times[0] + (point * length))];
        double[] totals = arrivals.TotalsBetween([.. Enumerable.Range(0, whole + 1).Select(RowsBefore)]);
        return new ValueSeries(
            subject with
            {
                Unit = scope.Clock.UnitsPerSecond is null ? null : "/s",
            },
            new Trace(starts, Array.ConvertAll(totals, total => per * total)),
            scope.Clock
        );
    }

    /// <summary>The share of the table's moments at which a group has no row, from its first row on.</summary>
    /// <param name="scope">Of the group.</param>
    /// <param name="moments">The distinct times of the table.</param>
    public static ShareSeries Absence(GroupScope scope, double[] moments)
    {
        HashSet<double> own = [.. scope.Group.Parts.SelectMany(part => part.Times)];
        double[] times = moments[Sorting.CountBelow(moments, scope.Group.Parts[0].Times[0])..];
        var rows = new Trace(times, Array.ConvertAll(times, time => own.Contains(time) ? 0 : double.NaN));
        PendingComparison subject = Subject(scope, StatisticNames.Count) with { OnlyIf = ChangeVerdict.Missing };
        return ShareSeries.Of(subject, rows, HistoryRows.Points(scope, rows, leastRows: 1), ValueSet.Gaps, scope) with
        {
            CountsAbsence = true,
        };
    }

    private static PendingComparison Subject(GroupScope scope, string statistic) =>
        new(statistic, Difference: null)
        {
            Column = Sampling.TallyName,
            Group = scope.Group.Name,
            RowCount = scope.Group.RowCount,
            IsQuiet = true,
        };
}
