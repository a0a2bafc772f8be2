using Cloud.Core.Models.Graphs;

namespace Cloud.Core.Screens;

/// <summary>Searches a screen's table for its shortest graph, freely and then under what the user knows.</summary>
internal sealed class GraphSearch
{
    /// <summary>
    /// With a target, only so many of its strongest relations can be everybody's parents. The work then grows linearly.
    /// </summary>
    private const int MostHubs = 24;

    /// <summary>The share of the progress bar that choosing the candidate parents takes.</summary>
    private const double PrefilterShare = 0.15;

    private readonly ScreenedTable _table;
    private readonly Constraints _constraints;
    private readonly ParentSearch[] _columns;

    private GraphSearch(ScreenedTable table, Constraints constraints, ParentSearch[] columns) =>
        (_table, _constraints, _columns) = (table, constraints, columns);

    public static TableGraph Run(ScreenedTable table, Constraints constraints, Scheduler scheduler)
    {
        var dependence = new PairDependence(table);
        var copies = Copies.Find(table, constraints, scheduler);
        int[] all = [.. Enumerable.Range(0, table.Count)];
        int[] hubs = table.Target is { } target ? Hubs(table, target, copies, dependence, scheduler.Quiet) : all;
        IEnumerable<int> Pool(int node) =>
            copies.IsSearched(node)
                ? (hubs.Contains(node) ? all : hubs).Where(other => other != node && copies.IsSearched(other))
                : [];
        ParentSearch SearchFor(int node) =>
            new(table.Coded.Code(node), table.Coded.FixedParents(node), Pool(node), scheduler.Cancellation);
        var search = new GraphSearch(table, constraints, scheduler.Part(0, PrefilterShare).Map(all.Length, SearchFor));

        // The canonical order is decided by the values, and says nothing of cause.
        ArrowRules design = FactorialDesign.Rules(table.Coded, scheduler.Quiet);
        FoundGraph free = search.Search(design, [all, [.. Enumerable.Reverse(all)]], scheduler.Part(PrefilterShare, 1));
        FoundGraph ruled = constraints.IsEmpty
            ? free
            : search.SearchWithRules(free.Shortest.Graph, design, scheduler.Quiet);

        InferenceOptions options = table.Options.Inference;
        bool seeksGroups = !options.IsClassic && options.Models.Contains(Relation.Confounded);
        List<HiddenGroup> groups = seeksGroups
            ? new HiddenGroups(table.Coded, ruled.Search, ruled.Shortest.Graph, scheduler.Quiet).Find()
            : [];
        return new TableGraph(free, ruled, groups, constraints, dependence, copies, Pool);
    }

    private static int[] Hubs(
        ScreenedTable table,
        int target,
        Copies copies,
        PairDependence dependence,
        Scheduler scheduler
    )
    {
        NodePair[] pairs = Array.FindAll(table.Asked, nodes => copies.IsSearched(nodes.X));
        double[] savings = scheduler.Map(pairs.Length, i => dependence.Of(pairs[i])?.Saving ?? double.NegativeInfinity);
        IEnumerable<int> strongest = Enumerable
            .Range(0, pairs.Length)
            .OrderByDescending(i => Math.Round(savings[i], 6))
            .ThenBy(i => pairs[i].X)
            .Select(i => pairs[i].X);
        return [.. strongest.Take(MostHubs).Append(target).Order()];
    }

    /// <summary>Starts from the free graph, with its forbidden arrows turned round.</summary>
    private FoundGraph SearchWithRules(OrderedGraph free, ArrowRules design, Scheduler scheduler)
    {
        Dictionary<string, int> nodes = [];
        for (int node = 0; node < _table.Count; node++)
        {
            nodes[_table.Name(node)] = node;
        }

        Edge[] known =
        [
            .. _constraints
                .Known.Select(link => new Edge(nodes[link.Cause], nodes[link.Effect]))
                .OrderBy(edge => (edge.Effect, edge.Cause)),
        ];
        bool UserForbids(Edge edge) =>
            _constraints.Forbidder(_table.Name(edge.Cause), _table.Name(edge.Effect)) is not null;

        // What the user says of a link overrides the design.
        bool Forbids(Edge edge) =>
            UserForbids(edge) || (design.Forbids(edge) && !known.Contains(edge) && !UserForbids(edge.Reversed));

        int[] turned = Reordering.Reversing(free, free.Edges.Where(Forbids));
        int[] byPermission =
        [
            .. free.Order.OrderBy(cause => free.Order.Count(effect => Forbids(new Edge(cause, effect)))),
        ];
        return Search(new ArrowRules(known, Forbids), [turned, byPermission], scheduler);
    }

    /// <summary>Searches, and goes on without any link that only stands in for another.</summary>
    private FoundGraph Search(ArrowRules rules, int[][] starts, Scheduler scheduler)
    {
        // A limit on work.
        const int MostRepeats = 2;
        var search = new OrderSearch(_columns, rules);
        var shortest = ShortestGraph.Find(search, starts, scheduler);
        for (int repeat = 0; repeat < MostRepeats; repeat++)
        {
            Edge[] proxies =
            [
                .. ProxyParents.Find(_table.Coded, search, shortest, scheduler.Quiet).Except(rules.Known),
            ];
            if (proxies.Length == 0)
            {
                break;
            }

            search = new OrderSearch(
                _columns,
                search.Rules.Forbidding([.. proxies, .. proxies.Select(edge => edge.Reversed)])
            );
            OrderedGraph graph = shortest.Graph;
            graph = proxies.Aggregate(search, (fewer, edge) => fewer.Banning(edge)).Reorder(graph, graph.Order)!;
            shortest = ShortestGraph.Confirm(search, graph, scheduler.Quiet);
        }

        return new FoundGraph(search, shortest);
    }
}
