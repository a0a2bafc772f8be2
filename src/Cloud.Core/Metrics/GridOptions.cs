namespace Cloud.Core.Metrics;

/// <summary>What is known of a grid beforehand. All of it is in the unit of the time column.</summary>
internal sealed record GridOptions
{
    /// <summary>Null to choose it from the log.</summary>
    public double? Step { get; init; }

    /// <summary>A time at which a step must start, so that no step lies on both sides of it.</summary>
    public double? Boundary { get; init; }

    /// <summary>The rows of each host; null if all rows are of one.</summary>
    public IReadOnlyList<int[]>? Groups { get; init; }

    /// <summary>The rows are known to be events.</summary>
    public bool IsEvents { get; init; }

    /// <summary>The rows are known to be readings, however few each host has.</summary>
    public bool IsPanel { get; init; }
}
