using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Puts times of day without dates in order, where a log runs past midnight.</summary>
internal static class Midnight
{
    private const double Day = DateText.SecondsPerDay;

    /// <summary>
    /// The log ran through midnight if its longest silence is this many times as long as the one there.
    /// </summary>
    private const double ClearSilence = 4;

    /// <summary>The times with a day added for each midnight. Any other column stays as it is.</summary>
    public static Column Crossed(Column time, ReadLog log)
    {
        if (time.Kind != ValueKind.Duration || time.Values.Any(seconds => seconds is < 0 or >= Day))
        {
            return time;
        }

        double[] values = OverSeveralDays(time.Values) ?? OverOneNight(time.Values);
        if (LoneStepBack(values) is var (from, to))
        {
            log.Warn(
                $"The times of day in '{time.Name}' go back from {time.Label(from % Day)} to {time.Label(to % Day)}, and the rows from there on were put first. If they are of the next day, add the dates."
            );
        }

        int midnights = (int)(values.Where(double.IsFinite).DefaultIfEmpty().Max() / Day);
        return time with
        {
            Values = values,
            Shifts = [.. Enumerable.Range(1, midnights).Select(day => new ClockShift(day * Day, -day * Day))],
        };
    }

    /// <summary>
    /// Only the order of the rows can tell one day from the next. Null unless they run on as a clock does.
    /// </summary>
    private static double[]? OverSeveralDays(double[] times)
    {
        const double LongestSilence = Day / 4;
        double[] values = [.. times];
        double last = double.NaN;
        foreach (ref double value in values.AsSpan())
        {
            if (double.IsNaN(value))
            {
                continue;
            }

            value += double.IsNaN(last) ? 0 : Day * Math.Ceiling((last - value) / Day);
            if (value - last > LongestSilence)
            {
                return null;
            }

            last = value;
        }

        return values;
    }

    /// <summary>
    /// Where the rows are in order but for one step back, to times that all precede the first row's. They may be two
    /// parts of one day, or a night may lie between them.
    /// </summary>
    private static (double From, double To)? LoneStepBack(double[] values)
    {
        double[] times = Array.FindAll(values, double.IsFinite);
        int[] stepsBack = [.. Enumerable.Range(0, times.Length).Skip(1).Where(i => times[i] < times[i - 1]).Take(2)];
        return stepsBack is [var place] && times.Length > 2 && times[^1] < times[0]
            ? (times[place - 1], times[place])
            : null;
    }

    private static double[] OverOneNight(double[] times)
    {
        double[] sorted = [.. times.Where(double.IsFinite).Order()];
        int afterSilence = Enumerable.Range(1, sorted.Length - 1).MaxBy(i => sorted[i] - sorted[i - 1]);
        double aroundMidnight = sorted[0] + Day - sorted[^1];
        return sorted[afterSilence] - sorted[afterSilence - 1] > ClearSilence * aroundMidnight
            ? Array.ConvertAll(times, time => time < sorted[afterSilence] ? time + Day : time)
            : times;
    }
}
