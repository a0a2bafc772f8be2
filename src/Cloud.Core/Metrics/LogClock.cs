using Cloud.Core.Reading;

namespace Cloud.Core.Metrics;

/// <summary>
/// Translates between the values of a time column and the times that users write and read. A time is read on the log's
/// own clock, unless it names a zone. A log without a zone is in local time.
/// </summary>
/// <param name="times">The log's times, ascending.</param>
/// <param name="culture">That of a date which is given as text.</param>
internal sealed class LogClock(Column times, CultureInfo? culture = null)
{
    private const double SecondsOf1970 = 365 * DateText.SecondsPerDay;
    private static readonly string[] DatesInDigits = ["yyyy", "yyyyMM", "yyyyMMdd"];

    /// <summary>Null for an index. Numbers since 1970 are dates.</summary>
    public double? UnitsPerSecond { get; } =
        times.Kind == ValueKind.Number ? EpochTime.UnitsPerSecond(times.Values[0]) : 1;

    public bool HasDates => UnitsPerSecond is not null && times.Kind != ValueKind.Duration;

    public double First => times.Values[0];

    public double Last => times.Values[^1];

    private bool IsEpoch => times.Kind == ValueKind.Number && HasDates;

    /// <summary>The values count from 1970 in UTC, whatever the log wrote.</summary>
    private bool HasZone => IsEpoch || times.DateForm.HasFlag(DateForm.Utc);

    /// <summary>Some tools write the time since the start as a date, counting from 1970.</summary>
    private bool IsWithin1970 => First >= -DateText.SecondsPerDay && Last < SecondsOf1970;

    private bool ArrivedLocal => times.DateForm.HasFlag(DateForm.Local);

    /// <summary>A time as the log has it. One with a zone says so, and a number since 1970 is its date.</summary>
    public string Label(double time)
    {
        if (!HasZone || ArrivedLocal)
        {
            return times.Label(time + ShiftAt(time));
        }

        DateTime utc = DateText.Moment(time / UnitsPerSecond!.Value);
        var offset = TimeSpan.FromSeconds(ShiftAt(time));
        string sign = offset < TimeSpan.Zero ? "-" : "+";
        return offset == TimeSpan.Zero
            ? Wording.Line($"{utc:yyyy-MM-dd HH:mm:ss} UTC")
            : Wording.Line($"{utc + offset:yyyy-MM-dd HH:mm:ss} {sign}{offset:hh\\:mm} ({utc:HH:mm} UTC)");
    }

    /// <summary>A time as a value of the time column.</summary>
    public object? Typed(double time) => times.Typed(HasZone ? time : time + ShiftAt(time));

    /// <summary>Where a chart puts a time: in seconds, on the clock that the log starts with.</summary>
    public double OnAxis(double time) =>
        (time / (UnitsPerSecond ?? 1)) + (Written(First) - (First / (UnitsPerSecond ?? 1)));

    /// <summary>
    /// The seconds by which the log's clock has moved on, so that a day is a day through a clock change. A log without
    /// dates counts on past midnight.
    /// </summary>
    public double SinceStart(double time) => HasDates ? Written(time) - Written(First) : time - First;

    /// <summary>Reads -Since or -Until.</summary>
    public double Read(object argument, string option) =>
        argument switch
        {
            DateTime { Kind: DateTimeKind.Unspecified } date => FromWritten(DateText.Seconds(date.Ticks), option),
            DateTime { Kind: DateTimeKind.Local } date when !HasZone => FromWritten(
                DateText.Seconds(date.Ticks),
                option
            ),
            DateTime date => FromUtc(DateText.Seconds(date.ToUniversalTime().Ticks), option),
            DateTimeOffset date => FromUtc(DateText.Seconds(date.UtcTicks), option),
            TimeSpan time => FromTimeOfDay(time.TotalSeconds, option),
            TimeOnly time => FromTimeOfDay(time.ToTimeSpan().TotalSeconds, option),
            _ => FromText(TextOf(argument), option),
        };

    /// <summary>Reads -Since and -Until together. Without -Until, the limit is the last time.</summary>
    /// <exception cref="CloudException">One of them lies outside the log.</exception>
    public (double? Since, double Until) ReadLimits(object? since, object? until)
    {
        double last = until is null ? Last : Read(until, "-Until");
        if (last <= First)
        {
            throw Refusal("-Until", "is before the log");
        }

        double? first = since is null ? null : Read(since, "-Since");
        return first < First || first > Last
            ? throw Refusal("-Since", $"is {Label(first.Value)}, which is outside the log")
            : (first, last);
    }

    /// <summary>
    /// Reads -Step, into the unit of the times. A bare number is in seconds, or else counts the index.
    /// </summary>
    public double ReadStep(object argument)
    {
        const string Option = "-Step";
        string text = TextOf(argument);
        double? seconds = argument is TimeSpan span ? span.TotalSeconds : DurationText.Seconds(text);
        double length = (seconds, NumberIn(text)) switch
        {
            (_, { } number) => number * (UnitsPerSecond ?? 1),
            (not null, _) => seconds * UnitsPerSecond
                ?? throw Refusal(Option, "is a duration, but the log has only numbers"),
            _ => throw Refusal(Option, $"'{Wording.Clip(text)}' is no duration, such as 10s or 5m"),
        };
        return length > 0 && length <= Last - First && (Last - First) / length < int.MaxValue
            ? length
            : throw Refusal(Option, $"'{Wording.Clip(text)}' does not fit the length of the log");
    }

