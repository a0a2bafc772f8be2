using Cloud.Core.Inference.Sketching;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Graphs;

namespace Cloud.Core.Inference.Screening;

/// <summary>Reads a result for each pair from the shortest graph: its direct links first, then what they explain.</summary>
internal sealed class ScreenResults
{
    private readonly ScreenedTable _table;
    private readonly TableGraph _graph;
    private readonly PairVerdicts _verdicts;
    private readonly Ancestry _ancestry;
    private readonly TimeSketcher? _times;
    private readonly Dictionary<NodePair, InferenceResult> _direct = [];

    public ScreenResults(ScreenedTable table, TableGraph graph, Scheduler scheduler)
    {
        _table = table;
        _graph = graph;
        _times = TimeSketcher.For(Options.Time);
        _verdicts = new PairVerdicts(table, graph, scheduler.Cancellation);
        _ancestry = new Ancestry(table.Count, graph.Ruled.Shortest.Graph.Edges);

        NodePair[] asked = table.Asked;
        bool[] isUsable = scheduler.Part(0, 0.5).Map(asked.Length, i => graph.Dependence.Of(asked[i]) is not null);
        NodePair[] usable = [.. asked.Where((_, i) => isUsable[i])];
        RequireAny(usable, scheduler);
        Warnings.AddRange(Skipped(asked.Length - usable.Length));
        Warnings.AddRange(Disagreements.Of(table, graph, _verdicts));

        JudgeLinks(scheduler.Quiet);
        JudgeWeakLinks(scheduler.Quiet);
        JudgeUnexplained(usable);
        InferenceResult?[] results = scheduler.Part(0.5, 1).Map(usable.Length, i => Finish(usable[i]));
        Results = [.. results.OfType<InferenceResult>()];
    }

    public IReadOnlyList<InferenceResult> Results { get; }

    public List<string> Warnings { get; } = [];

    private InferenceOptions Options => _table.Options.Inference;

    private bool IsClassic => Options.ChosenMethod == InferenceMethod.Classic;

    private static IEnumerable<string> Skipped(int count) =>
        count == 0
            ? []
            :
            [
                Wording.Line(
                    $"Skipped {Wording.Count(count, "pair")} with too few shared rows, or no variation in them."
                ),
            ];

    /// <summary>With no usable pair, the first says what is wrong with it.</summary>
    private void RequireAny(NodePair[] usable, Scheduler scheduler)
    {
        if (usable.Length == 0)
        {
            (int x, int y) = _table.Asked[0];
            _ = new ConditionedPair(_table.Recorded[x], _table.Recorded[y], Options, scheduler);
        }
    }

    private void JudgeLinks(Scheduler scheduler)
    {
        IReadOnlyList<LinkLengths> links = _graph.Ruled.Shortest.Links;
        NodePair[] pairs = [.. links.Select(link => _table.PairOf(link.Forward.Cause, link.Forward.Effect))];
        InferenceResult?[] results = scheduler.Map(links.Count, i => Judge(pairs[i], links[i]));
        foreach (int i in Enumerable.Range(0, links.Count).Where(i => results[i] is not null))
        {
            _direct[pairs[i]] = results[i]!;
        }
    }

    private InferenceResult? Judge(NodePair nodes, LinkLengths link)
    {
        if (_table.Pairs.Of(nodes.X, nodes.Y) is not { } pair)
        {
            return null;
        }

        bool isFree = Relations.Models.All(model => _verdicts.Allows(nodes, model));
        bool isOnItsOwn =
            _ancestry.LinkCount(nodes.X) + _ancestry.LinkCount(nodes.Y) == 2 && isFree && !Options.Conditions;
        return IsClassic || isOnItsOwn
            ? _verdicts.Alone(nodes, pair)
            : _verdicts.ByMargins(nodes, pair, _graph.Ruled, link);
    }

    private void JudgeWeakLinks(Scheduler scheduler)
    {
        foreach ((Edge edge, JointCode code) in WeakLinks.Find(_table, _graph, scheduler))
        {
            NodePair nodes = _table.PairOf(edge.Cause, edge.Effect);
            if (_table.Pairs.Of(nodes.X, nodes.Y) is { } pair)
            {
                Relation arrow = nodes.X == edge.Cause ? Relation.XCausesY : Relation.YCausesX;
                bool isOnItsOwn =
                    _ancestry.LinkCount(nodes.X) + _ancestry.LinkCount(nodes.Y) == 0 && !Options.Conditions;
                _direct[nodes] =
                    IsClassic || isOnItsOwn
                        ? _verdicts.Alone(nodes, pair)
                        : _verdicts.ByDependence(nodes, pair, arrow, code).Undecide();
                _ancestry.Add(edge);
            }
        }
    }

