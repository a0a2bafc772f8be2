namespace Cloud.Core.Models.Graphs;

/// <summary>Orders near a graph's own in which some of its arrows point the other way.</summary>
internal static class Reordering
{
    /// <summary>
    /// Moves each column's new parents, with their ancestors, just ahead of it, and leaves the rest in place.
    /// Where that would need a cycle, the arrow that closes it gives way.
    /// </summary>
    public static int[] Reversing(OrderedGraph graph, IEnumerable<Edge> reversed)
    {
        int[][] parents = [.. graph.PresentParents];
        foreach ((int cause, int effect) in reversed)
        {
            parents[effect] = Array.FindAll(parents[effect], parent => parent != cause);
            parents[cause] = [.. parents[cause], effect];
        }

        return Sorted(graph.Order, parents);
    }

    /// <summary>The order nearest to a given one in which parents come first.</summary>
    public static int[] Sorted(int[] order, int[][] parents)
    {
        List<int> sorted = new(order.Length);
        bool[] seen = new bool[order.Length];
        Stack<(int Column, int NextParent)> path = new();
        foreach (int start in order)
        {
            Enter(start);
            while (path.TryPop(out (int Column, int NextParent) step))
            {
                if (step.NextParent == parents[step.Column].Length)
                {
                    sorted.Add(step.Column);
                    continue;
                }

                path.Push((step.Column, step.NextParent + 1));
                Enter(parents[step.Column][step.NextParent]);
            }
        }

        return [.. sorted];

        void Enter(int column)
        {
            if (!seen[column])
            {
                seen[column] = true;
                path.Push((column, 0));
            }
        }
    }

    /// <summary>
    /// The ways to turn one arrow. If a longer path also leads from its cause to its effect, either the start or the
    /// end of that path has to turn with it.
    /// </summary>
    public static IEnumerable<int[]> Turning(OrderedGraph graph, Edge edge)
    {
        yield return Reversing(graph, [edge]);

        bool[] descends = Descendants(graph, edge.Cause);
        int[] onPaths = Array.FindAll(graph.PresentParents[edge.Effect], parent => descends[parent]);
        if (onPaths.Length > 1)
        {
            yield return Reversing(graph, onPaths.Select(parent => new Edge(parent, edge.Effect)));
        }
    }

    /// <summary>Marks a column and all that it leads to.</summary>
    private static bool[] Descendants(OrderedGraph graph, int column)
    {
        bool[] descends = new bool[graph.Count];
        descends[column] = true;
        foreach (int next in graph.Order)
        {
            foreach (int parent in graph.PresentParents[next])
            {
                descends[next] |= descends[parent];
            }
        }

        return descends;
    }
}
