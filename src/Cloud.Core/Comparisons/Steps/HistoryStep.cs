namespace Cloud.Core.Comparisons;

/// <summary>A change in a history, for a caller that needs its time as a number. A steady drift is none.</summary>
/// <param name="Result">With its column, group, statistic and size.</param>
/// <param name="Onset">Its first time, as a raw value of the time column.</param>
/// <param name="End">The last time before the next step of its series, or else the series' last.</param>
/// <param name="Bits">What it saves in the code of its series, after the search is paid for. At least 0.</param>
internal sealed record HistoryStep(ComparisonResult Result, double Onset, double End, double Bits)
{
    public string Column => Result.Column;

    public string? Group => Result.Group;
}
