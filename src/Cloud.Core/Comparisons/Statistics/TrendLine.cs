using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// A straight line through the medians of a series' blocks, by the method of Theil (1950) and Sen (1968).
/// </summary>
/// <param name="Slope">In the unit of the values, for one unit of time.</param>
/// <param name="MiddleTime">The mean time of the blocks.</param>
/// <param name="MiddleValue">The line's value there.</param>
/// <param name="SlopeError">Allows for the autocorrelation of what the line leaves.</param>
internal sealed record TrendLine(double Slope, double MiddleTime, double MiddleValue, Uncertainty SlopeError)
{
    /// <summary>A line that is extended does harm if it is false, so it must be clearer than the usual 5%.</summary>
    private const double Alpha = 0.01;

    private const int LeastBlocks = 4;

    public bool IsClear => Math.Abs(Slope) > SlopeError.Reach(Alpha);

    /// <summary>Null for a series of too few moments.</summary>
    public static TrendLine? Of(Trace series)
    {
        double[] values = series.OfBlocks(Statistic.Median, Levels.SeriesBlocks);
        if (values.Length < LeastBlocks)
        {
            return null;
        }

        double[] times = new Trace(series.Times, series.Times).OfBlocks(Statistic.Median, Levels.SeriesBlocks);
        double[] slopes =
        [
            .. from later in Enumerable.Range(0, values.Length)
            from earlier in Enumerable.Range(0, later)
            select (values[later] - values[earlier]) / (times[later] - times[earlier]),
        ];
        double slope = Quantile.Median(slopes);
        var ofTimes = Moments.Of(times);
        double[] levelled = [.. values.Zip(times, (value, time) => value - (slope * (time - ofTimes.Mean)))];
        Uncertainty error = Levels.LongRunSpread(levelled).Times(1 / (ofTimes.Deviation * Math.Sqrt(times.Length - 2)));
        return new TrendLine(slope, ofTimes.Mean, Quantile.Median(levelled), error);
    }

    public double At(double time) => MiddleValue + (Slope * (time - MiddleTime));
}
