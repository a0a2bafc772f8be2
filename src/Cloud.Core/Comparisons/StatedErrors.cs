using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// A summary with one row for each benchmark may state the error of its values, in the column after them.
/// </summary>
internal static class StatedErrors
{
    /// <summary>BenchmarkDotNet's Error, and JMH's, is half of a 99.9% interval.</summary>
    private const double StatedAlpha = 0.001;

    /// <summary>These have about the error of the mean.</summary>
    private static readonly string[] Companions = ["Median", "Min", "Max"];

    public static bool IsOne(StackedColumn column) =>
        column.Column.Kind is ValueKind.Number or ValueKind.Duration && ColumnWords.IsStatedError(column.Name);

    /// <summary>
    /// The error of the change in a metric. Null if none is stated. A standard deviation counts as the error itself,
    /// since the file does not say of how many values it is.
    /// </summary>
    public static Uncertainty? Of(GroupScope scope, StackedColumn metric)
    {
        if (ErrorColumnOf(metric, scope.Table.Columns) is not { } errorColumn)
        {
            return null;
        }

        Column stated = errorColumn.Column;
        double[] errors = [.. scope.Group.MetricOf(errorColumn).WithoutGaps().Runs.Select(run => run.Values[0])];
        bool hasOwnUnit = stated.Unit != "" && metric.Column.Unit != "";
        double? factor = hasOwnUnit ? Reading.UnitConversion.Factor(stated.Unit, metric.Column.Unit) : 1;
        if (errors is not [var before, var after] || stated.Kind != metric.Column.Kind || factor is null)
        {
            return null;
        }

        bool isHalfWidth = stated.Name.Contains("error", StringComparison.OrdinalIgnoreCase);
        double standardErrors = isHalfWidth ? Uncertainty.Gaussian.CriticalValue(StatedAlpha) : 1;
        return Uncertainty.Gaussian.Times(factor.Value * double.Hypot(before, after) / standardErrors);
    }

    private static StackedColumn? ErrorColumnOf(StackedColumn metric, StackedColumn[] columns)
    {
        if (columns.ElementAtOrDefault(Array.IndexOf(columns, metric) + 1) is { } next && IsOne(next))
        {
            return next;
        }

        return Companions.Contains(metric.Name, StringComparer.OrdinalIgnoreCase) ? Array.Find(columns, IsOne) : null;
    }
}
