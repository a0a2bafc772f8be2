using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>Recognises the columns that name, number or date the rows, and so measure nothing.</summary>
internal sealed class Identifiers(RunTable table)
{
    /// <summary>
    /// Text with more different values than one in so many rows names the rows, as a request's ID does.
    /// </summary>
    private const int LeastRowsPerCategory = 2;

    /// <summary>Fewer whole numbers can follow on from each other by chance, and fewer names can all differ.</summary>
    private const int LeastNumberedRows = 5;

    private const double SecondsPerHour = 3600;

    /// <summary>It is neither a metric nor the key of a group.</summary>
    public bool Include(StackedColumn stacked)
    {
        Column column = stacked.Column;
        return column.Kind switch
        {
            ValueKind.Date => true,
            ValueKind.Text => ColumnWords.IsIdentifier(column.Name) || ColumnWords.IsActor(column.Name),
            ValueKind.Duration => IsTimeOfDay(stacked),
            ValueKind.Number => column is { Series: null, Sample: SampleKind.None }
                && (IsEpoch(stacked) || IsNumbering(stacked)),
            _ => false,
        };
    }

    /// <summary>It is no metric, but may be a key, as the names in a summary of benchmarks are.</summary>
    public bool NamesTheRows(StackedColumn column)
    {
        int names = column.Column.Labels.Length;
        bool areMostlyUnique = names > LeastNumberedRows && names * LeastRowsPerCategory > table.RowCount;
        return areMostlyUnique && !ColumnWords.IsCode(column.Name);
    }

    private static bool IsEpoch(StackedColumn stacked)
    {
        double[] values = stacked.Column.Values;
        static bool MayBeEpoch(double value) => double.IsNaN(value) || EpochTime.UnitsPerSecond(value) is not null;
        bool holdsEpochs =
            stacked.HasValues && TimeChoice.SpeaksOfTime(stacked.Name) && Array.TrueForAll(values, MayBeEpoch);
        return holdsEpochs
            && (TimeColumn.IsUsualName(stacked.Name) || Sorting.IsAscending(values.AsSpan(0, values.Length / 2)));
    }

    /// <summary>Go and JMH write how often they ran each benchmark. Over time, iterations are work done.</summary>
    private bool IsNumbering(StackedColumn column)
    {
        bool isUntimed = table.Clock is null;
        bool countsRepeats = isUntimed && column.Name is "Iterations" or "iterations" or "Samples";
        bool seemsSo = ColumnWords.IsIdentifier(column.Name) || countsRepeats || (isUntimed && CountsUp(column.Column));
        return seemsSo && column.IsWhole;
    }

    /// <summary>Whether the first run has each of some successive numbers once, among them 0 or 1.</summary>
    private bool CountsUp(Column column)
    {
        Span<double> first = column.Values.AsSpan(0, table.Runs[0].Rows.Length);
        if (first.Length < LeastNumberedRows || !first.ContainsAny(0, 1) || column.HasGaps())
        {
            return false;
        }

        var sorted = FrequencyTable.Of(first);
        return sorted.Levels.Length == first.Length && !Vectors.Steps(sorted.Levels).AsSpan().ContainsAnyExcept(1);
    }

    /// <summary>
    /// A time of day that was joined with its date is still a column of its own. Zones differ by whole hours.
    /// </summary>
    private bool IsTimeOfDay(StackedColumn column)
    {
        static bool Differ(double time, double timeOfDay) =>
            Math.Abs(Math.IEEERemainder(time - timeOfDay, SecondsPerHour)) > 1;
        bool hasDates = table is { Clock: not null, Time.Kind: ValueKind.Date };
        return hasDates && column.HasValues && !table.Times.Zip(column.Column.Values, Differ).Contains(true);
    }
}
