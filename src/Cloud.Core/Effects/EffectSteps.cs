using Cloud.Core.Metrics;

namespace Cloud.Core.Effects;

/// <summary>
/// Puts a log onto steps of time where its rows cannot be used as they are: a counter has to become a rate, or the
/// series were not read at the same moments. Otherwise each row stays a row, so that a percentile is one of requests.
/// </summary>
internal static class EffectSteps
{
    /// <summary>The series share their moments if at least this share of the sparsest one's rows has them all.</summary>
    private const double LeastSharedRows = 0.5;

    /// <exception cref="CloudException">The times cannot order the rows.</exception>
    public static EffectColumns Apply(EffectColumns columns, object? step)
    {
        if (columns.Time is not { } time)
        {
            return columns;
        }

        TimeGrid.ClockOf(time);
        Column[] measured = [columns.X, columns.Y, .. columns.Given];

        // A load that is ramped up only grows too, so a cause is a counter only if its name says so.
        bool MayBeCounter(Column column) => column == columns.Y || RunningTotal.IsNamedSo(column.Name);
        bool canBeSummed = (columns.Cluster ?? columns.Frequency ?? columns.Weight) is null;
        if (
            step is null
            && !(canBeSummed && (AreReadApart(measured) || HasCounter(measured.Where(MayBeCounter), time)))
        )
        {
            return columns;
        }

        var grid = TimeGrid.Of(time, measured, step);
        Column OnGrid(Column column)
        {
            var series = new Series(grid, column);
            return column == time ? grid.Times
                : MayBeCounter(column) ? series.Analysed()
                : series.Typical();
        }

        Column[] stepped = Counter.Marked(Array.ConvertAll(measured, OnGrid));
        return columns with
        {
            X = stepped[0],
            Y = stepped[1],
            Given = stepped[2..],
            Time = grid.Times with { Warnings = grid.Warnings },
        };
    }

    private static bool AreReadApart(Column[] columns)
    {
        int shared = Enumerable
            .Range(0, columns[0].Count)
            .Count(row => Array.TrueForAll(columns, column => !double.IsNaN(column.Values[row])));
        return shared < LeastSharedRows * columns.Min(column => column.Count - column.CountMissing());
    }

    private static bool HasCounter(IEnumerable<Column> columns, Column time)
    {
        int[] timed = time.RowsWithValue([.. Enumerable.Range(0, time.Count)]);
        int[] inOrder = timed.At(Sorting.ByValue(time.Values.At(timed)));
        return columns.Any(column =>
            column.Kind == ValueKind.Number
            && RunningTotal.Matches(column.Name, column.Values.At(column.RowsWithValue(inOrder)))
        );
    }
}
