using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>Puts a measured effect into words.</summary>
internal static class EffectSentence
{
    /// <param name="result">With its numbers and its verdict.</param>
    /// <param name="range">How X moves, such as "from 0 to 1".</param>
    /// <param name="rule">What gave the verdict.</param>
    public static string Of(ContrastResult result, string range, ChangeRule rule)
    {
        string givenClause = result is EffectResult { Given: [_, ..] given }
            ? $", with {Wording.Join(given)} held fixed"
            : "";
        string finding = $"{Subject(result)} {Movement(result)} as {result.X} goes {range}{givenClause}.";
        string?[] sentences = [finding, Reservation(result, rule), Unadjusted(result)];
        return Wording.Visible(string.Join(' ', sentences.OfType<string>()));
    }

    /// <summary>For a level that has too few rows.</summary>
    public static string OfMissing(ContrastResult result, string range) =>
        Wording.Line($"{Subject(result)} could not be measured as {result.X} goes {range}.");

    private static bool IsShare(ContrastResult result) => result.Statistic == Measurement.ShareStatistic;

    private static bool IsClear(ContrastResult result) => result.Low > 0 || result.High < 0;

    private static string Subject(ContrastResult result) =>
        result.Statistic switch
        {
            Measurement.ShareStatistic => $"The share of rows where {result.Column} is {result.Category}",
            nameof(Statistic.Mean) => result.Column,

            // An experiment has only one statistic.
            _ when result is not EffectResult => result.Column,
            nameof(Statistic.Median) => $"The median of {result.Column}",
            _ => $"The {result.Statistic} of {result.Column}",
        };

    private static string Movement(ContrastResult result)
    {
        double change = result.Change!.Value;
        string sign = change > 0 ? "+" : "";
        if (result is not { Low: { } low, High: { } high })
        {
            return $"differs by {sign}{Amount(result, change)}, with no interval yet,";
        }

        if (!IsClear(result))
        {
            return $"shows no clear change, {sign}{Amount(result, change)} ({Number(result, low)} to {Number(result, high)}),";
        }

        string interval =
            change > 0
                ? $"{Number(result, low)} to {Number(result, high)}"
                : $"{Number(result, -high)} to {Number(result, -low)}";
        return $"{By(result, change)} ({interval}){Proportion(result)}";
    }

    /// <summary>A percentage of a level that is not clearly above 0 would mislead.</summary>
    private static string Proportion(ContrastResult result)
    {
        if (IsShare(result))
        {
            return $", from {Number(result, result.Before!.Value)}% to {Number(result, result.After!.Value)}%,";
        }

        bool hasPercent = result.Before > (result.High - result.Low) / 2 && result.After >= 0;
        return hasPercent ? $", or {Quantities.Percent(Math.Abs(result.RelativeChange!.Value))}," : "";
    }

    private static string? Reservation(ContrastResult result, ChangeRule rule)
    {
        if (!IsClear(result) || result.Verdict is ChangeVerdict.Higher or ChangeVerdict.Lower)
        {
            return null;
        }

        return Math.Abs(result.Change!.Value) < rule.MinimumChange * Math.Abs(result.Before!.Value)
            ? $"That is under the minimum of {Quantities.Percent(rule.MinimumChange)}."
            : Wording.Line($"Among {rule.Comparisons:N0} comparisons, that could be chance.");
    }

    /// <summary>It is worth a word where it lies outside the interval.</summary>
    private static string? Unadjusted(ContrastResult result) =>
        result is EffectResult { Given.Count: > 0, UnadjustedChange: { } plain }
        && (plain < result.Low || plain > result.High)
            ? $"Unadjusted, it {(plain == 0 ? "does not change" : By(result, plain))}."
            : null;

    private static string By(ContrastResult result, double change) =>
        $"{(change > 0 ? "rises" : "falls")} by {Amount(result, Math.Abs(change))}";

    private static string Amount(ContrastResult result, double size) =>
        IsShare(result)
            ? $"{Number(result, size)} percentage points"
            : Quantities.WithUnit(Number(result, size), result.Unit);

    private static string Number(ContrastResult result, double value) =>
        Quantities.Number(IsShare(result) ? 100 * value : value);
}
