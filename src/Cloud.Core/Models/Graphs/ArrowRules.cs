namespace Cloud.Core.Models.Graphs;

/// <summary>What is known of the graph, from the user or from the design of the table.</summary>
/// <param name="Known">The arrows that it must have.</param>
/// <param name="Forbids">Whether it must not have an arrow.</param>
internal sealed record ArrowRules(IReadOnlyList<Edge> Known, Func<Edge, bool> Forbids)
{
    public static ArrowRules None { get; } = new([], _ => false);

    public ArrowRules Forbidding(HashSet<Edge> more) =>
        this with
        {
            Forbids = edge => more.Contains(edge) || Forbids(edge),
        };
}