    public CloudException Refusal(string option, string problem) =>
        new(CloudError.InvalidOption, $"{option} {problem}. The log's '{times.Name}' runs {Span()}.");

    private static string TextOf(object argument) =>
        Convert.ToString(argument, CultureInfo.InvariantCulture)?.Trim() ?? "";

    private static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    private static double ToLocal(double utcSeconds) =>
        DateText.Seconds(DateTime.SpecifyKind(DateText.Moment(utcSeconds), DateTimeKind.Utc).ToLocalTime().Ticks);

    private static double ToUtc(double localSeconds) =>
        DateText.Seconds(
            DateTime.SpecifyKind(DateText.Moment(localSeconds), DateTimeKind.Local).ToUniversalTime().Ticks
        );

    private string Span() =>
        $"from {Label(First)} to {Label(Last)}" + (IsEpoch ? Wording.Line($" ({First:0.###} to {Last:0.###})") : "");

    private double ShiftAt(double time) => Array.FindLast(times.Shifts, shift => shift.From <= time).Seconds;

    /// <summary>The seconds that the log's clock showed.</summary>
    private double Written(double time) =>
        ArrivedLocal ? ToLocal(time) : (time / (UnitsPerSecond ?? 1)) + ShiftAt(time);

    private double FromText(string text, string option)
    {
        if (NumberIn(text) is { } number)
        {
            return HasDates && !IsWithin1970 ? FromNumberAmongDates(number, text, option) : number;
        }

        if (DateText.Parse(text, culture) is { } date)
        {
            Func<double, string, double> place = date.Form.HasFlag(DateForm.Utc) ? FromUtc : FromWritten;
            double Reading(double seconds) => double.IsNaN(seconds) ? seconds : place(seconds, option);
            return FromEither(Reading(date.MonthFirst), Reading(date.DayFirst), option);
        }

        return DurationText.Seconds(text) is { } timeOfDay
            ? FromTimeOfDay(timeOfDay, option)
            : throw Refusal(option, $"'{Wording.Clip(text)}' is no date, time of day or number");
    }

    /// <summary>
    /// A year, or a date without its marks, stands for its start. Any other number counts as the log does.
    /// </summary>
    private double FromNumberAmongDates(double number, string text, string option)
    {
        if (
            DateTime.TryParseExact(
                text,
                DatesInDigits,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateTime date
            )
        )
        {
            return FromWritten(DateText.Seconds(date.Ticks), option);
        }

        if (times.DateForm.HasFlag(DateForm.DayNumber))
        {
            return SpreadsheetDays.ToSeconds(number);
        }

        // In a log that runs through 1970, a slip such as 90 would pass for a moment of that year.
        bool passesForSeconds = number is >= 0 and < SecondsOf1970 && number >= First;
        return passesForSeconds ? throw Refusal(option, $"'{Wording.Clip(text)}' is no year or date") : number;
    }

    /// <summary>Of 02/03 and 03/02, the one that is in the log.</summary>
    private double FromEither(double monthFirst, double dayFirst, string option)
    {
        double[] readings = [.. new[] { monthFirst, dayFirst }.Where(double.IsFinite).Distinct()];
        double[] within = Array.FindAll(readings, time => time >= First && time <= Last);
        return within.Length <= 1
            ? within.FirstOrDefault(readings[0])
            : throw Refusal(option, "could have the day or the month first; write it as 2026-03-02");
    }

    private double FromUtc(double seconds, string option) =>
        HasZone ? seconds * UnitsPerSecond!.Value : FromWritten(ToLocal(seconds), option);

    private double FromWritten(double seconds, string option) =>
        HasDates ? ValueShowing(seconds) : throw Refusal(option, "is a date, but the log has none");

    /// <summary>Stamps with offsets are read in UTC. A time that the clock showed twice is its first pass.</summary>
    private double ValueShowing(double seconds)
    {
        if (HasZone)
        {
            return ArrivedLocal ? ToUtc(seconds) : seconds * UnitsPerSecond!.Value;
        }

        double value = seconds;
        foreach (ClockShift shift in times.Shifts)
        {
            value = value >= shift.From ? seconds - shift.Seconds : value;
        }

        return value;
    }

    private double FromTimeOfDay(double seconds, string option)
    {
        if (times.Kind == ValueKind.Duration && times.Shifts.Length == 0)
        {
            // A tool's log without dates counts on past midnight.
            return seconds < First && seconds + DateText.SecondsPerDay <= Last
                ? seconds + DateText.SecondsPerDay
                : seconds;
        }

        double units = UnitsPerSecond ?? throw Refusal(option, "is a time of day, but the log has only numbers");
        double firstDay = Math.Floor(First / units / DateText.SecondsPerDay);

        // The clock is less than a day from the values, so these days hold the first two occurrences.
        double[] occurrences =
        [
            .. Enumerable
                .Range(-1, 5)
                .Select(day => seconds + ((firstDay + day) * DateText.SecondsPerDay))
                .Select(written => HasDates ? ValueShowing(written) : written),
        ];
        if (occurrences.Count(time => time >= First && time <= Last) > 1)
        {
            throw Refusal(option, "is a time of day that occurs more than once; add the date");
        }

        // One that does not occur goes to the nearer end.
        return occurrences.MinBy(time => Math.Abs(time - Math.Clamp(time, First, Last)));
    }
}
