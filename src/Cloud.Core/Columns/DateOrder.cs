using System.Globalization;
using Cloud.Core.Reading;

namespace Cloud.Core.Columns;

/// <summary>Gathers the evidence on whether a column's dates put the day or the month first.</summary>
internal sealed class DateOrder
{
    private const double Day = 86400;
    private readonly HashSet<(double DayFirst, double MonthFirst)> _days = [];
    private int _dayFirstOnly,
        _monthFirstOnly;
    private bool _hasTimes;

    public int Count { get; private set; }

    /// <summary>The readings give the same intervals, as they do within one day.</summary>
    public bool DiffersByOffsetOnly => _days.Select(day => day.DayFirst - day.MonthFirst).Distinct().Count() <= 1;

    public void Observe(DateText date)
    {
        Count++;
        _hasTimes |= date.DayFirst % Day > 0;
        if (double.IsNaN(date.DayFirst) || double.IsNaN(date.MonthFirst))
        {
            _ = double.IsNaN(date.MonthFirst) ? _dayFirstOnly++ : _monthFirstOnly++;
        }
        else
        {
            _days.Add((Math.Floor(date.DayFirst / Day), Math.Floor(date.MonthFirst / Day)));
        }
    }

    /// <summary>Null when nothing settles it.</summary>
    public bool? DayFirst(CultureInfo? culture, bool monthFirstWriter)
    {
        if (_dayFirstOnly + _monthFirstOnly > 0)
        {
            return _dayFirstOnly > _monthFirstOnly;
        }

        if (monthFirstWriter || _days.All(day => day.DayFirst == day.MonthFirst))
        {
            return false;
        }

        if (culture?.DateTimeFormat.ShortDatePattern is { } pattern)
        {
            return pattern.IndexOf('d', StringComparison.Ordinal) < pattern.IndexOf('M', StringComparison.Ordinal);
        }

        // A log with many rows a day runs through consecutive days, not through one day of each month.
        bool dayFirstRuns = IsRun(_days.Select(day => day.DayFirst)),
            monthFirstRuns = IsRun(_days.Select(day => day.MonthFirst));
        return Count >= 10 * _days.Count && dayFirstRuns != monthFirstRuns && _hasTimes ? dayFirstRuns : null;
    }

    private bool IsRun(IEnumerable<double> days) => days.Max() - days.Min() < _days.Count;
}
