using Cloud.Core.Models.Conditional;
using Cloud.Core.Models.Graphs;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Pairs;

/// <summary>
/// A pair under -Given or -Time: a table of two columns, each of which also has the given columns and its own past as
/// parents.
/// </summary>
internal sealed class ConditionedPair
{
    private readonly ArrangedTable _arranged;
    private readonly InferenceOptions _options;
    private readonly int _x;
    private readonly int _y;
    private readonly (Column X, Column Y) _recorded;

    /// <exception cref="CloudException">
    /// Too few rows have all the values, or a column does not vary in them.
    /// </exception>
    public ConditionedPair(Column x, Column y, InferenceOptions options, Scheduler scheduler)
    {
        _options = options;
        _recorded = (x, y);
        _arranged = new ArrangedTable([x, y], [options.XType, options.YType], options, RowBudget.Pair, scheduler);
        _x = _arranged.NodeOf(0);
        _y = _arranged.NodeOf(1);
        Variable Checked(int node, ColumnType type, string option) =>
            Variable.Of(_arranged.Whole[node].Take(Rows), type, option, scheduler.Cancellation);

        int dropped = _arranged.InputRowCount - Rows.Length;
        Pair = new Pair(Checked(_x, options.XType, "XType"), Checked(_y, options.YType, "YType"), dropped);
    }

    public Pair Pair { get; }

    /// <summary>Throws the error that says why two columns cannot be coded, if they cannot.</summary>
    public static void Require(Column x, Column y, InferenceOptions options, Scheduler scheduler) =>
        _ = new ConditionedPair(x, y, options, scheduler);

    /// <summary>The rows that have every value, in canonical order.</summary>
    public int[] Rows => _arranged.Rows;

    public IReadOnlyList<string> Warnings => _arranged.Warnings;

    public Evidence Weigh(Scheduler scheduler) =>
        Link(_arranged.Table, scheduler).EvidenceFor(_x) with
        {
            Determinism = ExactFunction.Find(Pair.X, Pair.Y),
        };

    public InferenceResult Infer(Scheduler scheduler)
    {
        LinkHypotheses link = Link(_arranged.Table, scheduler);
        InferenceResult result = Decide(Pair, link).WithIndependenceChecked(Pair, _arranged, (_x, _y));
        result = _options.Time is null
            ? result.WithEffect(_recorded.X, _recorded.Y, _arranged.Given, scheduler)
            : result.WithEffect(Pair, _arranged, (_x, _y), _ => ParentSet.None);
        result = new ResidualVariation(_arranged).Check(result, (_x, _y));
        string[] outlier = InfluentialOutlier.Warnings(Pair, result, places => InferOn(places, scheduler.Quiet));
        string[] lagLimit = LagLimit.Warnings(result, _arranged, (_x, _y));
        return result.WithWarnings([.. Warnings, .. outlier, .. lagLimit]) with
        {
            Chart = Chart(link, result),
            Notes = Pair.Notes(_options),
        };
    }

    /// <summary>The winner on a resample, with everything fitted again.</summary>
    public Relation BestModel(int[] rows, Scheduler scheduler)
    {
        Evidence evidence = Link(_arranged.Cut(rows), scheduler).EvidenceFor(_x);
        return InferenceResult.Rank(evidence.LengthsOf(_options.Models))[0].Model!.Value;
    }

    private InferenceResult Decide(Pair pair, LinkHypotheses link)
    {
        Evidence evidence = link.EvidenceFor(_x) with { Determinism = ExactFunction.Find(pair.X, pair.Y) };
        return AdaptiveInference.Infer(pair, evidence, _options);
    }

    /// <summary>The verdict on some places among <see cref="Rows"/>.</summary>
    private InferenceResult InferOn(int[] places, Scheduler scheduler)
    {
        CodedTable table = _arranged.Cut(Array.ConvertAll(places, place => Rows[place]));
        return Decide(Pair.Take(places), Link(table, scheduler));
    }

    private LinkHypotheses Link(CodedTable table, Scheduler scheduler) => LoneLink.Of(table, _x, _y, scheduler);

    private ChartData Chart(LinkHypotheses link, InferenceResult result)
    {
        if (_arranged.Grid is { } grid)
        {
            ChartData lagged = new TablePairs(_arranged).Chart(Pair, _x, _y, result);
            return lagged.WithTraces(new TraceBuilder(grid), _recorded.X, _recorded.Y);
        }

        return link.Noises().Chart() ?? ChartDataBuilder.Of(Pair);
    }
}
