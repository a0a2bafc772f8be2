using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Compares the shares of values beyond fences: on each side of a value that seldom moves, or twice as far above the
/// median as the baseline's P99. They see a tail that is too thin for a percentile, and a part of the samples that is
/// broken. Their intervals rest on the baseline's scatter alone, so a broken part cannot widen them.
/// </summary>
internal static class FarValues
{
    /// <summary>Fewer equal values are no sign that a metric seldom moves.</summary>
    private const int LeastConstantRows = 10;

    /// <summary>With fewer rows, only a share over a half is beyond doubt, and the median shows that.</summary>
    private const int LeastRows = 20;

    public static PendingComparison[] Of(ComparedValues values)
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

        // A sampler's log has its highest stretch for this.
        double fence = median + (2 * (baseline.Sorted.Quantile(0.99) - median)) + margin;
        return !values.Scope.IsSampled && HasEnoughRows(values) ? [Above(values, fence)] : [];
    }

    /// <summary>
    /// Among short runs of one build, such as a JVM's forks, a whole run often lies beyond the others' fence.
    /// </summary>
    private static bool HasEnoughRows(ComparedValues values) =>
        values.Metric.HasSeveralRuns
            ? ValueComparisons.UsualStatistics(values.RowsPerRun).Length > 1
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
