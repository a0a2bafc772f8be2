namespace Cloud.Core.Models.Graphs;

/// <summary>Searches for the shortest graphs that do without one arrow of a given graph.</summary>
internal sealed class Rivals(OrderSearch search, OrderedGraph graph)
{
    /// <summary>
    /// How many arrows upstream of the one in question are turned with it, at most. Chosen on the generated and the
    /// public tables.
    /// </summary>
    private const int LongestTurnedPath = 4;

    // The most bits that a rival may have lost and still be followed up, after an arrow is dropped or turned. Chosen on
    // the generated and the public tables.
    private const double DroppedReach = 30;
    private const double TurnedReach = 150;

    private readonly EquivalenceClass _equivalents = new(graph.Order, graph.PresentParents);

    /// <summary>Whether an equivalent graph that the rules allow has the other arrow.</summary>
    public bool IsReversible(Edge edge)
    {
        bool CanTurn(Edge turned) => !search.Rules.Known.Contains(turned) && !search.Rules.Forbids(turned.Reversed);
        return _equivalents.IsReversible(edge) && _equivalents.ReversedWith(edge).TrueForAll(CanTurn);
    }

    /// <summary>Graphs in which the arrow is absent, and graphs in which it is reversed.</summary>
    public List<OrderedGraph> Of(Edge edge, Scheduler scheduler)
    {
        OrderSearch without = search.Banning(edge);
        OrderedGraph dropped = without.Reorder(graph, graph.Order)!;
        List<OrderedGraph> rivals = [dropped, Repaired(dropped, without, DroppedReach, scheduler)];
        if (BestTurn(edge, dropped, without) is { } turned)
        {
            rivals.AddRange([turned, Repaired(turned, without, TurnedReach, scheduler)]);
        }

        return [.. rivals, .. rivals.Distinct().Select(rival => Toggled(rival, edge.Reversed)).OfType<OrderedGraph>()];
    }

    /// <summary>Follows a change up with others, unless it has lost too much for those to win back.</summary>
    private OrderedGraph Repaired(OrderedGraph rival, OrderSearch without, double reach, Scheduler scheduler) =>
        rival.Bits < graph.Bits + reach ? without.Descend(rival, graph, scheduler) : rival;

    private OrderedGraph? BestTurn(Edge edge, OrderedGraph dropped, OrderSearch without)
    {
        if (!graph.Precedes(edge.Cause, edge.Effect))
        {
            return null;
        }

        IEnumerable<int[]> orders = Reordering.Turning(graph, edge);
        if (_equivalents.IsReversible(edge))
        {
            orders = orders.Append(Reordering.Reversing(graph, _equivalents.ReversedWith(edge)));
        }

        IEnumerable<OrderedGraph?> turns = orders.Select(order => without.Reorder(dropped, order));
        return turns
            .Concat(TurnedPaths(edge, dropped, without))
            .OfType<OrderedGraph>()
            .MinBy(turned => Math.Round(turned.Bits, 6));
    }

    /// <summary>
    /// Turning an arrow alone makes a collider of its cause. Turning the strongest path into it as well avoids that,
    /// even where a weak arrow keeps the result from being strictly equivalent.
    /// </summary>
    private IEnumerable<OrderedGraph?> TurnedPaths(Edge edge, OrderedGraph dropped, OrderSearch without)
    {
        List<Edge> path = [edge];
        while (path.Count <= LongestTurnedPath && StrongestParent(path[^1].Cause) is { } parent)
        {
            path.Add(new Edge(parent, path[^1].Cause));
            OrderedGraph? turned = without.Reorder(dropped, Reordering.Reversing(graph, path));
            yield return turned;
            if (turned is null || turned.Bits > graph.Bits + TurnedReach)
            {
                yield break;
            }
        }
    }

    private int? StrongestParent(int column)
    {
        double BitsWithout(int parent) => search[column].Of(graph.Scores[column].Parents.WithoutColumn(parent)).Bits;
        return graph.PresentParents[column] is [] ? null : graph.PresentParents[column].MaxBy(BitsWithout);
    }

    /// <summary>A rival with the reverse arrow taken out if it has it, and put in if it can take it.</summary>
    private OrderedGraph? Toggled(OrderedGraph rival, Edge reverse)
    {
        ParentSearch column = search[reverse.Effect];
        LocalScore score = rival.Scores[reverse.Effect];
        if (search.Rules.Known.Contains(reverse) || search.Rules.Forbids(reverse))
        {
            return null;
        }

        if (rival.Has(reverse))
        {
            return rival.With(reverse.Effect, column.Of(score.Parents.WithoutColumn(reverse.Cause)));
        }

        int leastLag = rival.Precedes(reverse.Cause, reverse.Effect) ? 0 : 1;
        return leastLag > column.MaxLag
            ? null
            : rival.With(reverse.Effect, column.With(score, reverse.Cause, leastLag));
    }
}
