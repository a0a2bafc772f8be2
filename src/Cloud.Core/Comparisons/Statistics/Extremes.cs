using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// The difference between the largest values of two sides, such as their longest pauses. Beyond its top k values, the
/// baseline's tail is taken to be exponential with their mean excess β (Weissman, 1978). With r times as many values,
/// the run then passes the baseline's largest by d with a chance of about r (1 + d / kβ)^-k.
/// </summary>
internal static class Extremes
{
    /// <summary>The k: enough to estimate β to a third, and never more than the upper half.</summary>
    private const int MostTopValues = 10;

    /// <param name="before">At least two values.</param>
    /// <param name="after">At least one.</param>
    /// <param name="leastScale">β is at least this.</param>
    public static Difference OfLargest(double[] before, double[] after, double leastScale)
    {
        int count = Math.Min(MostTopValues, before.Length / 2);
        double threshold = Quantile.Tails(before, count).High;
        double scale = Math.Max(leastScale, ExcessOver(threshold, before) / count);
        double ratio = (double)after.Length / before.Length;
        (double first, double second) = (Largest(before), Largest(after));
        double change = second - first;

        double Reach(double alpha, double times) =>
            count * scale * (Math.Pow(Math.Max(1, times) / (alpha / 2), 1.0 / count) - 1);
        return new Difference(first, second, alpha => new Interval(
            change - Reach(alpha, ratio),
            change + Reach(alpha, 1 / ratio)
        ));
    }

    /// <inheritdoc cref="OfLargest"/>
    public static Difference OfSmallest(double[] before, double[] after, double leastScale)
    {
        static double[] Negated(double[] values) => Array.ConvertAll(values, value => -value);
        Difference mirrored = OfLargest(Negated(before), Negated(after), leastScale);
        return new Difference(-mirrored.Before, -mirrored.After, alpha =>
        {
            (double low, double high) = mirrored.IntervalAt(alpha);
            return new Interval(-high, -low);
        });
    }

    public static double Largest(double[] values) => Quantile.Tails(values, places: 0).High;

    [MethodImpl(Compile.HotLoop)]
    private static double ExcessOver(double threshold, double[] values)
    {
        double excess = 0;
        foreach (double value in values)
        {
            excess += value > threshold ? value - threshold : 0;
        }

        return excess;
    }
}
