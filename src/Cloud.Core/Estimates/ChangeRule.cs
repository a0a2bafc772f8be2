namespace Cloud.Core.Estimates;

/// <summary>Turns a difference into a verdict.</summary>
/// <param name="MinimumChange">The share of the first side's value below which a change does not count.</param>
/// <param name="Comparisons">How many differences are judged together. They share the 5% (Bonferroni).</param>
internal sealed record ChangeRule(double MinimumChange, int Comparisons)
{
    /// <summary>Reads -MinimumChange. A bare 10 could mean 10% or 1,000%, and the second would hide any change.</summary>
    /// <exception cref="CloudException">It is neither a percentage nor a share.</exception>
    public static double ParseMinimum(string? argument)
    {
        string text = argument?.Trim() ?? "0";
        bool isPercent = text.EndsWith('%');
        bool isNumber = double.TryParse(
            text.TrimEnd('%'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        );
        if (!isNumber || !double.IsFinite(number) || number < 0 || (!isPercent && number >= 1))
        {
            throw new CloudException(
                CloudError.InvalidOption,
                $"-MinimumChange takes a percentage such as 10%, or a share below 1 such as 0.1. '{text}' is neither."
            );
        }

        return isPercent ? number / 100 : number;
    }

    public bool IsLargeEnough(Difference difference) => Math.Abs(difference.Change) >= LeastChange(difference);

    public ChangeVerdict Judge(Difference difference)
    {
        bool isBeyondDoubt = difference.IntervalAt(Interval.Alpha / Comparisons).ExcludesZero;
        if (isBeyondDoubt && IsLargeEnough(difference))
        {
            return difference.Change > 0 ? ChangeVerdict.Higher : ChangeVerdict.Lower;
        }

        double least = LeastChange(difference);
        (double low, double high) = difference.Interval;
        return low >= -least && high <= least ? ChangeVerdict.Same : ChangeVerdict.Unclear;
    }

    /// <summary>A result with the numbers of a difference, and their verdict.</summary>
    public T Fill<T>(T result, Difference difference)
        where T : Measurement
    {
        (double low, double high) = difference.Interval;
        return result with
        {
            Before = difference.Before,
            After = difference.After,
            Change = difference.Change,
            Low = low,
            High = high,
            RelativeChange = difference.Before == 0 ? null : difference.Change / Math.Abs(difference.Before),
            Verdict = Judge(difference),
        };
    }

    private double LeastChange(Difference difference) => MinimumChange * Math.Abs(difference.Before);
}
