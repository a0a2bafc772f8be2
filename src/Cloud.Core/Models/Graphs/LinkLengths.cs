namespace Cloud.Core.Models.Graphs;

/// <summary>How two columns are linked in a graph. In a time series, arrows can run both ways.</summary>
[Flags]
internal enum Linkage
{
    None = 0,
    Forward = 1,
    Backward = 2,
    Both = Forward | Backward,
}

/// <summary>The shortest graph that was found with one linkage of a pair.</summary>
/// <param name="Cost">The length of the whole table.</param>
/// <param name="Cause">The score of the column that is the cause going forward.</param>
/// <param name="Effect">The score of the other.</param>
internal sealed record Rival(Cost Cost, LocalScore Cause, LocalScore Effect);

/// <summary>The length of the table under each linkage of one pair.</summary>
internal sealed class LinkLengths(Edge forward)
{
    private readonly Rival?[] _shortest = new Rival?[(int)Linkage.Both + 1];

    public Edge Forward => forward;

    /// <summary>A graph that implies the same independences has the other arrow.</summary>
    public bool IsReversible { get; init; }

    /// <summary>Null if no such graph was found, or the rules allow none.</summary>
    public Rival? this[Linkage linkage] => _shortest[(int)linkage];

    public Rival Shortest => _shortest.OfType<Rival>().MinBy(rival => Math.Round(rival.Cost.Bits, 6))!;

    public Linkage In(OrderedGraph graph) =>
        (graph.Has(forward) ? Linkage.Forward : 0) | (graph.Has(forward.Reversed) ? Linkage.Backward : 0);

    public void Offer(OrderedGraph graph)
    {
        ref Rival? known = ref _shortest[(int)In(graph)];
        if (known is null || graph.Bits < known.Cost.Bits)
        {
            known = new Rival(graph.Cost, graph.Scores[forward.Cause], graph.Scores[forward.Effect]);
        }
    }
}
