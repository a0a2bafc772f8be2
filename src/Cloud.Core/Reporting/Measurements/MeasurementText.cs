using static Cloud.Core.Estimates.Quantities;

namespace Cloud.Core.Reporting.Measurements;

/// <summary>
/// The words and numbers of a measurement, for views and reports alike. Shares are percentages, and their changes are
/// points.
/// </summary>
internal static class MeasurementText
{
    public const double PercentPerShare = 100;
    public const int BriefDigits = 2;

    private const int MostDigits = 15;

    public static bool IsShare(this Measurement result) => result.Statistic == Measurement.ShareStatistic;

    public static bool HasChanged(this Measurement result) =>
        result.Verdict is ChangeVerdict.Higher or ChangeVerdict.Lower;

    /// <summary>The unit that its values are shown in; empty if there is none.</summary>
    public static string ShownUnit(this Measurement result) => result.IsShare() ? "%" : result.Scale().Unit ?? "";

    /// <summary>A value or a change in that unit.</summary>
    public static double Shown(this Measurement result, double value) =>
        result.IsShare() ? PercentPerShare * value : result.Scale().Factor * value;

    /// <summary>Such as "mean", "P95" or "share of 500".</summary>
    public static string StatisticName(this Measurement result)
    {
        bool isPercentile = result.Statistic.Any(char.IsAsciiDigit);
        string statistic = isPercentile ? result.Statistic : result.Statistic.ToLowerInvariant();
        return result.Category is { } category ? $"{statistic} of {category}" : statistic;
    }

    public static string Subject(this Measurement result) =>
        result switch
        {
            ComparisonResult comparison => comparison.FullSubject(),
            ExperimentResult => result.Column,
            _ => $"{result.Column} {result.StatisticName()}",
        };

    /// <summary>Such as "web01: ", or nothing.</summary>
    public static string GroupPrefix(this Measurement result) => result.Group is null ? "" : $"{result.Group}: ";

    /// <summary>What tells it from other results, such as "web01: elapsed mean" and "region us to eu".</summary>
    /// <param name="result">The measurement.</param>
    /// <param name="namesX">False where a heading names it.</param>
    public static string[] LabelParts(this Measurement result, bool namesX = true)
    {
        string subject = result.GroupPrefix() + result.Subject();
        return result switch
        {
            ContrastResult effect when namesX => [subject, $"{effect.X} {effect.Contrast()}"],
            ExperimentResult tried => [subject, $"{tried.X} {tried.Contrast()}"],
            ContrastResult effect => [subject, effect.Contrast()],
            ComparisonResult step when step.Place() is { } place => [subject, place],
            _ => [subject],
        };
    }

    /// <inheritdoc cref="LabelParts"/>
    public static string Label(this Measurement result, bool namesX = true) =>
        string.Join(", ", result.LabelParts(namesX));

    /// <summary>Its Before or After, with more digits if the two could not otherwise be told apart.</summary>
    /// <param name="result">The measurement.</param>
    /// <param name="value">One of the two.</param>
    /// <param name="room">A number of more characters takes an exponent.</param>
    public static string Value(this Measurement result, double? value, int room = int.MaxValue)
    {
        if (value is not { } known)
        {
            return "missing";
        }

        string number = result.Figure(known);
        bool fits = WithUnit(number, result.ShownUnit()).Split(' ')[0].Length <= room;
        return WithUnit(fits ? number : Wording.Line($"{result.Shown(known):0.##E+0}"), result.ShownUnit());
    }

    /// <summary>The number of <see cref="Value"/>. Rows are counted exactly.</summary>
    public static string Figure(this Measurement result, double value)
    {
        double resolution = Math.Max(Math.Abs(result.Change ?? 0), result.High - result.Low ?? 0);
        return result.Statistic == Comparisons.StatisticNames.Count
            ? Wording.Line($"{value:N0}")
            : Number(result.Shown(value), DigitsToResolve(value, resolution));
    }

    /// <summary>The change in its unit, such as "+54 ms"; empty if it was not measured.</summary>
    public static string Size(this Measurement result) =>
        result.Change is { } change ? WithUnit(Signed(result.Shown(change), Digits), result.ChangeUnit()) : "";

    /// <summary>The interval of <see cref="Size"/>; null if there is none.</summary>
    public static string? Interval(this Measurement result) =>
        result is { Low: { } low, High: { } high }
            ? $"{Signed(result.Shown(low), Digits)} to {Signed(result.Shown(high), Digits)}"
            : null;

