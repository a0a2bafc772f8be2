namespace Cloud.Core;

/// <summary>The difference in one statistic of one column between two sides, with its interval.</summary>
public abstract record Measurement
{
    /// <summary>The <see cref="Statistic"/> of a result whose values are shares of the rows, from 0 to 1.</summary>
    internal const string ShareStatistic = "Share";

    internal Measurement() { }

    /// <summary>The column that was measured.</summary>
    public string Column { get; internal init; } = "";

    /// <summary>The group of rows, where each group was measured apart.</summary>
    public string? Group { get; internal init; }

    /// <summary>Mean, Median, a percentile such as P95, or Share.</summary>
    public string Statistic { get; internal init; } = "";

    /// <summary>For a share: the value of the column that is counted.</summary>
    public string? Category { get; internal init; }

    /// <summary>The statistic on the first side. Null if it could not be measured there.</summary>
    public double? Before { get; internal init; }

    /// <summary>The statistic on the second side. Null if it could not be measured there.</summary>
    public double? After { get; internal init; }

    /// <summary><see cref="After"/> less <see cref="Before"/>, in the column's units.</summary>
    public double? Change { get; internal init; }

    /// <summary>The lower end of the 95% interval of <see cref="Change"/>.</summary>
    public double? Low { get; internal init; }

    /// <summary>The upper end of that interval.</summary>
    public double? High { get; internal init; }

    /// <summary><see cref="Change"/> over the size of <see cref="Before"/>: 0.1 is 10%. Null if that is 0.</summary>
    public double? RelativeChange { get; internal init; }

    /// <summary>What the difference shows.</summary>
    public ChangeVerdict Verdict { get; internal init; }

    /// <summary>The unit of the values, if the column states one. Durations are in seconds.</summary>
    public string? Unit { get; internal init; }

    /// <summary>The rows used.</summary>
    public long RowCount { get; internal init; }

    /// <summary>The finding in plain words.</summary>
    public string Summary { get; internal init; } = "";

    /// <summary>Reasons for doubt.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = ValueList<string>.None;

    /// <inheritdoc/>
    public sealed override string ToString() => Summary;
}
