using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// A labelled counter is exported only from its first increment. While its target reports other series of the same
/// metric, which are its family, it has counted nothing.
/// </summary>
internal static class CounterFamilies
{
    /// <summary>
    /// A label with one of these words says who counts, and not what is counted. They are those of Prometheus's own
    /// labels, of Kubernetes, and of the exporters for nodes, containers and processes.
    /// </summary>
    private static readonly HashSet<string> TargetWords = new(
        (
            "instance job target host hostname node nodename server machine vm ip address replica shard worker "
            + "pod container namespace service app deployment cluster region zone image revision "
            + "process pid groupname id uid uuid device cpu"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    public static SeriesName SeriesOf(Column column) => column.Series ?? SeriesName.Parse(column.Name);

    /// <summary>Equal for the series of one metric and one target.</summary>
    public static string FamilyOf(Column column) => SeriesOf(column).Keeping(NamesTarget).Key;

    /// <param name="column">May have gaps.</param>
    /// <param name="rowsInOrder">Of time.</param>
    public static bool IsLabelledCounter(Column column, IEnumerable<int> rowsInOrder)
    {
        SeriesName series = SeriesOf(column);
        if (column.Kind != ValueKind.Number || series.Labels.Count == 0 || !RunningTotal.IsNamedSo(series.Metric))
        {
            return false;
        }

        double[] totals = column.Values.At(column.RowsWithValue([.. rowsInOrder]));
        return RunningTotal.IsNamedAsCount(series.Metric) && !series.CountsObservations
            ? RunningTotal.Matches(series.Metric, totals)
            : RunningTotal.FallsOnlyByResets(totals);
    }

    public static bool HasValue(IEnumerable<Column> family, int row) =>
        family.Any(column => !double.IsNaN(column.Values[row]));

    /// <summary>Where only its family has a value, a counter stands still: at 0, or at its last reading.</summary>
    public static Column[] WithoutLateStarts(Column[] columns, Column time)
    {
        ILookup<string, Column> families = columns
            .Where(column => RunningTotal.IsNamedSo(column.Name))
            .ToLookup(FamilyOf);
        if (!families.Any(family => family.Count() > 1) || time.Values.Distinct().Count() < time.Count)
        {
            return columns;
        }

        int[] rows = Histograms.InOrder(time);
        bool IsLate(Column column) => column.HasGaps() && !column.IsPartial && IsLabelledCounter(column, rows);
        return Array.ConvertAll(columns, column =>
            IsLate(column) ? CarriedForward(column, families[FamilyOf(column)], rows) : column
        );
    }

    private static bool NamesTarget(string label) => label.Split('_', '.').Any(TargetWords.Contains);

    private static Column CarriedForward(Column counter, IEnumerable<Column> family, int[] rowsInOrder)
    {
        double[] totals = [.. counter.Values];
        double last = 0;
        foreach (int row in rowsInOrder.Where(row => HasValue(family, row)))
        {
            last = double.IsNaN(totals[row]) ? last : totals[row];
            totals[row] = last;
        }

        return counter with
        {
            Values = totals,
        };
    }
}
