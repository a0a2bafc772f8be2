using System.Collections.Concurrent;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Conditional;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>
/// Whether two columns of a screen are related at all, directly or not. It fits no arrow to a pair that shows nothing,
/// which is what keeps the many pairs of a wide table cheap.
/// </summary>
internal sealed class PairDependence
{
    /// <summary>
    /// In bits. A parent whose score test gains less is not worth a fit. Chosen on the generated and the public tables.
    /// </summary>
    private const double LeastScoreGain = 5;

    /// <summary>
    /// Columns that share this much of their variance are near copies: a correlation of 0.95. Chosen on the generated
    /// and the public tables.
    /// </summary>
    private const double NearCopyShare = 0.9;

    private readonly ScreenedTable _table;
    private readonly Lazy<RankProfile>[] _profiles;
    private readonly Lazy<Alone>[] _alone;
    private readonly ConcurrentDictionary<int, MultinomialCode> _codes = new();
    private readonly ConcurrentDictionary<NodePair, JointCode?> _known = new();

    public PairDependence(ScreenedTable table)
    {
        _table = table;
        IEnumerable<int> nodes = Enumerable.Range(0, table.Count);
        _profiles = [.. nodes.Select(node => new Lazy<RankProfile>(() => Profile(table.Pairs.Complete(node)!)))];
        _alone = [.. nodes.Select(node => new Lazy<Alone>(() => CodeAlone(node)))];
    }

    private CodedTable Coded => _table.Coded;

    /// <summary>
    /// The best code for the dependence, with the cost of the search; null for a pair that cannot be coded.
    /// </summary>
    public JointCode? Of(NodePair nodes) => _known.GetOrAdd(nodes, Measure);

    public bool Pays(NodePair nodes) => Of(nodes)?.Saving > 0;

    /// <summary>The two columns apart. Each is coded once, and a pair takes its share by rows.</summary>
    public Cost Apart(NodePair nodes, int rows)
    {
        Cost Share(int node)
        {
            Cost cost = _alone[node].Value.Cost;
            return cost with { Data = cost.Data * rows / Math.Max(1, Coded.Code(node).Rows.Count) };
        }

        return Share(nodes.X) + Share(nodes.Y);
    }

    private JointCode? Measure(NodePair nodes)
    {
        if (_table.Pairs.Of(nodes.X, nodes.Y) is not { } pair)
        {
            return null;
        }

        // In canonical order, so that the names cannot change the last digit.
        (int first, int second) = (Math.Min(nodes.X, nodes.Y), Math.Max(nodes.X, nodes.Y));
        JointCode code = _table.Options.Inference.Conditions
            ? ByBestParent(first, second)
            : ByRanks(first, second, pair, first == nodes.X);
        return code with { Change = code.Change + new Cost(0, 0, _table.SearchBits) };
    }

    private JointCode ByRanks(int first, int second, Pair pair, bool isXFirst)
    {
        bool areComplete = _table.Pairs.Complete(first) is not null && _table.Pairs.Complete(second) is not null;
        return JointCode.Of(
            areComplete ? _profiles[first].Value : Profile(isXFirst ? pair.X : pair.Y),
            areComplete ? _profiles[second].Value : Profile(isXFirst ? pair.Y : pair.X),
            CodeFor(pair.RowCount)
        );
    }

    private JointCode ByBestParent(int first, int second)
    {
        Cost change = Cost.Min(Change(first, second), Change(second, first));
        return new JointCode("One parent", change + new Cost(0, 0, Math.Log2(Coded.MaxLag + 1) + 1));
    }

    /// <summary>What the most promising lag of a parent changes in the length of a child.</summary>
    private Cost Change(int parent, int child)
    {
        Alone alone = _alone[child].Value;
        Cost ChangeBy(LaggedColumn input) =>
            Coded.Code(child).Fit(Coded.FixedParents(child).With(input)).Cost - alone.Cost;

        LaggedColumn best = Lags(parent).MaxBy(lag => alone.ScoreGains[lag]);
        Cost change =
            alone.ScoreGains[best] > LeastScoreGain
                ? ChangeBy(best)
                : new Cost(0, Cost.Parameters(1, Coded.Rows.Count));

        // A near copy's last step repeats the child's own, which inflates its score gain beyond that of the same step.
        bool isNearCopy = Coded.SharedVariance(parent, child) > NearCopyShare;
        return isNearCopy && best.Lag > 0 ? Cost.Min(change, ChangeBy(new LaggedColumn(parent))) : change;
    }

    private IEnumerable<LaggedColumn> Lags(int column) =>
        Enumerable.Range(0, Coded.MaxLag + 1).Select(lag => new LaggedColumn(column, lag));

    private Alone CodeAlone(int node)
    {
        ColumnFit fit = Coded.Code(node).Fit(Coded.FixedParents(node));
        IEnumerable<int> partners =
            _table.Target is { } target && target != node ? [target] : Enumerable.Range(0, _table.Count);
        LaggedColumn[] inputs = _table.Options.Inference.Conditions ? [.. partners.SelectMany(Lags)] : [];
        return new Alone(fit.Cost, inputs.Length == 0 ? [] : inputs.Zip(fit.ScoreGains(inputs)).ToDictionary());
    }

    private MultinomialCode CodeFor(int rows) => _codes.GetOrAdd(rows, count => new MultinomialCode(count));

    private RankProfile Profile(Variable variable) => new(variable, CodeFor(variable.RowCount));

    /// <summary>A column with only the parents that it always has, and what each other would add.</summary>
    private sealed record Alone(Cost Cost, Dictionary<LaggedColumn, double> ScoreGains);
}
