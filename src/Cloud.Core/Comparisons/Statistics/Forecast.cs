using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>
/// A series without the trend and the cycle of its baseline. Both sides are moved to the level that is forecast for the
/// run, so that the baseline's statistics say what the run should have shown.
/// </summary>
/// <param name="Adjusted">One run a side.</param>
/// <param name="Error">How far the forecast of the trend may be off.</param>
/// <param name="RunScales">For each row of the run, what a change of 1 in its adjusted value is in its own.</param>
internal sealed record Forecast(Metric Adjusted, Uncertainty Error, Trace RunScales)
{
    /// <summary>Fewer rows show no trend that could be extended.</summary>
    private const int LeastRows = 10;

    /// <summary>The shares of the baseline from which the rest of it is forecast, to see how far that misses.</summary>
    private static readonly double[] Origins = [1 / 2.0, 2 / 3.0, 3 / 4.0];

    /// <summary>Null if the baseline has neither a clear trend nor a cycle.</summary>
    public static Forecast? Of(Trace before, Trace after, LogClock clock)
    {
        if (before.Count < LeastRows)
        {
            return null;
        }

        var series = new Trace([.. before.Times, .. after.Times], [.. before.Values, .. after.Values]);
        double[] none = new double[series.Count];
        Trace Less(double[] part) => new(series.Times, Vectors.Difference(series.Values, part));
        TrendLine? ClearTrend(double[] cycle) =>
            TrendLine.Of(Less(cycle).Slice(..before.Count)) is { IsClear: true } line ? line : null;
        double[] ValuesOf(TrendLine? line) => line is null ? none : Array.ConvertAll(series.Times, line.At);

        // Each can hide the other, so the trend is fitted before the cycle and again after it.
        double[]? cycle = Cycle.Of(Less(ValuesOf(ClearTrend(none))), before.Count, clock);
        TrendLine? trend = ClearTrend(cycle ?? none);
        if (cycle is null && trend is null)
        {
            return null;
        }

        double[] expected = [.. ValuesOf(trend).Zip(cycle ?? none, (line, wave) => line + wave)];
        double level = Quantile.Median(Vectors.Copy(expected.AsSpan(before.Count)));

        // A trend holds the level of the series, and a cycle alone lies around 0.
        double offset = trend is null ? before.Median : 0;
        double[]? scales = cycle is null ? null : ScalesOf(before.Values, expected, offset, level);
        Trace adjusted = scales is null
            ? Less(Array.ConvertAll(expected, value => value - level))
            : new Trace(series.Times, [.. series.Values.Zip(scales, (value, scale) => value / scale)]);
        Uncertainty error = trend is null
            ? new Uncertainty(0, 1)
            : ErrorOf(trend, Less(cycle ?? none).Slice(..before.Count), after);
        var sides = new Metric([adjusted.Slice(..before.Count)], [adjusted.Slice(before.Count..)]);
        double[] runScales = scales?[before.Count..] ?? [.. Enumerable.Repeat(1.0, after.Count)];
        return new Forecast(sides, error, new Trace(after.Times, runScales));
    }

    /// <summary>The forecast of each row over that of the run. Null unless the cycle multiplies the values.</summary>
    private static double[]? ScalesOf(double[] baseline, double[] expected, double offset, double level)
    {
        double[] heights = Array.ConvertAll(expected, value => value + offset);
        return IsNoiseProportional(baseline, heights)
            ? Array.ConvertAll(heights, height => height / (level + offset))
            : null;
    }

    /// <summary>
    /// Whether the cycle multiplies the values, and is to be divided out. It does if the baseline is likelier under a
    /// Laplace noise whose size follows the forecast than under one of a fixed size.
    /// </summary>
    /// <param name="baseline">Its values.</param>
    /// <param name="heights">The forecast of those, and then of the run's.</param>
    private static bool IsNoiseProportional(double[] baseline, double[] heights)
    {
        if (heights.Min() <= 0)
        {
            return false;
        }

        // In ascending order, so that the order of the rows of one moment changes no digit.
        double MeanOf(Func<double, double, double> term) =>
            Vectors.Mean(Sorting.Ascending([.. baseline.Zip(heights, term)]));
        double fixedSize = MeanOf((value, height) => Math.Abs(value - height));
        double relativeSize = MeanOf((value, height) => Math.Abs(value - height) / height);
        double typicalHeight = Math.Exp(MeanOf((_, height) => Math.Log(height)));
        return relativeSize * typicalHeight < fixedSize;
    }

    /// <summary>That of the slope, or how far such lines miss within the baseline, if that is more.</summary>
    private static Uncertainty ErrorOf(TrendLine trend, Trace baseline, Trace run)
    {
        double Miss(double origin)
        {
            int known = (int)(origin * baseline.Count);
            Trace next = baseline.Slice(known..Math.Min(baseline.Count, known + run.Count));
            return TrendLine.Of(baseline.Slice(..known)) is { } line
                ? Quantile.Median([.. next.Values.Zip(next.Times, (value, time) => value - line.At(time))])
                : 0;
        }

        double[] misses = Array.ConvertAll(Origins, Miss);
        double usualMiss = Math.Sqrt(Vectors.Dot(misses, misses) / misses.Length);
        Uncertainty ofSlope = trend.SlopeError.Times(run.Times[run.Count / 2] - trend.MiddleTime);
        return ofSlope with { StandardError = Math.Max(ofSlope.StandardError, usualMiss) };
    }
}
