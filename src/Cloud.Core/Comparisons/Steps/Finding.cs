namespace Cloud.Core.Comparisons;

/// <summary>What the search found in one series: a step, a drift, a change of slope, an absence, or none of them.</summary>
/// <param name="Pending">Its numbers. Without an onset, it says that the series has no step.</param>
internal sealed record Finding(PendingComparison Pending)
{
    /// <summary>What it saves in the code of the series, after the search is paid for.</summary>
    public double Bits { get; init; }

    /// <summary>The last time that it was measured on: that before the next step, or the last of all.</summary>
    public double End { get; init; }

    /// <summary>For a change of slope: before and after, for one unit of time.</summary>
    public (double Old, double New)? Slopes { get; init; }
}
