namespace Cloud.Core.Models.Graphs;

/// <summary>
/// The Markov equivalence class: the graphs that imply the same independences as a given one. With tables of
/// categories, or lines with Gaussian noise, they all give the same length, so each is a rival that a verdict has to
/// beat.
/// </summary>
internal sealed class EquivalenceClass
{
    private readonly int[][] _parents;

    // For each column, the others that it shares a reversible arrow with.
    private readonly List<int>[] _reversible;

    /// <summary>Finds the arrows that some equivalent graph reverses (Chickering, 1995).</summary>
    /// <param name="order">The columns, causes first.</param>
    /// <param name="parents">Of each column.</param>
    public EquivalenceClass(int[] order, int[][] parents)
    {
        _parents = parents;
        _reversible = Array.ConvertAll(parents, _ => new List<int>());
        int[] places = Sorting.PlacesIn(order);

        foreach (int column in order.Where(column => parents[column].Length > 0))
        {
            foreach (int parent in ReversibleParents(column, parents[column].MaxBy(parent => places[parent])))
            {
                _reversible[column].Add(parent);
                _reversible[parent].Add(column);
            }
        }
    }

    public bool IsReversible(Edge edge) => _reversible[edge.Effect].Contains(edge.Cause);

    /// <summary>
    /// The arrows to reverse with a reversible one, so that the graph stays equivalent. Maximum cardinality search
    /// from the effect orders the reversible part without making a collider (Tarjan and Yannakakis, 1984).
    /// </summary>
    public List<Edge> ReversedWith(Edge edge)
    {
        List<Edge> reversed = [];
        HashSet<int> placed = [];
        SortedDictionary<int, int> placedNeighbours = new() { [edge.Effect] = 0 };
        while (placedNeighbours.Count > 0)
        {
            int next = placed.Count == 1 ? edge.Cause : placedNeighbours.MaxBy(entry => entry.Value).Key;
            placedNeighbours.Remove(next);
            placed.Add(next);
            foreach (int later in _reversible[next].Where(neighbour => !placed.Contains(neighbour)))
            {
                placedNeighbours[later] = placedNeighbours.GetValueOrDefault(later) + 1;
                reversed.AddRange(_parents[next].Contains(later) ? [new Edge(later, next)] : []);
            }
        }

        return reversed;
    }

    private int[] ReversibleParents(int column, int lastParent)
    {
        int[] inherited = Array.FindAll(_parents[lastParent], parent => !IsReversible(new Edge(parent, lastParent)));
        bool continuesChain = inherited.Except(_parents[column]).Any();
        bool isCollider = _parents[column].Except(_parents[lastParent]).Any(parent => parent != lastParent);
        return continuesChain || isCollider ? [] : [.. _parents[column].Except(inherited)];
    }
}
