using Cloud.Core.Models.Graphs;
using Cloud.Core.Pairs;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>
/// Reads a result for each pair from the shortest graph: its direct links first, then what they explain.
/// </summary>
internal sealed class ScreenResults
{
    private readonly ScreenedTable _table;
    private readonly TableGraph _graph;
    private readonly PairVerdicts _verdicts;

    private readonly TraceBuilder? _times;
    private readonly DirectLinks _direct;
    private readonly Dictionary<NodePair, MissedLink> _missed;

    private ScreenResults(
        ScreenedTable table,
        TableGraph graph,
        PairVerdicts verdicts,
        DirectLinks direct,
        Dictionary<NodePair, MissedLink> missed
    )
    {
        _table = table;
        _graph = graph;
        _verdicts = verdicts;
        _direct = direct;
        _missed = missed;
        _times = table.Arranged.Grid is { } grid ? new TraceBuilder(grid) : null;
    }

    public static (InferenceResult[] Results, string[] Warnings) Read(
        ScreenedTable table,
        TableGraph graph,
        Scheduler scheduler
    )
    {
        NodePair[] asked = table.Asked;
        bool[] isUsable = scheduler.Part(0, 0.5).Map(asked.Length, i => graph.Dependence.Of(asked[i]) is not null);
        NodePair[] usable = [.. asked.Where((_, i) => isUsable[i])];
        RequireAny(table, usable, scheduler);

        var verdicts = new PairVerdicts(table, graph, scheduler.Cancellation);
        string[] disagreements = [.. Disagreements.Of(table, graph, verdicts)];
        var direct = DirectLinks.Find(table, graph, verdicts, usable, scheduler.Quiet);
        var reader = new ScreenResults(
            table,
            graph,
            verdicts,
            direct,
            MissedLinks.Find(table, graph, direct, scheduler.Quiet)
        );
        InferenceResult[] results =
        [
            .. scheduler
                .Part(0.5, 1)
                .Map(usable.Length, i => reader.Finish(usable[i], scheduler.Cancellation))
                .OfType<InferenceResult>(),
        ];
        IEnumerable<string> groups = results.SelectMany(DrivenGroup.Behind).Distinct().Select(Summaries.OfGroup);
        return (
            results,
            [
                .. Skipped(asked.Length - usable.Length),
                .. graph.Copies.Warnings(table.Name),
                .. Untested(table, results),
                .. disagreements,
                .. groups,
            ]
        );
    }

    private Ancestry Ancestry => _direct.Ancestry;

    private Copies Copies => _graph.Copies;

    private InferenceOptions Options => _table.Options.Inference;

    private static IEnumerable<string> Skipped(int count) =>
        count == 0
            ? []
            :
            [
                Wording.Line(
                    $"Skipped {Wording.Count(count, "pair")} with too few shared rows, or no variation in them."
                ),
            ];

    /// <summary>A column that cannot vary gets no link, which must not read as a finding.</summary>
    private static IEnumerable<string> Untested(ScreenedTable table, InferenceResult[] results)
    {
        HashSet<string> related =
        [
            .. results
                .Where(result => result.BestModel != Relation.Independent)
                .SelectMany(result => new[] { result.X, result.Y }),
        ];
        return Enumerable
            .Range(0, table.Count)
            .Where(node => !related.Contains(table.Name(node)))
            .Select(node => table.Variation.Of(node)?.Warning)
            .OfType<string>()
            .Order(StringComparer.Ordinal);
    }

    /// <summary>With no usable pair, the first says what is wrong with it.</summary>
    private static void RequireAny(ScreenedTable table, NodePair[] usable, Scheduler scheduler)
    {
        if (usable.Length == 0)
        {
            (int x, int y) = table.Asked[0];
            ConditionedPair.Require(table.Recorded[x], table.Recorded[y], table.Options.Inference, scheduler);
        }
    }

    /// <summary>Null for an independent pair that was not asked for.</summary>
    private InferenceResult? Finish(NodePair nodes, CancellationToken cancellation)
    {
        bool isDependent = _graph.Dependence.Pays(nodes) || AreCopies(nodes);
        bool isLinked = _direct[Searched(nodes)] is not null;
        MissedLink? missed = _missed.GetValueOrDefault(Searched(nodes));
        bool isAlwaysListed = _table.Options.All || missed is not null;
        if (!isLinked && !isDependent && !Options.IsClassic && !isAlwaysListed)
        {
            return null;
        }

        Pair pair = _table.Pairs.Of(nodes.X, nodes.Y)!;
        InferenceResult result = AreCopies(nodes)
            ? _verdicts.ByDependence(nodes, pair).Undecide()
            : OfRepresentatives(nodes, pair);

        // Among near copies, one link can stand in for another at no cost. The pair is no less related for that.
        if (result.BestModel == Relation.Independent && isDependent && !Options.IsClassic)
        {
            result = _verdicts.ByDependence(nodes, pair);
        }

        if (result.BestModel == Relation.Independent && !isAlwaysListed)
        {
            return null;
        }

        result = missed is null ? result : Contested(result, missed.Test);

        bool hasChart = result.BestModel != Relation.Independent || result.Chart is not null;
        ChartData? chart = hasChart ? result.Chart ?? _table.Pairs.Chart(pair, nodes.X, nodes.Y, result) : null;
        result = result with
        {
            IsRelated = isDependent,
            SimilarColumns = Names(Copies.SetOf(nodes.X).Union(Copies.SetOf(nodes.Y)).Except([nodes.X, nodes.Y])),
            Chart = chart?.WithTraces(_times, _table.Recorded[nodes.X], _table.Recorded[nodes.Y]),
        };
        result = AssumedLinks.Mark(result, _graph.Constraints, Options);
        return ScreenedPair.Complete(result, pair, nodes, _table, _graph, missed, cancellation).WithSummary();
    }

