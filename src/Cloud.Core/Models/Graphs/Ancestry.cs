using System.Collections;

namespace Cloud.Core.Models.Graphs;

/// <summary>
/// The paths of a graph: what leads to what, and which columns stand between two others. Lags may form cycles.
/// </summary>
internal sealed class Ancestry
{
    private readonly int _columnCount;
    private readonly List<int>[] _parents;
    private readonly List<int>[] _children;

    // Each column counts among its own ancestors.
    private readonly BitArray[] _ancestors;

    /// <param name="columnCount">The observed nodes.</param>
    /// <param name="hiddenCount">The hidden causes, which are numbered after those. No result lists one.</param>
    /// <param name="edges">The arrows.</param>
    public Ancestry(int columnCount, int hiddenCount, IEnumerable<Edge> edges)
    {
        int count = columnCount + hiddenCount;
        _columnCount = columnCount;
        _parents = [.. Enumerable.Range(0, count).Select(_ => new List<int>())];
        _children = [.. Enumerable.Range(0, count).Select(_ => new List<int>())];
        _ancestors = [.. Enumerable.Range(0, count).Select(column => new BitArray(count) { [column] = true })];
        foreach (Edge edge in edges)
        {
            Add(edge);
        }
    }

    public void Add(Edge edge)
    {
        _parents[edge.Effect].Add(edge.Cause);
        _children[edge.Cause].Add(edge.Effect);
        foreach (BitArray ancestors in Array.FindAll(_ancestors, ancestors => ancestors[edge.Effect]))
        {
            ancestors.Or(_ancestors[edge.Cause]);
        }
    }

    public int LinkCount(int column) => _parents[column].Count + _children[column].Count;

    public bool Reaches(int from, int to) => _ancestors[to][from];

    /// <summary>Whether the graph makes two columns dependent: one leads to the other, or a third to both.</summary>
    public bool AreConnected(int a, int b) => new BitArray(_ancestors[a]).And(_ancestors[b]).HasAnySet();

    /// <summary>
    /// Columns that explain the dependence of an unlinked pair away: those neighbours of the later one that the other
    /// can reach in the moral graph of their ancestors (Tian, Paz and Pearl, 1998).
    /// </summary>
    public int[] Separator(int a, int b)
    {
        if (Reaches(a, b) != Reaches(b, a))
        {
            return Array.FindAll(Reaches(a, b) ? Gates(a, b) : Gates(b, a), IsObserved);
        }

        int[][] either = [Gates(Math.Min(a, b), Math.Max(a, b)), Gates(Math.Max(a, b), Math.Min(a, b))];
        return Array.FindAll(either.MinBy(gates => (!Array.TrueForAll(gates, IsObserved), gates.Length))!, IsObserved);
    }

    /// <summary>
    /// The columns of a shortest path along arrows that pass a test, with both ends; null if there is none.
    /// </summary>
    public List<int>? Path(int from, int to, Func<Edge, bool> passes) => Towards(to, passes).From(from);

    /// <summary>The columns of a shortest walk from one column up to a common ancestor and down to the other.</summary>
    public List<int> Trek(int a, int b)
    {
        ShortestPaths<int> towardsA = Towards(a, _ => true);
        ShortestPaths<int> towardsB = Towards(b, _ => true);
        List<int> Through(int top) => [.. Enumerable.Reverse(towardsA.From(top)!), .. towardsB.From(top)!.Skip(1)];
        return towardsA
            .Starts.Where(towardsB.StartsAt)
            .Order()
            .Select(Through)
            .MinBy(walk => walk.Count)!
            .FindAll(IsObserved);
    }

    private bool IsObserved(int node) => node < _columnCount;

    private int[] Gates(int start, int end)
    {
        BitArray relevant = new BitArray(_ancestors[start]).Or(_ancestors[end]);
        HashSet<int> gates = [.. _parents[end].Concat(_children[end]).Where(column => relevant[column])];
        HashSet<int> reached = [start, end];
        Queue<int> open = new([start]);
        while (open.TryDequeue(out int column))
        {
            IEnumerable<int> children = _children[column].Where(child => relevant[child]);
            foreach (int next in _parents[column].Concat(children.SelectMany(child => _parents[child].Append(child))))
            {
                if (reached.Add(next) && !gates.Contains(next))
                {
                    open.Enqueue(next);
                }
            }
        }

        return [.. gates.Where(reached.Contains).Order()];
    }

    private ShortestPaths<int> Towards(int end, Func<Edge, bool> passes) =>
        new(end, column => _parents[column].Where(parent => passes(new Edge(parent, column))));
}
