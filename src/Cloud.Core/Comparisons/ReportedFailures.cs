using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>A run whose tool says that it failed has not measured all that it should have.</summary>
internal static class ReportedFailures
{
    /// <summary>Whether it holds what the tool said, and so is no metric.</summary>
    public static bool AreIn(StackedColumn column) => column.Name == GoBenchmarks.FailureColumn;

    /// <summary>The first one of the runs under test, as something that is missing.</summary>
    public static IEnumerable<PendingComparison> Of(RunTable table) =>
        from column in table.Columns
        where AreIn(column) && column.HasRunValues
        let first = column.RunValues[column.RunValues.IndexOfAnyExcept(double.NaN)]
        select new PendingComparison(StatisticNames.Share, Difference: null)
        {
            Column = column.Name,
            Absence = $"{column.Column.Label(first)}, so the run is incomplete",
        };
}
