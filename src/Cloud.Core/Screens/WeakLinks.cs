using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Conditional;
using Cloud.Core.Models.Graphs;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>
/// The graph is searched on a sample. This looks in many more rows for further parents of each column, so that a weak
/// link is not said to exist only through other columns. Their directions are not tested.
/// </summary>
internal static class WeakLinks
{
    /// <summary>Each further arrow, with what it saves.</summary>
    public static IEnumerable<(Edge Edge, JointCode Code)> Find(
        ScreenedTable table,
        TableGraph graph,
        Scheduler scheduler
    )
    {
        // In a long log, every misfit of a series' own past would pay as a link.
        if (table.Coded.Clock is not null)
        {
            return [];
        }

        CodedTable large = table.Arranged.Resampled(RowBudget.WeakLinks);
        if (large.Rows.Count == table.Coded.Rows.Count)
        {
            return [];
        }

        return scheduler
            .Map(table.Count, child => Of(child, large, graph, scheduler.Cancellation))
            .SelectMany(links => links);
    }

    private static (Edge, JointCode)[] Of(int child, CodedTable large, TableGraph graph, CancellationToken cancellation)
    {
        OrderedGraph found = graph.Ruled.Shortest.Graph;
        bool IsCandidate(int cause) =>
            found.Precedes(cause, child)
            && !found.Has(new Edge(cause, child))
            && !found.Has(new Edge(child, cause))
            && !graph.Ruled.Search.Rules.Forbids(new Edge(cause, child));

        int[] pool = [.. graph.Pool(child).Where(IsCandidate)];
        if (pool.Length == 0)
        {
            return [];
        }

        ParentSet known = found.Scores[child].Parents;
        var search = new ParentSearch(large.Code(child), known, pool, cancellation);
        LocalScore score = search.Best(known, ulong.MaxValue, known);
        JointCode Code(int cause) => new(score.Family, score.Cost - search.Of(score.Parents.WithoutColumn(cause)).Cost);

        int[] causes = Array.FindAll(pool, score.Parents.HasColumn);
        IEnumerable<int> real = causes.Except(ProxyParents.ForMissingValues(large, search, score, causes));
        return [.. real.Select(cause => (new Edge(cause, child), Code(cause)))];
    }
}
