using MathNet.Numerics.Distributions;

namespace Cloud.Core.Estimates;

/// <summary>A statistic on one side of a difference, whose interval need not be symmetric.</summary>
/// <param name="Value">The statistic.</param>
/// <param name="Bounds">Its interval, for a critical value.</param>
internal sealed record Estimate(double Value, Func<double, Interval> Bounds)
{
    /// <summary>With the score interval of Wilson (1927), which has a width also where no row counts.</summary>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="rows">The number of independent rows that it is as good as.</param>
    public static Estimate OfShare(double share, double rows) => new(share, critical =>
        {
            double addedRows = critical * critical;
            double centre = ((share * rows) + (addedRows / 2)) / (rows + addedRows);
            double reach = critical * Math.Sqrt((share * (1 - share) * rows) + (addedRows / 4)) / (rows + addedRows);
            return Interval.Around(centre, reach);
        });

    /// <summary>With the exact interval of Clopper and Pearson (1934), which holds however few rows count.</summary>
    /// <inheritdoc cref="OfShare"/>
    public static Estimate OfRareShare(double share, double rows) => new(share, critical =>
        {
            double tail = Normal.CDF(0, 1, -critical);
            double LowerBound(double count) => count > 0 ? Beta.InvCDF(count, rows - count + 1, tail) : 0;
            return new Interval(LowerBound(share * rows), 1 - LowerBound((1 - share) * rows));
        });

    /// <summary>With the interval of Woodruff (1952): that of the share below it, read back as values.</summary>
    /// <param name="quantileAt">The side's quantile function.</param>
    /// <param name="level">The share below the quantile.</param>
    /// <param name="shareError">The standard error of that share.</param>
    public static Estimate OfQuantile(Func<double, double> quantileAt, double level, double shareError)
    {
        double quantile = quantileAt(level);

        // Past the last value, the quantile is taken to go on as it did up to there.
        double Bound(double shift)
        {
            double possible = Math.Clamp(level + shift, 0, 1) - level;
            return possible == 0
                ? quantile
                : quantile + ((quantileAt(level + possible) - quantile) * (shift / possible));
        }

        return new Estimate(quantile, critical => new Interval(
            Bound(-critical * shareError),
            Bound(critical * shareError)
        ));
    }
}
