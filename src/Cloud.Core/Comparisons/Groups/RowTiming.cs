using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>Says from their times how the rows came about.</summary>
internal static class RowTiming
{
    // The start of a run shows how it was written. These are many times the least that Sampling needs.
    private const int AmpleRows = 5000;
    private const int AmpleMoments = 200;

    /// <summary>A panel has two rows or more at each time, but for some that are lost.</summary>
    private const double LeastRowsPerMoment = 1.5;

    /// <summary>Set by hand: a nightly job may start some hours earlier than the night before.</summary>
    private const double LeastDailyGap = 0.75 * DateText.SecondsPerDay;

    /// <summary>Whether each row is a request or an event of its own, and no reading of a sampler.</summary>
    /// <param name="table">The runs.</param>
    /// <param name="keys">Their groups may each have a sampler.</param>
    public static bool AreEvents(RunTable table, StackedColumn[] keys)
    {
        if (table is not { Time: { } time, Clock: not null })
        {
            return false;
        }

        if (table.IsOfSamples || table.Columns.Any(column => column.Column.IsTally))
        {
            return true;
        }

        if (ColumnWords.IsIdentifier(time.Name))
        {
            return false;
        }

        int[] rows = StartOf(table.AllParts.MaxBy(part => part.Rows.Length)!);
        Column[] InRows(IEnumerable<StackedColumn> columns) => [.. columns.Select(column => column.Column.Take(rows))];
        int[][] groups = [.. RowGroups.Of(InRows(keys), rows.Length).Values];
        return Sampling
            .Of(time with { Values = table.Times.At(rows) }, InRows(table.Columns.Except(keys)), groups)
            .IsEvents;
    }

    public static bool TimesRepeat(RunTable table)
    {
        int moments = table.RowCount - Vectors.Steps(table.Times).AsSpan().Count(0);
        return table.RowCount >= LeastRowsPerMoment * moments;
    }

    /// <summary>Whether a build has several rows, each with a time of its own.</summary>
    public static bool LabelsRepeat(RunTable table, string? label) =>
        label is not null && table.RowCount >= LeastRowsPerMoment * table.Named(label).Column.Values.Distinct().Count();

    /// <summary>Whether the usual gap between two times of the baseline is a day or more.</summary>
    public static bool IsDailyOrRarer(RunTable table)
    {
        if (table.Clock?.UnitsPerSecond is not { } units)
        {
            return false;
        }

        RunPart longest = table.AllParts.Where(part => part.IsBaseline).MaxBy(part => part.Rows.Length)!;
        double[] gaps = Array.FindAll(Vectors.Steps(table.Times.At(StartOf(longest))), gap => gap > 0);
        return gaps.Length > 0 && Quantile.Median(gaps) >= LeastDailyGap * units;
    }

    /// <summary>It ends between two moments, since the rows of one have no order.</summary>
    private static int[] StartOf(RunPart run)
    {
        int moments = 0;
        for (int end = 1; end < run.Rows.Length; end++)
        {
            if (run.Times[end] > run.Times[end - 1] && ++moments >= AmpleMoments && end >= AmpleRows)
            {
                return run.Rows[..end];
            }
        }

        return run.Rows;
    }
}
