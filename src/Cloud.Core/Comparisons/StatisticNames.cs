namespace Cloud.Core.Comparisons;

/// <summary>The statistics of a comparison, beside those that -Statistic takes.</summary>
internal static class StatisticNames
{
    public const string Share = Measurement.ShareStatistic;

    /// <summary>The median of the highest stretch.</summary>
    public const string Peak = "Peak";

    /// <summary>The median of the lowest stretch.</summary>
    public const string Trough = "Trough";

    /// <summary>The median jump from one reading to the next.</summary>
    public const string Spread = "Spread";

    /// <summary>In a history: the rise of a straight line, from its start to its end.</summary>
    public const string Drift = "Drift";

    /// <summary>In a history: where a new slope has led, against where the old one would have.</summary>
    public const string Slope = "Slope";

    /// <summary>The sum of a Counter's samples, where there is no time to give it a rate.</summary>
    public const string Total = "Total";

    public const string Count = "Count";
    public const string Rate = "Rate";
    public const string Length = "Length";

    /// <summary>The longest time without a row.</summary>
    public const string Pause = "Pause";
}
