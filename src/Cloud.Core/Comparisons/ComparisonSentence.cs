using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>Puts a comparison into words.</summary>
internal static class ComparisonSentence
{
    /// <param name="result">With its numbers and its verdict.</param>
    /// <param name="pending">What it came from.</param>
    /// <param name="onset">When the change began, in words, if that is known.</param>
    public static string Of(ComparisonResult result, PendingComparison pending, string? onset)
    {
        if (pending.Absence is { } absence)
        {
            string subject = result.Statistic == StatisticNames.Count ? result.Group! : NameOf(result);
            return Wording.Line($"{subject} {absence}.");
        }

        string verb = result.Verdict switch
        {
            ChangeVerdict.Higher => "rose",
            ChangeVerdict.Lower => "fell",
            ChangeVerdict.Same => "stayed the same,",
            _ => "went",
        };
        string when = onset is null ? "" : $" at {onset}";
        string givenClause = result.Given.Count == 0 ? "" : $", with {Wording.Join(result.Given)} held fixed";
        string doubt = result.Verdict == ChangeVerdict.Unclear ? ", which is unclear" : "";
        string range = Range(result, pending.IsForecast);
        return Wording.Line($"{Subject(result)} {verb} {range}{when}{givenClause}{Size(result)}{doubt}.");
    }

    /// <summary>Such as "The P95 of elapsed of /cart". The median goes by the metric's name alone.</summary>
    public static string Subject(ComparisonResult result)
    {
        string ofGroup = result.Group is null ? "" : $" of {result.Group}";
        return result.Statistic switch
        {
            nameof(Statistic.Median) => NameOf(result),
            nameof(Statistic.Mean) => $"The mean of {NameOf(result)}",
            StatisticNames.Share => $"The share of {Wording.Clip(result.Category ?? "values")} in {NameOf(result)}",
            StatisticNames.Peak => $"The highest stretch of {NameOf(result)}",
            StatisticNames.Trough => $"The lowest stretch of {NameOf(result)}",
            StatisticNames.Spread => $"The spread of {NameOf(result)}",
            StatisticNames.Count => $"The number of rows{ofGroup}",
            StatisticNames.Total => $"The total of {NameOf(result)}",
            StatisticNames.Rate when result.Category is { } counted => $"The rate of {counted} of {NameOf(result)}",
            StatisticNames.Rate when result.Column != Sampling.TallyName => $"The rate of {NameOf(result)}",
            StatisticNames.Rate => $"The rate of rows{ofGroup}",
            StatisticNames.Length => $"The length of the run{ofGroup}",
            StatisticNames.Pause => $"The longest pause{ofGroup}",
            _ => $"The {result.Statistic} of {NameOf(result)}",
        };
    }

    public static string NameOf(ComparisonResult result) =>
        result.Group is null ? result.Column : $"{result.Column} of {result.Group}";

    public static string Range(ComparisonResult result, bool isForecast)
    {
        (double before, double after) = (result.Before!.Value, result.After!.Value);
        if (result.Statistic == StatisticNames.Share)
        {
            return $"from {Quantities.Percent(before)} to {Quantities.Percent(after)}";
        }

        (string? unit, double factor) = Quantities.ReadableUnit(result.Unit, before);
        int digits =
            Math.Abs(result.RelativeChange ?? 1) < 0.01 && result.Verdict is ChangeVerdict.Higher or ChangeVerdict.Lower
                ? Quantities.DigitsToTellApart(before, after)
                : Quantities.Digits;
        string Number(double value) => Quantities.Number(factor * value, digits);
        return $"from {(isForecast ? "a forecast " : "")}{Number(before)} to {Quantities.WithUnit(Number(after), unit)}";
    }

    /// <summary>Such as ": +19% (+14% to +23%)". Nothing where a percentage would mislead.</summary>
    public static string Size(ComparisonResult result)
    {
        if (result.Statistic == StatisticNames.Share || result.Before is not > 0 || result.After < 0)
        {
            return "";
        }

        string Signed(double? change) =>
            (change > 0 ? "+" : "") + Quantities.Percent(change!.Value / result.Before.Value);
        string interval = result.Low is null ? "" : $" ({Signed(result.Low)} to {Signed(result.High)})";
        return $": {Signed(result.Change)}{interval}";
    }
}
