using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>A series as a chart shows it. Each of its results carries it, so that any of them can be drawn alone.</summary>
/// <param name="Statistic">What each point is. A drift and a change of slope do not say so themselves.</param>
/// <param name="Time">The name of the time column.</param>
/// <param name="IsDate">The times are seconds since 1970.</param>
/// <param name="X">The time of each point, ascending.</param>
/// <param name="Y">The statistic there.</param>
internal sealed record HistoryCurve(string Statistic, string Time, bool IsDate, double[] X, double[] Y)
{
    /// <summary>About one for every two pixels. A longer series is drawn by blocks.</summary>
    private const int MostPoints = 400;

    /// <summary>Single rows would make a share jump between 0 and 1.</summary>
    private const int MostPointsOfShare = 100;

    /// <summary>Where the result's change began among <see cref="X"/>. Null if it is none.</summary>
    public double? Onset { get; init; }

    /// <summary>The last time that the change was measured on.</summary>
    public double End { get; init; }

    private bool IsWhole =>
        Statistic is not null && Time is not null && X is { Length: > 1 } && Y?.Length == X.Length && X[0] < X[^1];

    public static HistoryCurve Of(HistorySeries series, LogClock clock, string time)
    {
        Trace points = series.Points;
        (Statistic statistic, int most) =
            series is ShareSeries
                ? (Estimates.Statistic.Mean, MostPointsOfShare)
                : (Estimates.Statistic.Median, MostPoints);
        Range[] blocks = points.Blocks(most);
        return new HistoryCurve(
            series.Subject.Statistic,
            time,
            clock.HasDates,
            Array.ConvertAll(blocks, block => clock.OnAxis(points.Times[block.Start])),
            Array.ConvertAll(blocks, block => HistoryRows.Summarise(points, block, statistic))
        );
    }

    /// <summary>Null if the text is absent or damaged.</summary>
    public static HistoryCurve? Parse(string? text) =>
        StoredJson.Read<HistoryCurve>(text) is { IsWhole: true } curve ? curve : null;

    public string Serialise() => StoredJson.Write(this);
}
