using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>Durations and times of day: 1.02:03:04.5, 9:30 PM, 1h 30m and PT1M30S.</summary>
internal static partial class DurationText
{
    public static NumberText? Parse(string text)
    {
        if (Clock().Match(text) is { Success: true } clock)
        {
            return FromClock(clock.Groups);
        }

        Match parts = Parts().Match(WithoutIsoMarks(text));
        double? seconds = parts.Success ? 0 : null;
        foreach ((Capture amount, Capture unit) in parts.Groups["amount"].Captures.Zip(parts.Groups["unit"].Captures))
        {
            seconds += Number(amount.Value) * Unit.Seconds(unit.Value);
        }

        return seconds is { } total ? new NumberText(total, total, Unit.Clock) : null;
    }

    /// <summary>Null for text that is no duration.</summary>
    public static double? Seconds(string text) =>
        Parse(text) is { } duration ? duration.WithDot * (double)duration.Unit.Factor : null;

    /// <summary>The hour of a 24-hour clock, from the hour written and an optional AM or PM.</summary>
    public static double Hour(double hour, string half)
    {
        if (half.Length == 0)
        {
            return hour;
        }

        bool afternoon = half[0] is 'p' or 'P';
        return (hour % 12) + (afternoon ? 12 : 0);
    }

    public static double Number(string digits) =>
        digits.Length == 0 ? 0 : double.Parse(digits.Replace(',', '.'), CultureInfo.InvariantCulture);

    /// <summary>Turns the PT1M30S of ISO 8601 into 1m30s, and leaves other text as it is.</summary>
    private static string WithoutIsoMarks(string text) =>
        text switch
        {
            ['P', 'T', ..] => text[2..].ToLowerInvariant(),
            ['P', _, ..] when text.Contains('T', StringComparison.Ordinal) => text[1..]
                .Replace("T", "", StringComparison.Ordinal)
                .ToLowerInvariant(),
            _ => text,
        };

    private static NumberText FromClock(GroupCollection parts)
    {
        double hour = Hour(Number(parts["first"].Value), parts["half"].Value);
        double first = hour + (24 * Number(parts["days"].Value));
        double value = (first * 60) + Number(parts["second"].Value);
        if (parts["third"].Success)
        {
            value = (value * 60) + Number(parts["third"].Value);
        }

        value = parts["minus"].Success ? -value : value;

        // A fraction shows that the last part is seconds.
        bool hasFraction = parts["second"].Length > 2;
        bool endsInSeconds = parts["third"].Success || hasFraction;
        return new NumberText(value, value, endsInSeconds ? Unit.Clock : Unit.ShortClock);
    }

    [GeneratedRegex(
        @"^(?<minus>-)?(?:(?<days>[0-9]{1,6})(?:[.-]| days?,? ))?"
            + @"(?<first>[0-9]{1,6}):"
            + @"(?:(?<second>[0-5]?[0-9]):(?<third>[0-5]?[0-9](?:[.,][0-9]+)?)"
            + @"|(?<second>[0-5][0-9](?:[.,][0-9]+)?))"
            + @"(?:\s?(?<half>[AaPp])[Mm])?\z"
    )]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(?:(?<amount>[0-9]{1,9}(?:\.[0-9]+)?) ?(?<unit>[a-zµμ]+) ?){1,6}\z")]
    private static partial Regex Parts();
}
