using Cloud.Core.Comparisons;

namespace Cloud.Core;

/// <summary>How much one statistic of one metric differs between a baseline and a run, or at a step in a history.</summary>
public sealed record ComparisonResult : Measurement
{
    internal ComparisonResult() { }

    /// <summary>
    /// Whether a gate fails on it: it is Missing, or it changed in a direction that is for the worse.
    /// </summary>
    public bool IsWorse { get; internal init; }

    /// <summary>
    /// When the change began, as a value of the time column. Null without a time, or without a change.
    /// </summary>
    public object? Onset { get; internal init; }

    /// <summary>In a history: what the label column holds at the onset, such as the commit.</summary>
    public string? Label { get; internal init; }

    /// <summary>The columns that were held fixed.</summary>
    public IReadOnlyList<string> Given { get; internal init; } = ValueList<string>.None;

    /// <summary>Null unless it is of a history.</summary>
    internal HistoryCurve? Curve { get; init; }
}
