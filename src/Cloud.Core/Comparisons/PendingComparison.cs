using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>A comparison that waits for its verdict, which depends on how many others are made with it.</summary>
/// <param name="Statistic">Its name.</param>
/// <param name="Difference">Null if it could not be measured.</param>
internal sealed record PendingComparison(string Statistic, Difference? Difference)
{
    public string Column { get; init; } = "";

    public string? Group { get; init; }

    public string? Category { get; init; }

    public string? Unit { get; init; }

    public long RowCount { get; init; }

    /// <summary>Such as P95. The median is none.</summary>
    public bool IsPercentile => Statistic is ['P', >= '0' and <= '9', ..];

    /// <summary>For a statistic that is bad in one direction whatever is measured, as a share of failures is.</summary>
    public ChangeDirection? Harm { get; init; }

    /// <summary>It rises as its column falls, as the share of low values does.</summary>
    public bool IsMirrored { get; init; }

    /// <summary>It is a share of failures that is Higher whatever its interval.</summary>
    public bool IsOutright { get; init; }

    /// <summary>It is a result only with this verdict. Null for any.</summary>
    public ChangeVerdict? OnlyIf { get; init; }

    /// <summary>It is a result only if it changed, in either direction.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>False for one row a side, of which nothing shows the error.</summary>
    public bool HasInterval { get; init; } = true;

    /// <summary>The first side is what the baseline's trend and cycle predict.</summary>
    public bool IsForecast { get; init; }

    /// <summary>Without a difference: why, as the rest of a sentence about the column.</summary>
    public string? Absence { get; init; }

    /// <summary>Without a difference: the statistic of the baseline, if it has one.</summary>
    public double? KnownBefore { get; init; }

    /// <summary>When the change began. It is sought only if the interval excludes 0.</summary>
    public double? Onset { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Those of the warnings that doubt an adjusted estimate, as when some rows had no match.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];
}
