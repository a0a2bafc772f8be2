namespace Cloud.Core.Comparisons;

/// <summary>Winsorising, and a measure of noise that neither outliers nor steps disturb.</summary>
internal static class Outliers
{
    /// <summary>The standard deviation of Gaussian noise over its median absolute deviation.</summary>
    private const double DeviationPerMad = 1.4826;

    /// <summary>In standard deviations. It leaves 95% of Gaussian noise as it is.</summary>
    public const double Reach = 2;

    /// <summary>In standard deviations: the usual limit of a Hampel filter.</summary>
    private const double GrossReach = 3;

    /// <summary>The largest differences may be steps and outliers.</summary>
    private const double TrimmedShare = 0.1;

    /// <summary>The mean of a chi-squared variable with one degree of freedom, below its 90th percentile.</summary>
    private const double TrimmedMean = 0.623;

    /// <summary>Half the mean square of successive differences (von Neumann, 1941), trimmed. 0 only for a constant.</summary>
    public static double NoiseVariance(double[] values)
    {
        double[] squares = Sorting.Ascending(Array.ConvertAll(Vectors.Steps(values), step => step * step));
        int kept = (int)((1 - TrimmedShare) * squares.Length);
        double trimmed = kept == 0 ? 0 : Vectors.Mean(squares.AsSpan(0, kept)) / TrimmedMean;

        // A count may stand still most of the time. Each of its moves is then taken to be as small as the smallest.
        int still = Sorting.CountBelow(squares, double.Epsilon);
        double ofRareMoves = still == squares.Length ? 0 : squares[still] * (squares.Length - still) / squares.Length;
        return Math.Max(trimmed, ofRareMoves) / 2;
    }

    /// <summary>A Hampel filter: it pulls each value to near the running median, and a gross outlier onto it. A step keeps its edge.</summary>
    /// <param name="values">Without gaps.</param>
    /// <param name="variance">Of their noise.</param>
    /// <param name="leastLength">A shorter stretch counts as outliers.</param>
    [MethodImpl(Compile.HotLoop)]
    public static double[] Despiked(double[] values, double variance, int leastLength)
    {
        double limit = Reach * Math.Sqrt(variance);
        double grossLimit = GrossReach * Math.Sqrt(variance);
        double[] window = MedianWindow(values, leastLength);
        double[] despiked = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            double median = RunningMedian(values, i, window);
            bool isGross = Math.Abs(values[i] - median) > grossLimit;
            despiked[i] = isGross ? median : Math.Clamp(values[i], median - limit, median + limit);
        }

        return despiked;
    }

    /// <summary>The values less their median, pulled to near 0.</summary>
    public static double[] Residuals(double[] values)
    {
        double median = FrequencyTable.MedianOf(values);
        double limit =
            Reach * DeviationPerMad * Quantile.Median(Array.ConvertAll(values, value => Math.Abs(value - median)));
        return Array.ConvertAll(values, value => Math.Clamp(value - median, -limit, limit));
    }

    /// <summary>
    /// The values less the median before a cut, pulled to near the range of the two sides' medians. An outlier then weighs
    /// about as much as a point of the other side, so a few in a row are no step among others like them.
    /// </summary>
    /// <param name="values">Without gaps.</param>
    /// <param name="cut">Between the sides.</param>
    /// <param name="reach">How far they may lie outside that range, in standard deviations.</param>
    public static double[] WinsorisedAround(double[] values, Cut cut, double reach)
    {
        (double before, _, double low, double high) = RangeAround(values, cut, reach);
        return Array.ConvertAll(values, value => Math.Clamp(value, low, high) - before);
    }

    /// <summary>
    /// Puts the running median in place of each value that is far from the levels on both sides of a cut. Winsorised,
    /// it would pass for a point of the nearer level, and draw the cut to itself.
    /// </summary>
    /// <param name="values">Without gaps.</param>
    /// <param name="cut">Between the sides.</param>
    /// <param name="leastLength">A shorter stretch counts as outliers.</param>
    [MethodImpl(Compile.HotLoop)]
    public static double[] RejectedAround(double[] values, Cut cut, int leastLength)
    {
        (double before, double after, double low, double high) = RangeAround(values, cut, GrossReach);

        // A stand-in between the levels would speak for a ramp.
        double OnALevel(double median) =>
            (median < before) == (median < after) ? median
            : Math.Abs(median - before) < Math.Abs(median - after) ? before
            : after;

        double[] window = MedianWindow(values, leastLength);
        double[] kept = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            bool isGross = values[i] < low || values[i] > high;
            kept[i] = isGross ? OnALevel(RunningMedian(values, i, window)) : values[i];
        }

        return kept;
    }

    private static double[] MedianWindow(double[] values, int leastLength) =>
        new double[Math.Min(values.Length, (2 * leastLength) - 1)];

    private static double RunningMedian(double[] values, int place, double[] window)
    {
        int start = Math.Clamp(place - (window.Length / 2), 0, values.Length - window.Length);
        values.AsSpan(start, window.Length).CopyTo(window);
        return Quantile.Median(window);
    }

    /// <summary>The medians on both sides of a cut, and their range, widened by so many standard deviations.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static (double Before, double After, double Low, double High) RangeAround(
        double[] values,
        Cut cut,
        double reach
    )
    {
        double before = FrequencyTable.MedianOf(values.AsSpan(..cut.Place));
        double after = FrequencyTable.MedianOf(values.AsSpan(cut.End..));
        double[] deviations = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            deviations[i] = Math.Abs(values[i] - (i < cut.Place ? before : after));
        }

        double limit = reach * DeviationPerMad * Quantile.Median(deviations);
        return (before, after, Math.Min(before, after) - limit, Math.Max(before, after) + limit);
    }
}
