using Cloud.Core.Comparisons;
using Cloud.Core.Estimates;

namespace Cloud.Core.Reporting.Measurements;

/// <summary>What a comparison measured, in words, for views and reports alike.</summary>
internal static class ComparisonText
{
    /// <summary>Starts a category that describes a range, such as "values over 285".</summary>
    private const string RangeStart = "values ";

    /// <summary>Ends a category that describes cells, such as "missing cells".</summary>
    private const string CellsEnd = " cells";

    /// <summary>Its column, or what it measures of the rows themselves, such as "longest pause".</summary>
    public static string MetricName(this ComparisonResult result) => result.NameAmongRows() ?? result.Column;

    /// <summary>Such as "elapsed P95", "share of 500 in status" or "rate of rows".</summary>
    public static string FullSubject(this ComparisonResult result) =>
        result.NameAmongRows()
        ?? result.Statistic switch
        {
            StatisticNames.Rate when result.Category is { } counted => $"rate of {counted} of {result.Column}",
            StatisticNames.Rate => $"rate of {result.Column}",
            StatisticNames.Total => $"total of {result.Column}",
            StatisticNames.Share when result.Category is null => result.Column,
            StatisticNames.Share => $"share of {result.Category} in {result.Column}",
            StatisticNames.Peak => $"{result.Column} highest stretch",
            StatisticNames.Trough => $"{result.Column} lowest stretch",

            // One row is its own median, and "Mean median" would puzzle.
            nameof(Statistic.Median) when result.Low is null => result.Column,
            _ => $"{result.Column} {result.StatisticName()}",
        };

    /// <summary>For a table, in which a bare name is the median and a percentage is a share: "status = 500".</summary>
    public static string BriefSubject(this ComparisonResult result) =>
        result.Category switch
        {
            _ when result.Statistic == StatisticNames.Rate => result.FullSubject(),
            null => result.Statistic == Statistic.Median.Name ? result.Column : result.FullSubject(),
            var range when range.StartsWith(RangeStart, StringComparison.Ordinal) =>
                $"{result.Column} {range[RangeStart.Length..]}",
            var cells when cells.EndsWith(CellsEnd, StringComparison.Ordinal) => $"{result.Column} {cells}",
            var value => $"{result.Column} = {value}",
        };

    /// <summary>It is a drift or a change of slope, and no step.</summary>
    public static bool IsGradual(this ComparisonResult result) =>
        result.Statistic is StatisticNames.Drift or StatisticNames.Slope;

    /// <summary>Where a change lies in its history, such as "at 71 (9f3c2e1)". Null for any other result.</summary>
    public static string? Place(this ComparisonResult result)
    {
        if (result.Curve is not { Onset: { } onset } curve)
        {
            return null;
        }

        string time = curve.IsDate ? DateOf(onset) : Wording.Line($"{result.Onset}");
        string label = result.Label is null ? "" : $" ({Wording.Visible(Wording.Clip(result.Label))})";
        return $"{(result.Statistic == StatisticNames.Drift ? "from" : "at")} {time}{label}";
    }

    /// <summary>The summary. That of a missing result also names a statistic that was asked for.</summary>
    public static string Finding(this ComparisonResult result)
    {
        bool isImplied = result.Statistic is nameof(Statistic.Median) or StatisticNames.Share or StatisticNames.Count;
        return result.Verdict == ChangeVerdict.Missing && !isImplied
            ? $"{result.Statistic}: {result.Summary}"
            : result.Summary;
    }

    private static string DateOf(double seconds)
    {
        DateTime moment = Reading.DateText.Moment(seconds);
        return moment.ToString(
            moment == moment.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture
        );
    }

    private static string? NameAmongRows(this ComparisonResult result) =>
        result.Statistic switch
        {
            StatisticNames.Count => "number of rows",
            StatisticNames.Rate when result.Column == Sampling.TallyName => "rate of rows",
            StatisticNames.Length => "length of the run",
            StatisticNames.Pause => "longest pause",
            _ => null,
        };
}
