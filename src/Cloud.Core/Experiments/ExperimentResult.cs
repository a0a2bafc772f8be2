namespace Cloud.Core;

/// <summary>How much an outcome changed as a setting went from its first value to another, in a typical round.</summary>
public sealed record ExperimentResult : ContrastResult
{
    internal ExperimentResult() { }

    /// <summary>The rounds that were counted. Each tried every combination of the settings once.</summary>
    public int Rounds { get; internal init; }
}
