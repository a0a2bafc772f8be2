using System.Collections.Concurrent;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Conditional;
using Cloud.Core.Models.Hidden;

namespace Cloud.Core.Models.Graphs;

/// <summary>
/// Finds the groups of three or more columns that a hidden cause codes more briefly than arrows do. Effects of one
/// hidden cause cannot explain each other away, so the graph links them densely; that is where groups are sought.
/// </summary>
internal sealed class HiddenGroups(CodedTable table, OrderSearch search, OrderedGraph graph, Scheduler scheduler)
{
    // The sizes that a group may have. Chosen on the generated and the public tables.
    private const int LeastMembers = 3;
    private const int MostMembers = 16;

    /// <summary>
    /// A group is varied only if its hidden cause already saves this share of what its arrows do. Chosen on the
    /// generated and the public tables.
    /// </summary>
    private const double PromisingShare = 0.9;

    // Several hidden causes can imitate any arrows. They are tried only where many columns are nearly all linked, which
    // arrows seldom bring about. Chosen on the generated and the public tables.
    private const int LeastMembersOfSeveral = 5;
    private const double LeastLinkedShare = 2.0 / 3;

    /// <summary>
    /// Many groups are tried, so a small lead is luck. Chosen on the generated and the public tables.
    /// </summary>
    private const double LeastLead = 10;

    private readonly ConcurrentDictionary<ParentSet, HiddenGroup?> _groups = new();
    private readonly ConcurrentDictionary<(int, ParentSet), Column> _noises = new();
    private readonly HashSet<int>[] _neighbours = Neighbours(table, search, graph);
    private readonly Ancestry _ancestry = new(graph.Count, 0, graph.Edges);

    /// <summary>Groups that share no column, the clearest first.</summary>
    public List<HiddenGroup> Find()
    {
        int[][] seeds = [.. Enumerable.Range(0, graph.Count).SelectMany(Seeds).DistinctBy(Key)];
        IEnumerable<HiddenGroup> tried = scheduler.Map(seeds.Length, i => Of(seeds[i])).OfType<HiddenGroup>();
        List<HiddenGroup> found = [];
        HashSet<int> taken = [];
        foreach (HiddenGroup seed in tried.Where(IsPromising).OrderByDescending(group => group.Lead))
        {
            if (!taken.Overlaps(seed.Members) && Improved(seed, taken) is { Lead: > LeastLead } group)
            {
                found.Add(group);
                taken.UnionWith(group.Members);
            }
        }

        return found;
    }

    private static ParentSet Key(int[] members) => ParentSet.Of(members.Select(member => new LaggedColumn(member)));

    private static bool IsPromising(HiddenGroup group) => group.Hidden.Bits < PromisingShare * group.Arrows.Bits;

    /// <summary>
    /// The links within a row between measured columns. What the user knows to be an arrow is no part of a group.
    /// </summary>
    private static HashSet<int>[] Neighbours(CodedTable table, OrderSearch search, OrderedGraph graph)
    {
        HashSet<int>[] neighbours = Array.ConvertAll(graph.Scores, _ => new HashSet<int>());
        foreach (Edge edge in graph.Edges.Except(search.Rules.Known))
        {
            if (
                graph.PresentParents[edge.Effect].Contains(edge.Cause)
                && !table.IsDiscrete(edge.Cause)
                && !table.IsDiscrete(edge.Effect)
            )
            {
                neighbours[edge.Cause].Add(edge.Effect);
                neighbours[edge.Effect].Add(edge.Cause);
            }
        }

        return neighbours;
    }

    /// <summary>
    /// A clique around a column, and the same with every column that is linked to two of its members.
    /// </summary>
    private IEnumerable<int[]> Seeds(int column)
    {
        List<int> members = [column];
        foreach (
            int neighbour in _neighbours[column]
                .OrderByDescending(other => LinksTo(other, _neighbours[column]))
                .ThenBy(other => other)
        )
        {
            members.AddRange(LinksTo(neighbour, members) == members.Count ? [neighbour] : []);
        }

        if (members.Count < LeastMembers)
        {
            yield break;
        }

        yield return [.. members.Order()];
        while (
            members.Count < MostMembers
            && Around(members).Where(other => LinksTo(other, members) > 1).ToArray() is [var next, ..]
        )
        {
            members.Add(next);
        }

        yield return [.. members.Order()];
    }

