namespace Cloud.Core.Comparisons;

/// <summary>The series of the rows themselves: how fast requests arrive, and whether a group has any.</summary>
internal static class TrafficSeries
{
    /// <summary>A count of so many events is about Gaussian.</summary>
    private const int EventsPerPoint = 10;

    private const int MostPoints = 500;

    /// <summary>The rows in each of some equal stretches of time, for one second or one unit of an index.</summary>
    public static ValueSeries Rate(GroupScope scope)
    {
        double[] times = scope.Table.Times;
        double[] moments = [.. times.Distinct()];
        int count = Math.Clamp(Math.Min(times.Length / EventsPerPoint, moments.Length), 1, MostPoints);

        // Stretches hold equally many ticks of the clock, or a log that is stamped to the second would seem to pulse.
        double tick = Vectors.Steps(moments).Min();
        double length = tick * Math.Ceiling((times[^1] - times[0]) / count / tick);
        int whole = Math.Max(1, (int)((times[^1] - times[0]) / length));
        int RowsBefore(int point) => Sorting.CountBelow(times, times[0] + (point * length) - (tick / 2));
        double per = (scope.Clock!.UnitsPerSecond ?? 1) / length;
        double[] starts = [.. Enumerable.Range(0, whole).Select(point => times[0] + (point * length))];
        double[] rates =
        [
            .. Enumerable.Range(0, whole).Select(point => per * (RowsBefore(point + 1) - RowsBefore(point))),
        ];
        PendingComparison subject = Subject(scope, StatisticNames.Rate) with
        {
            Unit = scope.Clock.UnitsPerSecond is null ? null : "/s",
            Harm = ChangeDirection.Lower,
        };
        return new ValueSeries(subject, new Trace(starts, rates), scope.Clock);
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
