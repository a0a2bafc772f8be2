using Cloud.Core.Effects;
using Cloud.Core.Models.Conditional;
using Cloud.Core.Models.Graphs;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>A test that finds a link where the graph has none, and the columns that it held fixed.</summary>
internal sealed record MissedLink(PlainTest Test, ParentSet Covariates);

/// <summary>
/// The graph says that a column is independent of all that it does not lead to, once its parents are held fixed. This
/// holds that against a regression, since a column takes only so many parents, and a faint link does not pay.
/// </summary>
internal sealed class MissedLinks
{
    /// <summary>The sieve is rough, so it passes p-values up to so many times the level.</summary>
    private const double SieveSlack = 5;

    /// <summary>A limit on work: the rows times the columns that are tested.</summary>
    private const int MostCells = 1_000_000;

    private readonly ScreenedTable _table;
    private readonly TableGraph _graph;
    private readonly DirectLinks _direct;
    private readonly Ancestry _searched;
    private readonly int _mostRows;
    private readonly ResidualSieve _sieve;

    private MissedLinks(ScreenedTable table, TableGraph graph, DirectLinks direct)
    {
        (_table, _graph, _direct) = (table, graph, direct);
        _searched = new Ancestry(table.Count, 0, graph.Ruled.Shortest.Graph.Edges);
        _mostRows = Math.Min(EffectRows.RowsOfWeakLink, Math.Max(table.Coded.Rows.Count, MostCells / table.Count));
        _sieve = new ResidualSieve(table.Arranged, _mostRows);
    }

    private double Level => IndependenceCheck.Level / _table.Asked.Length;

    /// <summary>None for Classic, nor for series, whose steps are not independent.</summary>
    public static Dictionary<NodePair, MissedLink> Find(
        ScreenedTable table,
        TableGraph graph,
        DirectLinks direct,
        Scheduler scheduler
    )
    {
        if (table.Options.Inference.IsClassic || table.Coded.Clock is not null)
        {
            return [];
        }

        var links = new MissedLinks(table, graph, direct);
        return scheduler
            .Map(table.Count, child => links.Into(child, scheduler.Cancellation))
            .SelectMany(found => found)
            .DistinctBy(found => found.Nodes)
            .ToDictionary();
    }

    private (NodePair Nodes, MissedLink Link)[] Into(int child, CancellationToken cancellation)
    {
        // No observed parents stand for a hidden cause.
        if (!_graph.Copies.IsSearched(child) || _graph.Groups.Any(group => group.Members.Contains(child)))
        {
            return [];
        }

        int[] others = [.. Enumerable.Range(0, _table.Count).Where(node => node != child)];
        int[] parents = Array.FindAll(others, other => IsParent(other, child));
        int[] candidates = Array.FindAll(others, other => IsCandidate(other, child));
        if (parents.Length == 0 || candidates.Length == 0)
        {
            return [];
        }

        int[] covariates = [.. parents, .. _table.Coded.Given];
        int[] passing = Scratch.Lending(() => _sieve.Passing(child, covariates, candidates, SieveSlack * Level));
        List<(NodePair, MissedLink)> found = [];
        foreach (int other in passing.Union(candidates.Intersect(parents)))
        {
            cancellation.ThrowIfCancellationRequested();
            if (Tested(other, child, [.. parents.Where(parent => parent != other)]) is { } link)
            {
                found.Add((_table.PairOf(other, child), link));
            }
        }

        return [.. found];
    }

    private MissedLink? Tested(int other, int child, int[] parents)
    {
        if (parents.Length == 0)
        {
            return null;
        }

        var covariates = ParentSet.Of(parents.Concat(_table.Coded.Given).Select(node => new LaggedColumn(node)));
        PlainTest test = Scratch.Lending(() =>
        {
            EffectSample rows = EffectRows.Of(
                _table.Arranged,
                new LaggedColumn(other),
                child,
                covariates.Inputs,
                _mostRows
            );
            return EffectRows.AreEnough(rows) ? AdjustedTest.Of(rows).Test : new PlainTest("no test", 1);
        });
        var names = new ValueList<string>(parents.Select(_table.Name).Order(StringComparer.Ordinal));
        return test.PValue < Level ? new MissedLink(test with { Covariates = names }, covariates) : null;
    }

    private bool IsLinked(int a, int b) => _direct[_table.PairOf(a, b)] is { BestModel: not Relation.Independent };

    /// <summary>In the searched graph, or by a link that was found after it.</summary>
    private bool IsParent(int other, int child) =>
        _graph.Ruled.Shortest.Graph.Has(new Edge(other, child))
        || (_direct.Ancestry.Reaches(other, child) && IsLinked(other, child));

    private bool IsCandidate(int other, int child) =>
        (_table.Target is not { } target || IsSearchedFor(target, other) || IsSearchedFor(target, child))
        && _graph.Copies.IsSearched(other)
        && !_searched.Reaches(child, other)
        && !_direct.Ancestry.Reaches(child, other)
        && !IsLinked(other, child);

    private bool IsSearchedFor(int column, int node) => _graph.Copies.RepresentativeOf(column) == node;
}
