namespace Cloud.Core.RootCauses;

/// <summary>A column of the shortlist, under its parents in the shortest graph.</summary>
/// <param name="Node">Its place in the graph.</param>
/// <param name="Change">What it did on its own.</param>
/// <param name="Family">What its parents leave of that.</param>
/// <param name="Parents">Their changes.</param>
internal sealed record Suspect(int Node, Change Change, Explanation Family, Change[] Parents)
{
    /// <summary>In usual moves of what the parents leave.</summary>
    private const double LeastBreak = 5;

    /// <summary>
    /// Parents take noise away, which makes a change more surprising, but by no more than this factor.
    /// </summary>
    private const double MostSharpening = 2;

    /// <summary>A change follows from its parents if they explain this much of its square.</summary>
    private const double FollowingShare = 0.6;

    public string Name => Change.Name;

    public string Column => Change.Facet.Series.Recorded.Name;

    public string? Group => Change.Facet.Series.Group;

    public bool Follows => ExplainedShare >= FollowingShare;

    /// <summary>It stayed within its usual values, but no longer follows parents that stayed within theirs.</summary>
    public bool BrokeLink =>
        !Change.HasChanged
        && !Family.Extrapolates
        && Family.Left.IsLargeEnough
        && Family.Left.Size >= Math.Max(LeastBreak, 2 * Change.Departure.Size);

    public bool HasChanged => Change.HasMoved || BrokeLink;

    /// <summary>Its own departure, or that from its parents if it has no other.</summary>
    public Departure Departure => BrokeLink ? Family.Left : Change.Departure;

    /// <summary>The signal that <see cref="Departure"/> is of.</summary>
    public Signal Signal => BrokeLink ? Family.Residual : Change.Signal;

    /// <summary>The bits of surprise that its parents do not explain.</summary>
    public double OwnSurprise => Math.Min(Family.Left.Surprise, Departure.Surprise * MostSharpening);

    /// <summary>The share of its shift's square that its parents explain.</summary>
    public double ExplainedShare =>
        Departure.Shift == 0 || BrokeLink ? 0 : 1 - Math.Min(1, Math.Pow(Family.Left.Size / Departure.Size, 2));

    public static Suspect[] Among(Change[] shortlist, BlameGraph graph) =>
        [
            .. graph.Explanations.Select(
                (family, node) =>
                    new Suspect(node, shortlist[node], family, [.. family.Parents.Select(parent => shortlist[parent])])
            ),
        ];

    /// <summary>Beyond what noise in the two onsets allows.</summary>
    public bool IsLaterThan(Suspect other) =>
        Departure.Onset - other.Departure.Onset > Departure.OnsetError + other.Departure.OnsetError;
}
