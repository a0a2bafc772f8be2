namespace Cloud.Core.Comparisons;

/// <summary>Winsorising, and a measure of noise that neither outliers nor steps disturb.</summary>
internal static class Outliers
{
    /// <summary>The standard deviation of Gaussian noise over its median absolute deviation.</summary>
    private const double DeviationPerMad = 1.4826;

    /// <summary>In standard deviations. It leaves 95% of Gaussian noise as it is.</summary>
    public const double Reach = 2;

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

    /// <summary>A Hampel filter: it pulls each value to near the running median, which keeps the edge of a step.</summary>
    /// <param name="values">Without gaps.</param>
    /// <param name="variance">Of their noise.</param>
    /// <param name="leastLength">A shorter stretch counts as outliers.</param>
    [MethodImpl(Compile.HotLoop)]
    public static double[] Despiked(double[] values, double variance, int leastLength)
    {
        double limit = Reach * Math.Sqrt(variance);
        double[] window = new double[Math.Min(values.Length, (2 * leastLength) - 1)];
        double[] despiked = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            int start = Math.Clamp(i - (window.Length / 2), 0, values.Length - window.Length);
            values.AsSpan(start, window.Length).CopyTo(window);
            double median = Quantile.Median(window);
            despiked[i] = Math.Clamp(values[i], median - limit, median + limit);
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
    [MethodImpl(Compile.HotLoop)]
    public static double[] WinsorisedAround(double[] values, Cut cut, double reach)
    {
        double before = FrequencyTable.MedianOf(values.AsSpan(..cut.Place));
        double after = FrequencyTable.MedianOf(values.AsSpan(cut.End..));
        double[] deviations = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            deviations[i] = Math.Abs(values[i] - (i < cut.Place ? before : after));
        }

        double limit = reach * DeviationPerMad * Quantile.Median(deviations);
        (double low, double high) = (Math.Min(before, after) - limit, Math.Max(before, after) + limit);
        return Array.ConvertAll(values, value => Math.Clamp(value, low, high) - before);
    }
}
