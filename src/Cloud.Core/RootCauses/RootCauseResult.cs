using Cloud.Core.Verdicts;

namespace Cloud.Core;

/// <summary>One column that changed in an incident.</summary>
public sealed record RootCauseResult
{
    internal RootCauseResult() { }

    /// <summary>1 for the likeliest root.</summary>
    public int Rank { get; internal init; }

    /// <summary>The column's name.</summary>
    public string Column { get; internal init; } = "";

    /// <summary>The host, pod or process whose column it is; null if the log has only one.</summary>
    public string? Group { get; internal init; }

    /// <summary>
    /// The host, process or service that the column belongs to, as its name or its labels say; or else the column.
    /// </summary>
    public string Component { get; internal init; } = "";

    /// <summary>
    /// The columns that this result stands for: near copies, other statistics of it, or others of its component.
    /// </summary>
    public IReadOnlyList<string> SimilarColumns { get; internal init; } = ValueList<string>.None;

    /// <summary>
    /// The chance that the incident started in its component, if there was one. For a component's further results, and
    /// if all are of one component, it is the chance of this result alone. Null in a result stored without it.
    /// </summary>
    public double? Confidence { get; internal init; }

    /// <summary>
    /// The score that it is ranked by. Only its size against the other results of the same call means anything.
    /// </summary>
    public double Bits { get; internal init; }

    /// <summary>
    /// The statistic that moved, in the baseline; for a counter, its rise in a step. Null if it had none.
    /// </summary>
    public object? Before { get; internal init; }

    /// <summary>The same while its change lasted.</summary>
    public object? After { get; internal init; }

    /// <summary>When it changed, as a value of the time column.</summary>
    public object? Onset { get; internal init; }

    /// <summary>When it was back to normal; null if the change lasted.</summary>
    public object? End { get; internal init; }

    /// <summary>
    /// The columns through which it reaches the target, in order. Empty for a direct link, or for none.
    /// </summary>
    public IReadOnlyList<string> Via { get; internal init; } = ValueList<string>.None;

    /// <summary>Whether a chain of links leads from it to the target.</summary>
    public bool ReachesTarget { get; internal init; }

    /// <summary>The changed columns that explain most of its change. Empty for a change of its own.</summary>
    public IReadOnlyList<string> Follows { get; internal init; } = ValueList<string>.None;

    /// <summary>The column that showed the trouble, if one was named.</summary>
    public string? Target { get; internal init; }

    /// <summary>The time of the incident's first row, whether it was given or found.</summary>
    public object? Since { get; internal init; }

    /// <summary>One plain sentence: what moved, how far, when, and how it reached the target.</summary>
    public string Summary { get; internal init; } = "";

    /// <summary>Reasons for doubt.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = ValueList<string>.None;

    /// <summary>What <see cref="Via"/>, <see cref="Follows"/> and the summary call it.</summary>
    internal string Name => Group is null ? Column : $"{Column} of {Group}";

    /// <summary>
    /// The summary without the start that all counter paths of its call share. Null once it was stored.
    /// </summary>
    internal string? ShortSummary { get; init; }

    /// <summary>Null far down the ranking, and after JSON.</summary>
    internal IncidentChartData? Chart { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Summary;
}
