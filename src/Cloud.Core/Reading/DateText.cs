using System.Globalization;
using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>A moment as written, in seconds since 1970, under both orders of day and month. An impossible reading is NaN.</summary>
internal readonly partial record struct DateText(double DayFirst, double MonthFirst)
{
    private const int Longest = 64;

    public static double Seconds(long ticks) => (ticks - DateTime.UnixEpoch.Ticks) / (double)TimeSpan.TicksPerSecond;

    /// <summary>The inverse of <see cref="Seconds"/>, to the microsecond that a double can hold.</summary>
    public static DateTime Moment(double seconds) =>
        new(Math.Clamp(DateTime.UnixEpoch.Ticks + (10 * (long)Math.Round(seconds * 1e6)), 0, DateTime.MaxValue.Ticks));

    /// <summary>Reads trimmed text. A zone converts to UTC; without one the time is taken as written.</summary>
    public static DateText? Parse(string text, CultureInfo? culture)
    {
        if (text.Length is < 6 or > Longest)
        {
            return null;
        }

        if (Numeric().Match(text) is { Success: true } match)
        {
            return FromParts(match.Groups);
        }

        // Without a month's name and a year, the framework would fill in parts from today's date.
        return
            Named().IsMatch(text)
            && DateTimeOffset.TryParse(
                text,
                culture ?? CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out DateTimeOffset moment
            )
            ? new DateText(Seconds(moment.UtcTicks), Seconds(moment.UtcTicks))
            : null;
    }

    private static DateText? FromParts(GroupCollection parts)
    {
        double Part(string name) => DurationText.Number(parts[name].Value);
        (int a, int b, int c) = ((int)Part("a"), (int)Part("b"), (int)Part("c"));
        double offset = (parts["zone"].Value == "-" ? -60 : 60) * ((60 * Part("zoneHour")) + Part("zoneMinute"));
        double time =
            (3600 * DurationText.Hour(Part("hour"), parts["half"].Value))
            + (60 * Part("minute"))
            + Part("second")
            - offset;
        bool dotted = parts["mark"].Value == ".";
        DateText date;
        if (parts["a"].Length == 4)
        {
            date = new DateText(Day(a, b, c) + time, Day(a, b, c) + time);
        }
        else if (
            parts["c"].Length == 4
            || (parts["c"].Length == 2 && (!dotted || parts["a"].Length + parts["b"].Length == 4))
        )
        {
            // Nobody writes the month first with dots.
            int year = parts["c"].Length == 4 ? c : c + (c < 70 ? 2000 : 1900);
            date = new DateText(Day(year, b, a) + time, dotted ? double.NaN : Day(year, a, b) + time);
        }
        else
        {
            return null;
        }

        return double.IsNaN(date.DayFirst) && double.IsNaN(date.MonthFirst) ? null : date;
    }

    private static double Day(int year, int month, int day) =>
        year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Seconds(new DateTime(year, month, day).Ticks)
            : double.NaN;

    [GeneratedRegex(
        @"^(?<a>[0-9]{4}|[0-9]{1,2})(?<mark>[-/.])(?<b>[0-9]{1,2})\k<mark>(?<c>[0-9]{4}|[0-9]{1,2})(?:(?:T|,?\s+)(?<hour>[01]?[0-9]|2[0-4])[:.](?<minute>[0-5][0-9])(?:[:.](?<second>[0-6][0-9](?:[.,][0-9]+)?))?(?:\s?(?<half>[AaPp])[Mm])?\s?(?:Z|UTC|GMT)?(?:(?<zone>[-+])(?<zoneHour>[0-9]{2}):?(?<zoneMinute>[0-9]{2})?)?)?\z"
    )]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^(?=.*\p{L}{3}).*\b[12][0-9]{3}\b")]
    private static partial Regex Named();
}