    private int LinksTo(int column, IEnumerable<int> others) => others.Count(_neighbours[column].Contains);

    private IEnumerable<int> Around(IReadOnlyList<int> members) =>
        members
            .SelectMany(member => _neighbours[member])
            .Except(members)
            .OrderByDescending(other => LinksTo(other, members))
            .ThenBy(other => other);

    /// <summary>Adds or drops one member at a time, for as long as the lead grows.</summary>
    private HiddenGroup Improved(HiddenGroup group, HashSet<int> taken)
    {
        // A limit on work, chosen on the generated and the public tables.
        const int MostAdditionsTried = 4;
        while (true)
        {
            int[] members = group.Members;
            IEnumerable<int> additions =
                members.Length < MostMembers ? Around(members).Except(taken).Take(MostAdditionsTried) : [];
            IEnumerable<int> removals = members.Length > LeastMembers ? members : [];
            int[][] changes =
            [
                .. additions.Select(other => members.Append(other).Order().ToArray()),
                .. removals.Select(member => members.Except([member]).ToArray()),
            ];
            HiddenGroup? best = scheduler
                .Map(changes.Length, i => Of(changes[i]))
                .OfType<HiddenGroup>()
                .MaxBy(changed => changed.Lead);
            if (!(best?.Lead > group.Lead))
            {
                return group;
            }

            group = best;
        }
    }

    private HiddenGroup? Of(int[] members) => _groups.GetOrAdd(Key(members), _ => Fit(members));

    /// <summary>The members keep their other parents, and the hidden cause codes what those leave.</summary>
    private HiddenGroup? Fit(int[] members)
    {
        if (search.Rules.Known.Any(edge => members.Contains(edge.Cause) && members.Contains(edge.Effect)))
        {
            return null;
        }

        Cost apart = default;
        Cost linked = default;
        List<Column> noises = [];
        foreach (int member in members)
        {
            ParentSet others = members.Aggregate(graph.Scores[member].Parents, (parents, other) =>
                parents.Without(new LaggedColumn(other))
            );
            linked += graph.Scores[member].Cost;
            apart += search[member].Of(others).Cost;
            noises.Add(_noises.GetOrAdd((member, others), _ => table.Code(member).Fit(others).Noise()));
        }

        Cost arrows = linked - apart;
        HiddenGroup? Priced(bool hasSeveralCauses, Cost? change)
        {
            if (change is not { } cost)
            {
                return null;
            }

            double price =
                (members.Length * search[members[0]].LinkBits) + (ParentSearch.MisfitShare * Math.Max(0, -cost.Bits));
            return new HiddenGroup(members, arrows, hasSeveralCauses, cost + new Cost(0, 0, price));
        }

        HiddenGroup? one = Priced(
            hasSeveralCauses: false,
            HiddenCode.Of(Marginals(noises), -arrows.Bits, scheduler.Cancellation)?.Change
        );
        return one?.Lead > LeastLead
            ? one
            : new[] { one, Priced(hasSeveralCauses: true, Factors(members) - apart) }
                .OfType<HiddenGroup>()
                .MaxBy(group => group.Lead);
    }

    private Cost? Factors(int[] members)
    {
        double linkedShare = members.Average(member => LinksTo(member, members)) / (members.Length - 1);
        if (members.Length < LeastMembersOfSeveral || linkedShare < LeastLinkedShare || table.Clock is not null)
        {
            return null;
        }

        bool IsUpstream(int cause) => !members.Any(member => _ancestry.Reaches(member, cause));
        return HiddenFactors.Of(
            table,
            members,
            [.. members.SelectMany(graph.Causes).Where(IsUpstream).Distinct().Order()],
            scheduler.Cancellation
        );
    }

    private Marginal[] Marginals(List<Column> noises)
    {
        int[] rows = Array.FindAll(table.Rows.Rows, row =>
            noises.TrueForAll(noise => !double.IsNaN(noise.Values[row]))
        );
        Variable[] variables = [.. noises.Select(noise => Variable.Unchecked(noise.Take(rows), ColumnType.Continuous))];
        var code = new MultinomialCode(rows.Length);
        return variables.Any(variable => variable.LevelCount < 2)
            ? []
            : [.. variables.Select((variable, i) => new Marginal(variable, code, i))];
    }
}
