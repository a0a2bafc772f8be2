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
        double[] top = Sorting.Ascending(before)[^(count + 1)..];
        double scale = Math.Max(leastScale, Vectors.Mean(top.AsSpan(1)) - top[0]);
        double ratio = (double)after.Length / before.Length;
        double largest = after.Max();
        double change = largest - top[^1];

        double Reach(double alpha, double times) =>
            count * scale * (Math.Pow(Math.Max(1, times) / (alpha / 2), 1.0 / count) - 1);
        return new Difference(top[^1], largest, alpha => new Interval(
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
}
