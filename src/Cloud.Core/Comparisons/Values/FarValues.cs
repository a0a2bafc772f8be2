using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Compares the shares of values beyond fences: on each side of a value that seldom moves, or twice as far from the
/// median as the baseline's P99 or P1. They see a tail that is too thin for a percentile, and a part of the samples
/// that is broken. Their intervals rest on the baseline's scatter alone, so a broken part cannot widen them.
/// </summary>
internal static class FarValues
{
    /// <summary>Fewer equal values are no sign that a metric seldom moves.</summary>
    private const int LeastConstantRows = 10;

    /// <summary>With fewer rows, only a share over a half is beyond doubt, and the median shows that.</summary>
    private const int LeastRows = 20;

    public static PendingComparison[] Of(ComparedValues values, ChangeDirection worse)
    {
        Trace baseline = values.Baseline;
        double median = baseline.Median;
        double margin = values.LeastChange;
        if (values.IsMostlyConstant)
        {
            return baseline.Count < LeastConstantRows
                ? []
                : [Above(values, median + margin), Below(values, median - margin)];
        }

        // A sampler's log has its highest and lowest stretch for this.
        if (values.Scope.IsSampled || !HasEnoughRows(values))
        {
            return [];
        }

        double upperFence = median + (2 * (baseline.Sorted.Quantile(0.99) - median)) + margin;
        return worse switch
        {
            ChangeDirection.Higher => [Above(values, upperFence)],
            ChangeDirection.Lower => [Below(values, LowerFence(values))],
            _ => [Above(values, upperFence), Below(values, LowerFence(values))],
        };
    }

    /// <summary>Among positive values the distance is a ratio, so that the fence stays above a fall to 0.</summary>
    private static double LowerFence(ComparedValues values)
    {
        (double median, double low) = (values.Baseline.Median, values.Baseline.Sorted.Quantile(0.01));
        return low > 0
            ? low * (low / median) / (1 + values.Scope.MinimumChange)
            : median - (2 * (median - low)) - values.LeastChange;
    }

    /// <summary>
    /// Among short runs of one build, such as a JVM's forks, a whole run often lies beyond the others' fence.
    /// </summary>
    private static bool HasEnoughRows(ComparedValues values) =>
        values.Metric.HasSeveralRuns
            ? ValueComparisons.AllowsAnyTail(values.RowsPerRun)
            : values.Baseline.Count >= LeastRows;

    private static PendingComparison Above(ComparedValues values, double fence) =>
        Beyond(values, $"values over {Text(fence)}", ValueSet.Over(fence));

    private static PendingComparison Below(ComparedValues values, double fence) =>
        Beyond(values, $"values under {Text(fence)}", ValueSet.Under(fence)) with
        {
            IsMirrored = true,
        };

    private static string Text(double fence) => Quantities.Number(fence, Quantities.Digits + 1);

    private static PendingComparison Beyond(ComparedValues values, string category, ValueSet counted) =>
        ShareComparisons.Of(values.Scope, values.Metric, counted) with
        {
            Category = category,
            IsQuiet = true,
        };
}
