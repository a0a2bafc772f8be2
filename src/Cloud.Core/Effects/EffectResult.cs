using Cloud.Core.Effects;

namespace Cloud.Core;

/// <summary>How much a column changes as X goes from one value to another, if X is its cause.</summary>
public sealed record EffectResult : ContrastResult
{
    internal EffectResult() { }

    /// <summary>The columns that were held fixed.</summary>
    public IReadOnlyList<string> Given { get; internal init; } = ValueList<string>.None;

    /// <summary>The change with no column held fixed.</summary>
    public double? UnadjustedChange { get; internal init; }

    /// <summary>
    /// The robustness value of Cinelli and Hazlett (2020), from 0 to 1. To erase the change, a hidden cause would have
    /// to explain this share of what the given columns leave of both X and the measured column.
    /// </summary>
    public double? Robustness { get; internal init; }

    /// <summary>
    /// The rows left out for a missing, unreadable or non-finite value, or in a category that one side lacks.
    /// </summary>
    public long DroppedRowCount { get; internal init; }

    /// <summary>For a measured X: what a report draws. Not public, so that it stays out of CSV and JSON.</summary>
    internal EffectCurve? Curve { get; init; }
}