    /// <summary>A pair that a test links directly is neither independent nor explained by other columns.</summary>
    private static InferenceResult Contested(InferenceResult result, PlainTest test) =>
        result.WithoutConfidence().Undecide() with
        {
            Objection = test,
            Via = ValueList<string>.None,
            Mediators = ValueList<string>.None,
            Route = ValueList<RouteStep>.None,
            NeedsConstraints = false,
        };

    private bool AreCopies(NodePair nodes) => Copies.RepresentativeOf(nodes.X) == Copies.RepresentativeOf(nodes.Y);

    /// <summary>The pair that was searched in place of this one.</summary>
    private NodePair Searched(NodePair nodes) =>
        _table.PairOf(Copies.RepresentativeOf(nodes.X), Copies.RepresentativeOf(nodes.Y));

    /// <summary>The finding on the pair that was searched, under the names of this one.</summary>
    private InferenceResult OfRepresentatives(NodePair nodes, Pair pair)
    {
        NodePair searched = Searched(nodes);
        if (searched == nodes)
        {
            return _direct[nodes] ?? Unlinked(nodes, pair);
        }

        InferenceResult result = _direct[searched] ?? Unlinked(searched, _table.Pairs.Of(searched.X, searched.Y)!);
        bool isMirrored = searched.X != Copies.RepresentativeOf(nodes.X);
        return (isMirrored ? result.Mirror() : result).Renamed(pair.X.Name, pair.Y.Name);
    }

    private InferenceResult Unlinked(NodePair nodes, Pair pair)
    {
        List<int>? forward = Ancestry.Path(nodes.X, nodes.Y, _direct.Drives);
        List<int>? backward = Ancestry.Path(nodes.Y, nodes.X, _direct.Drives);
        Relation explanation = (forward, backward) switch
        {
            (not null, null) => Relation.XCausesY,
            (null, not null) => Relation.YCausesX,
            _ => Relation.Confounded,
        };
        InferenceResult result = _verdicts.ByDependence(nodes, pair, explanation);
        if (result.BestModel == Relation.Independent || !Ancestry.AreConnected(nodes.X, nodes.Y))
        {
            return result;
        }

        List<int> route = forward ?? backward?.AsEnumerable().Reverse().ToList() ?? Ancestry.Trek(nodes.X, nodes.Y);
        int[] separator = [.. Ancestry.Separator(nodes.X, nodes.Y)];
        result = result with { Via = Names(separator), Route = Steps(route) };
        return explanation.IsArrow() && result.BestModel == explanation && !IsAgainstTiers(nodes, explanation)
            ? AlongRoute(nodes, result, separator) with
            {
                NeedsConstraints = NeedsConstraints(route),
            }
            : result.Undecide();
    }

    private bool NeedsConstraints(List<int> route) =>
        route.Zip(route.Skip(1), _table.PairOf).Any(step => _direct[step] is { NeedsConstraints: true });

    /// <summary>A forbidden link only has to be indirect, but nothing at all may lead to an earlier tier.</summary>
    private bool IsAgainstTiers(NodePair nodes, Relation arrow)
    {
        (int cause, int effect) = nodes.EdgeOf(arrow);
        return _graph.Constraints.Forbidder(_table.Name(cause), _table.Name(effect)) == Constraints.TierOption;
    }

    /// <summary>
    /// An arrow through other columns is as sure as its least sure step, and takes as long as all of them.
    /// </summary>
    private InferenceResult AlongRoute(NodePair nodes, InferenceResult result, int[] separator)
    {
        (int cause, int effect) = nodes.EdgeOf(result.BestModel);
        IEnumerable<int> mediators = separator.Where(via =>
            Ancestry.Reaches(cause, via) && Ancestry.Reaches(via, effect)
        );
        result = result.Route.Min(step => step.Confidence) is { } least ? AsSureAs(least, result) : result;
        return result with
        {
            Verdict = result.BestModel,
            Plausible = Options.IsClassic ? result.Plausible : new ValueList<Relation>([result.BestModel]),
            Lag = Options.Time is null ? null : result.Route.Sum(step => step.Lag),
            Mediators = Names(mediators),
        };
    }

    /// <summary>
    /// The steps do not say which other model of a relation would hold, so those share the rest equally.
    /// </summary>
    private static InferenceResult AsSureAs(double confidence, InferenceResult result)
    {
        var certain = ModelChances.From(model => model == result.BestModel ? 1 : 0);
        return (result with { Chances = certain }).WithConfidence(confidence);
    }

    private ValueList<string> Names(IEnumerable<int> nodes) =>
        new(nodes.Select(_table.Name).Order(StringComparer.Ordinal));

    private ValueList<RouteStep> Steps(List<int> route)
    {
        RouteStep Step(int a, int b)
        {
            InferenceResult? link = _direct[_table.PairOf(a, b)];
            link = link is null || link.X == _table.Name(a) ? link : link.Mirror();
            return new RouteStep(
                _table.Name(a),
                _table.Name(b),
                link?.Verdict ?? Relation.Undecided,
                link?.Confidence,
                link?.Lag
            )
            {
                Group = link is null ? null : DrivenGroup.Of(link),
            };
        }

        return new ValueList<RouteStep>(route.Zip(route.Skip(1), Step));
    }
}
