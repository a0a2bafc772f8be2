using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>What the columns of a log of samples, such as k6 writes, are compared by.</summary>
internal static class SampleRules
{
    /// <summary>The category of a rate that counts a metric's samples, whatever their values.</summary>
    public const string Samples = "samples";

    /// <summary>A tag that is compared only if it is named. The status alone says more than the metrics do.</summary>
    public static bool IsMereTag(Column column) =>
        column.Sample == SampleKind.Tag && K6Names.TagOf(column.Name) != K6Names.Status;

    /// <summary>Whether a column may split the rows without being named in -GroupBy.</summary>
    public static bool IsKey(Column column) =>
        column is { Sample: SampleKind.Tag, Kind: ValueKind.Text }
        && (K6Names.Keys.Contains(K6Names.TagOf(column.Name)) || Pooling.IsSourceName(column.Name));

    /// <summary>Null if it is for the user to say.</summary>
    public static ChangeDirection? HarmOfCounter(Column column) =>
        column.Name == K6Names.DroppedIterations || ColumnWords.SpeaksOfFailure(column.Name) ? ChangeDirection.Higher
        : K6Names.IsThroughput(column.Name) ? ChangeDirection.Lower
        : null;

    /// <summary>The script decides when it has a sample, so the rate of requests says nothing of that.</summary>
    public static bool HasOwnFrequency(Column column) =>
        column.Sample is SampleKind.Rate or SampleKind.Trend or SampleKind.Unstated
        && (column.Name == K6Names.Checks || !K6Names.IsBuiltIn(column.Name));

    /// <summary>Fewer samples are a loss. More matter only in what may be a Counter.</summary>
    public static PendingComparison AsFrequency(PendingComparison rate, Column column)
    {
        bool mayBeCounter = column.Sample == SampleKind.Unstated;
        return rate with
        {
            Category = Samples,
            IsQuiet = true,
            OnlyIf = mayBeCounter ? null : ChangeVerdict.Lower,
            Harm = mayBeCounter ? HarmOfCounter(column) : ChangeDirection.Lower,
        };
    }

    /// <summary>A Gauge in every row of a run: its latest sample, or its first where there is none yet.</summary>
    public static StackedColumn CarriedForward(StackedColumn gauge, RunTable table)
    {
        double[] carried = [.. gauge.Column.Values];
        foreach (RunPart run in table.AllParts)
        {
            Trace readings = new Trace(run.Times, carried.At(run.Rows)).WithoutGaps().ByMoment();
            for (int i = 0; i < run.Rows.Length && readings.Count > 0; i++)
            {
                int found = Array.BinarySearch(readings.Times, run.Times[i]);
                carried[run.Rows[i]] = readings.Values[found >= 0 ? found : Math.Max(0, ~found - 1)];
            }
        }

        return gauge.With(carried);
    }
}
