namespace Cloud.Core.Models.Graphs;

/// <summary>
/// The graph that gives a table the shortest code, and for each of its links the best graphs that differ there.
/// </summary>
/// <param name="Graph">The shortest that was found.</param>
/// <param name="Links">One for each linked pair.</param>
internal sealed record ShortestGraph(OrderedGraph Graph, IReadOnlyList<LinkLengths> Links)
{
    /// <summary>
    /// Each round seeks the rivals of every arrow. The first few find shorter graphs; then they only confirm. A limit
    /// on work.
    /// </summary>
    private const int MostRounds = 8;

    /// <summary>So many arrows' rivals are held in memory together.</summary>
    private const int Batch = 64;

    /// <summary>Descends from each of some orders, and confirms the best graph that they reach.</summary>
    public static ShortestGraph Find(OrderSearch search, int[][] starts, Scheduler scheduler)
    {
        // The share of the progress bar that the starting orders take.
        const double StartsShare = 0.5;
        var first = new OrderedGraph[starts.Length];
        for (int i = 0; i < starts.Length; i++)
        {
            Scheduler part = scheduler.Part(StartsShare * i / starts.Length, StartsShare * (i + 1) / starts.Length);
            first[i] = search.Start(starts[i], part);
        }

        // Much of a descent is one step after another, so they run side by side.
        Scheduler quiet = scheduler.Quiet;
        OrderedGraph[] found = quiet.Map(first.Length, i => search.Descend(first[i], null, quiet));
        return Confirm(search, found.MinBy(start => Math.Round(start.Bits, 6))!, scheduler);
    }

    /// <summary>Challenges every arrow of a graph, and moves to any rival that is shorter, until all hold.</summary>
    public static ShortestGraph Confirm(OrderSearch search, OrderedGraph graph, Scheduler scheduler)
    {
        for (int round = 1; ; round++)
        {
            // Nobody knows how many rounds it will take, so each gets half of what is left of the progress bar.
            Scheduler part = scheduler.Part(1 - Math.Pow(0.5, round), 1 - Math.Pow(0.5, round + 1));
            (List<LinkLengths> links, List<Edge> beaten) = Challenge(search, graph, part);
            if (beaten.Count == 0 || round == MostRounds)
            {
                return new ShortestGraph(graph, links);
            }

            graph = Adopt(search, graph, beaten, scheduler.Quiet);
        }
    }

    /// <summary>
    /// Seeks the rivals of every arrow. A rival of one arrow counts for all others that it changes too.
    /// </summary>
    private static (List<LinkLengths> Links, List<Edge> Beaten) Challenge(
        OrderSearch search,
        OrderedGraph graph,
        Scheduler scheduler
    )
    {
        IEnumerable<Edge> pairs = graph.Edges.Where(edge => edge.Cause < edge.Effect || !graph.Has(edge.Reversed));
        var rivals = new Rivals(search, graph);
        List<LinkLengths> links =
        [
            .. pairs.Select(edge => new LinkLengths(edge) { IsReversible = rivals.IsReversible(edge) }),
        ];
        links.ForEach(link => link.Offer(graph));

        List<(Edge Edge, double Bits)> shortest = [];
        Edge[][] batches = [.. graph.Edges.Except(search.Rules.Known).Chunk(Batch)];
        for (int i = 0; i < batches.Length; i++)
        {
            Edge[] edges = batches[i];
            Scheduler part = scheduler.Part((double)i / batches.Length, (i + 1.0) / batches.Length);
            List<OrderedGraph>[] found = part.Map(edges.Length, j => rivals.Of(edges[j], scheduler.Serial));
            shortest.AddRange(edges.Zip(found, (edge, graphs) => (edge, graphs.Min(rival => rival.Bits))));
            foreach (OrderedGraph rival in found.SelectMany(graphs => graphs.Distinct()))
            {
                links.ForEach(link => link.Offer(rival));
            }
        }

        IEnumerable<(Edge Edge, double Bits)> beaten = shortest.Where(rival =>
            rival.Bits < graph.Bits - OrderSearch.LeastGain
        );
        return (links, [.. beaten.OrderBy(rival => Math.Round(rival.Bits, 6)).Select(rival => rival.Edge)]);
    }

    private static OrderedGraph Adopt(OrderSearch search, OrderedGraph graph, List<Edge> beaten, Scheduler scheduler)
    {
        OrderedGraph start = graph;
        foreach (Edge edge in beaten.Where(edge => graph.Has(edge)))
        {
            OrderedGraph rival = new Rivals(search, graph)
                .Of(edge, scheduler)
                .MinBy(found => Math.Round(found.Bits, 6))!;
            graph = rival.Bits < graph.Bits - OrderSearch.LeastGain ? search.Reorder(rival, rival.Order)! : graph;
        }

        return search.Descend(graph, start, scheduler);
    }
}
