using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>The cycle of a series that may also have steps. A running median follows them, and is taken out first.</summary>
internal static class HistoryCycle
{
    /// <summary>The running median spans a third of the series, and so at least one of the three cycles that it needs.</summary>
    private const int WindowsPerSeries = 3;

    /// <summary>It is worked out at so many places.</summary>
    private const int Places = 100;

    /// <summary>What the cycle adds to each value. Null if there is none.</summary>
    public static double[]? Of(Trace series, LogClock clock)
    {
        int width = Math.Max(1, series.Count / WindowsPerSeries);
        double[] levelled = new double[series.Count];
        foreach (Range block in series.Blocks(Places))
        {
            int middle = (block.Start.Value + block.End.Value) / 2;
            int start = Math.Clamp(middle - (width / 2), 0, series.Count - width);
            double level = FrequencyTable.MedianOf(series.Values.AsSpan(start..(start + width)));
            for (int i = block.Start.Value; i < block.End.Value; i++)
            {
                levelled[i] = series.Values[i] - level;
            }
        }

        return Cycle.Of(new Trace(series.Times, levelled), series.Count, clock);
    }
}
