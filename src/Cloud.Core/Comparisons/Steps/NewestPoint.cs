namespace Cloud.Core.Comparisons;

/// <summary>
/// A step in the last two points of a history cannot be told from an outlier, so it is no result. The newest build is
/// the one that a gate is asked about, so it gets a warning.
/// </summary>
internal static class NewestPoint
{
    /// <summary>The level is the median of so many points before the last. Set by hand.</summary>
    private const int RecentPoints = 10;

    /// <summary>In standard deviations of the noise. Set by hand, so that hundreds of metrics seldom reach it by chance.</summary>
    private const double FarOff = 5;

    /// <param name="series">With at least two points.</param>
    /// <param name="found">Its results. A recent step already accounts for the last point.</param>
    /// <param name="minimumChange">A share of the level.</param>
    public static bool IsFarOff(HistorySeries series, HistoryResult[] found, double minimumChange)
    {
        double[] values = series.Points.Values;
        int first = Math.Max(0, values.Length - 1 - RecentPoints);
        bool hasRecentStep = found.Any(one => one.Finding.Pending.Onset >= series.Points.Times[first]);
        if (series is not ValueSeries || series.Subject.Column == Sampling.TallyName || hasRecentStep)
        {
            return false;
        }

        // The median reorders what it is given, so it gets a copy.
        double[] recent = values[first..^1];
        double level = Quantile.Median(recent);
        double distance = Math.Abs(values[^1] - level);
        return distance > minimumChange * Math.Abs(level)
            && distance > FarOff * Math.Sqrt(Outliers.NoiseVariance(values));
    }
}
