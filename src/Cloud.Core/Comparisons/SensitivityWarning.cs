using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>Says what a gate that passed could not have seen.</summary>
internal static class SensitivityWarning
{
    /// <summary>
    /// It names the largest measured change for the worse if that is over the minimum, or else the blindest statistic.
    /// Null if the minimum could have been seen everywhere.
    /// </summary>
    /// <param name="open">The results that leave room for a change for the worse.</param>
    /// <param name="minimumChange">The one that they were judged by.</param>
    public static string? Of((ComparisonResult Result, JudgedComparison Judged)[] open, double minimumChange)
    {
        Doubt[] doubts =
        [
            .. open.Select(one => new Doubt(
                    one.Result,
                    one.Judged,
                    one.Judged.VisibleChange(),
                    one.Judged.WorseChange()
                ))
                .Where(doubt => Math.Max(doubt.Visible, doubt.Measured) > minimumChange),
        ];
        if (doubts.Length == 0)
        {
            return null;
        }

        Doubt largest = doubts.MaxBy(doubt => doubt.Measured)!;
        string finding =
            largest.Measured > minimumChange
                ? OfMeasured(largest, others: doubts.Length - 1)
                : OfBlindest(doubts.MaxBy(doubt => doubt.Visible)!, others: doubts.Length - 1);
        return Wording.Line($"It passed, but could not have seen {Quantities.Percent(minimumChange)} everywhere. ")
            + $"{finding} More rows or runs help, and -Strict fails instead.";
    }

    private static string OfMeasured(Doubt doubt, int others)
    {
        string unseen = Unseen(doubt.Result, Math.Max(doubt.Visible, doubt.Judged.LargestChange()));
        string measured = (doubt.Result.Change > 0 ? "+" : "-") + Size(doubt.Result, doubt.Measured);
        string rest = others == 0 ? "" : $" {Wording.Count(others, "other statistic")} could hide a change too.";
        return $"{unseen}: it measured {measured}, which is not beyond doubt.{rest}";
    }

    private static string OfBlindest(Doubt doubt, int others)
    {
        string rest = others == 0 ? "" : $" So could {Wording.Count(others, "other statistic")}, by less.";
        return $"{Unseen(doubt.Result, doubt.Visible)}.{rest}";
    }

    private static string Unseen(ComparisonResult result, double change) =>
        Wording.Line($"{ComparisonSentence.Subject(result)} could have changed by up to {Size(result, change)} unseen");

    private static string Size(ComparisonResult result, double change) =>
        result.Statistic == StatisticNames.Share
            ? $"{Quantities.Number(100 * change, digits: 2)} points"
            : Quantities.Percent(change);

    private sealed record Doubt(ComparisonResult Result, JudgedComparison Judged, double Visible, double Measured);
}