    /// <summary>
    /// A dependence that no path of the graph accounts for is a link of its own: one too weak to show in the sample, or
    /// of a shape that the table's code lacks. The strongest come first, since they may explain the others.
    /// </summary>
    private void JudgeUnexplained(NodePair[] usable)
    {
        IEnumerable<NodePair> strongestFirst = usable
            .Where(IsDependent)
            .OrderByDescending(nodes => Math.Round(_graph.Dependence.Of(nodes)!.Saving, 6))
            .ThenBy(nodes => (Math.Min(nodes.X, nodes.Y), Math.Max(nodes.X, nodes.Y)));
        foreach (NodePair nodes in strongestFirst.Where(nodes => !_ancestry.AreConnected(nodes.X, nodes.Y)))
        {
            Pair pair = _table.Pairs.Of(nodes.X, nodes.Y)!;
            InferenceResult result = Options.Conditions
                ? _verdicts.ByDependence(nodes, pair, Relation.Confounded).Undecide()
                : _verdicts.Alone(nodes, pair);
            _direct[nodes] = result;
            var edge = new Edge(Math.Min(nodes.X, nodes.Y), Math.Max(nodes.X, nodes.Y));
            if (result.BestModel != Relation.Independent)
            {
                _ancestry.Add(Drives(edge.Reversed) ? edge.Reversed : edge);
            }
        }
    }

    private bool IsDependent(NodePair nodes) => _graph.Dependence.Of(nodes)!.Saving > 0;

    private bool Drives(Edge edge) =>
        _direct.GetValueOrDefault(_table.PairOf(edge.Cause, edge.Effect))?.Cause == _table.Name(edge.Cause);

    /// <summary>Null for an independent pair that was not asked for.</summary>
    private InferenceResult? Finish(NodePair nodes)
    {
        bool isLinked = _direct.TryGetValue(nodes, out InferenceResult? result);
        bool isDependent = IsDependent(nodes);
        if (!isLinked && !isDependent && !IsClassic && !_table.Options.All)
        {
            return null;
        }

        Pair pair = _table.Pairs.Of(nodes.X, nodes.Y)!;
        result ??= Unlinked(nodes, pair);
        if (result.BestModel == Relation.Independent && !_table.Options.All)
        {
            return null;
        }

        bool hasChart = result.BestModel != Relation.Independent || result.Sketch is not null;
        Sketch? sketch = hasChart ? result.Sketch ?? _table.Pairs.Sketch(pair, nodes.X, nodes.Y, result) : null;
        result = result with
        {
            IsRelated = isDependent,
            Sketch = sketch?.WithTraces(_times, _table.Recorded[nodes.X], _table.Recorded[nodes.Y]),
        };
        return result.WithSummary();
    }

    private InferenceResult Unlinked(NodePair nodes, Pair pair)
    {
        List<int>? forward = _ancestry.Path(nodes.X, nodes.Y, Drives);
        List<int>? backward = _ancestry.Path(nodes.Y, nodes.X, Drives);
        Relation explanation = (forward, backward) switch
        {
            (not null, null) => Relation.XCausesY,
            (null, not null) => Relation.YCausesX,
            _ => Relation.Confounded,
        };
        InferenceResult result = IsClassic
            ? _verdicts.Alone(nodes, pair)
            : _verdicts.ByDependence(nodes, pair, explanation);
        if (result.BestModel == Relation.Independent || !_ancestry.AreConnected(nodes.X, nodes.Y))
        {
            return result;
        }

        List<int> route = forward ?? backward?.AsEnumerable().Reverse().ToList() ?? _ancestry.Trek(nodes.X, nodes.Y);
        result = result with { Via = Names(_ancestry.Separator(nodes.X, nodes.Y)), Route = Steps(route) };
        return explanation.IsArrow() && result.BestModel == explanation && !IsAgainstTiers(nodes, explanation)
            ? AlongRoute(nodes, result)
            : result.Undecide();
    }

    /// <summary>A forbidden link only has to be indirect, but nothing at all may lead to an earlier tier.</summary>
    private bool IsAgainstTiers(NodePair nodes, Relation arrow)
    {
        (int cause, int effect) = arrow == Relation.XCausesY ? (nodes.X, nodes.Y) : (nodes.Y, nodes.X);
        return _graph.Constraints.Forbidder(_table.Name(cause), _table.Name(effect)) == Constraints.TierOption;
    }

    /// <summary>An arrow through other columns is as sure as its least sure step, and takes as long as all of them.</summary>
    private InferenceResult AlongRoute(NodePair nodes, InferenceResult result)
    {
        (int cause, int effect) = result.BestModel == Relation.XCausesY ? (nodes.X, nodes.Y) : (nodes.Y, nodes.X);
        IEnumerable<int> mediators = _ancestry
            .Separator(nodes.X, nodes.Y)
            .Where(via => _ancestry.Leads(cause, via) && _ancestry.Leads(via, effect));
        return result with
        {
            Verdict = result.BestModel,
            Confidence = result.Route.Min(step => step.Confidence),
            Plausible = IsClassic ? result.Plausible : new ValueList<Relation>([result.BestModel]),
            Lag = Options.Time is null ? null : result.Route.Sum(step => step.Lag),
            Mediators = Names(mediators),
        };
    }

    private ValueList<string> Names(IEnumerable<int> nodes) =>
        new(nodes.Select(_table.Name).Order(StringComparer.Ordinal));

    private ValueList<RouteStep> Steps(List<int> route)
    {
        RouteStep Step(int a, int b)
        {
            InferenceResult? link = _direct.GetValueOrDefault(_table.PairOf(a, b));
            link = link is null || link.X == _table.Name(a) ? link : link.Mirror();
            return new RouteStep(
                _table.Name(a),
                _table.Name(b),
                link?.Verdict ?? Relation.Undecided,
                link?.Confidence,
                link?.Lag
            );
        }

        return new ValueList<RouteStep>(route.Zip(route.Skip(1), Step));
    }
}
