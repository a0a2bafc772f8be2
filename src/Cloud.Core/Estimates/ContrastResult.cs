namespace Cloud.Core;

/// <summary>How much a column changes as a cause goes from one value to another.</summary>
public abstract record ContrastResult : Measurement
{
    internal ContrastResult() { }

    /// <summary>The column that is taken for the cause, or the setting that was tried.</summary>
    public string X { get; internal init; } = "";

    /// <summary>The first value of X: a double, bool, string, DateTime or TimeSpan.</summary>
    public object? From { get; internal init; }

    /// <summary>The second value of X.</summary>
    public object? To { get; internal init; }
}
