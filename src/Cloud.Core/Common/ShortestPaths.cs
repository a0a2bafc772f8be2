namespace Cloud.Core;

/// <summary>The shortest paths to one node of a directed graph, by a breadth-first search. Earlier arrows win ties.</summary>
internal sealed class ShortestPaths<T>
    where T : notnull
{
    private readonly T _end;

    // For each node that leads to the end, the next one on its way.
    private readonly Dictionary<T, T> _next;

    /// <param name="end">Where the paths lead.</param>
    /// <param name="causesOf">The nodes that have an arrow into a node. They may form cycles.</param>
    public ShortestPaths(T end, Func<T, IEnumerable<T>> causesOf)
    {
        _end = end;
        _next = new() { [end] = end };
        var waiting = new Queue<T>([end]);
        while (waiting.TryDequeue(out T? node))
        {
            foreach (T cause in causesOf(node))
            {
                if (_next.TryAdd(cause, node))
                {
                    waiting.Enqueue(cause);
                }
            }
        }
    }

    /// <summary>The end, and all the nodes that lead to it.</summary>
    public IReadOnlyCollection<T> Starts => _next.Keys;

    public bool StartsAt(T node) => _next.ContainsKey(node);

    /// <summary>The nodes of the path, with both ends; null if there is none.</summary>
    public List<T>? From(T start)
    {
        if (!StartsAt(start))
        {
            return null;
        }

        List<T> path = [start];
        while (!path[^1].Equals(_end))
        {
            path.Add(_next[path[^1]]);
        }

        return path;
    }
}