    /// <summary>Such as "+54 ms (+41 to +67)"; empty if it was not measured.</summary>
    public static string AbsoluteChange(this Measurement result) =>
        result.Interval() is { } interval ? $"{result.Size()} ({interval})" : result.Size();

    /// <summary>Such as "+54 ms (95% interval +41 to +67), or +19%"; empty if it was not measured.</summary>
    public static string ChangeInFull(this Measurement result)
    {
        string interval = result.Interval() is { } ends ? $" (95% interval {ends})" : "";
        string relative = result.IsRelative() ? $", or {result.BriefChange()}" : "";
        return result.Change is null ? "" : $"{result.Size()}{interval}{relative}";
    }

    /// <summary>The change for a table: in percent, or in points for a share, or in units if Before is 0.</summary>
    /// <param name="result">The measurement.</param>
    /// <param name="room">A number of more characters takes an exponent.</param>
    public static string BriefChange(this Measurement result, int room = int.MaxValue)
    {
        string unit = result.ShownUnit() == "%" ? "pts" : result.ShownUnit();
        return result.Change is { } change
            ? WithUnit(result.Brief(change, room), result.IsRelative() ? "%" : unit)
            : "";
    }

    /// <summary>The interval of <see cref="BriefChange"/>.</summary>
    public static string BriefInterval(this Measurement result, int room = int.MaxValue) =>
        result is { Low: { } low, High: { } high }
            ? $"{result.Brief(low, room)} to {result.Brief(high, room)}{(result.IsRelative() ? "%" : "")}"
            : "";

    /// <summary>Whether its change can be given in percent of Before.</summary>
    public static bool IsRelative(this Measurement result) =>
        !result.IsShare() && result is { RelativeChange: not null, Before: not (null or 0) };

    /// <summary>A change, or an end of its interval, in percent of the size of Before.</summary>
    public static double Percent(this Measurement result, double change) =>
        PercentPerShare * change / Math.Abs(result.Before!.Value);

    /// <summary>A difference of percentages is in points.</summary>
    public static string ChangeUnit(this Measurement result) =>
        result.ShownUnit() == "%" ? "points" : result.ShownUnit();

    public static string Rows(this Measurement result) =>
        result is EffectResult { DroppedRowCount: > 0 and var dropped }
            ? Wording.Line($"{result.RowCount:N0} ({dropped:N0} dropped)")
            : Wording.Line($"{result.RowCount:N0}");

    /// <summary>The significant digits in which a step of <paramref name="resolution"/> shows.</summary>
    public static int DigitsToResolve(double value, double resolution)
    {
        double sharedDigits = Math.Floor(Math.Log10(Math.Abs(value / resolution)));
        return double.IsFinite(sharedDigits) ? (int)Math.Clamp(sharedDigits + BriefDigits, Digits, MostDigits) : Digits;
    }

    /// <summary>A benchmark's seconds can read better as nanoseconds, and its nanoseconds as seconds.</summary>
    private static (string? Unit, double Factor) Scale(this Measurement result)
    {
        const double LeastInLargerUnit = 10_000;
        if (result is ContrastResult)
        {
            return (result.Unit, 1);
        }

        double size = Math.Abs(result.Before ?? 0);
        if (size >= LeastInLargerUnit && Reading.UnitConversion.Factor(result.Unit ?? "", "s") is < 1 and var seconds)
        {
            (string? unit, double factor) = ReadableUnit("s", size * seconds);
            return (unit, factor * seconds);
        }

        return ReadableUnit(result.Unit, size);
    }

    /// <summary>Two digits, or three where the third comes before the point. Room is kept for a %.</summary>
    private static string Brief(this Measurement result, double change, int room)
    {
        double size = result.IsRelative() ? result.Percent(change) : result.Shown(change);
        string number = Signed(size, Math.Abs(size) < 100 ? BriefDigits : Digits);
        return number.Length < room ? number : Wording.Line($"{size:+0.#E+0;-0.#E+0}");
    }

    private static string Signed(double change, int digits) =>
        change switch
        {
            0 => "0",
            double.PositiveInfinity => "+∞",
            double.NegativeInfinity => "-∞",
            > 0 => $"+{Number(change, digits)}",
            _ => Number(change, digits),
        };
}
