namespace Cloud.Core.Verdicts;

/// <summary>Why the rows cannot show whether a column is related to another.</summary>
/// <param name="Reason">A clause that begins with a column's name.</param>
/// <param name="NextStep">The sentence that says what to do about it.</param>
internal sealed record Obstacle(string Reason, string NextStep)
{
    /// <summary>The column's own variation is gone for certain, so even a link that the codes find is void.</summary>
    public bool VoidsLinks { get; init; }

    public string Warning => $"{Reason}. {NextStep}";
}
