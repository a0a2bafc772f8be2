using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Conditional;
using Cloud.Core.Models.Graphs;
using Cloud.Core.Models.Hidden;

namespace Cloud.Core.Verdicts;

/// <summary>
/// Reads the four hypotheses about a pair from the lengths of the whole table under each way to link it.
/// </summary>
internal sealed class LinkHypotheses(
    CodedTable table,
    OrderSearch search,
    LinkLengths link,
    CancellationToken cancellation
)
{
    private int Cause => link.Forward.Cause;

    private int Effect => link.Forward.Effect;

    /// <summary>The evidence, with one of the two columns as X.</summary>
    public Evidence EvidenceFor(int x)
    {
        Relation forward = x == Cause ? Relation.XCausesY : Relation.YCausesX;
        (Precedence ToEffect, Precedence ToCause) precedence = table.Clock is null
            ? default
            : (Precedence.Of(table, Cause, Effect), Precedence.Of(table, Effect, Cause));
        var twoWay = new TwoWayLink(link, precedence.ToEffect.PastBits, precedence.ToCause.PastBits);
        (Rival? toEffect, Rival? toCause) = (twoWay.Shortest(Linkage.Forward), twoWay.Shortest(Linkage.Backward));
        Rival apart = link[Linkage.None]!;
        Rival best = link.Shortest;

        // What parents leave of two categories is mostly random ranks, in which a joint code would find next to
        // nothing.
        bool hasParents = apart.Cause.Parents.Count + apart.Effect.Parents.Count > 0;
        LinkNoises? noises = hasParents && table.IsDiscrete(Cause) && table.IsDiscrete(Effect) ? null : Noises();
        JointCode joint = noises?.Joint() ?? new JointCode("Not fitted", default);
        bool isMeasured = !table.IsDiscrete(Cause) && !table.IsDiscrete(Effect);
        double arrowSaving = apart.Cost.Bits - best.Cost.Bits;
        HiddenCode? hidden = isMeasured && joint.Saving > 0 ? noises!.Hidden(arrowSaving, cancellation) : null;
        JointCode shared = hidden?.AsJoint is { } rival && rival.Saving > joint.Saving ? rival : joint;

        List<Codelength> lengths =
        [
            AdaptiveCoder.Row(Relation.Independent, "No link", apart.Cost),
            Confounded(apart, shared, twoWay.Mutual),
        ];
        if (toEffect is not null)
        {
            lengths.Add(AdaptiveCoder.Row(forward, Name(toEffect.Effect, Effect, Cause), toEffect.Cost));
        }

        if (toCause is not null)
        {
            lengths.Add(AdaptiveCoder.Row(forward.Mirror(), Name(toCause.Cause, Cause, Effect), toCause.Cost));
        }

        (int toEffectLag, int toCauseLag) = twoWay.IsFeedback
            ? Lags(twoWay.Mutual, twoWay.Mutual)
            : Lags(toEffect, toCause);
        return new Evidence(lengths, Math.Min(table.Code(Cause).Rows.Count, table.Code(Effect).Rows.Count))
        {
            Setting = table.Clock is null ? Setting.Table : Setting.Series,
            DiscreteCount = (table.IsDiscrete(Cause) ? 1 : 0) + (table.IsDiscrete(Effect) ? 1 : 0),
            IsReversible = link.IsReversible,
            JointKind = shared.Kind,
            Shapes = new PairShapes(ShapeOf(x), ShapeOf(x == Cause ? Effect : Cause), table.Rows.Count),
            MissingShare = MissingShare(apart),

            TailWeight = noises?.TailWeight ?? 0,
            ParentBits = Saving(Cause, best.Cause) + Saving(Effect, best.Effect),

            PastSavings = Oriented(x, PastSaving(apart.Effect, Effect, Cause), PastSaving(apart.Cause, Cause, Effect)),
            IsHomoscedastic = IsHomoscedastic(),
            Precedence = Oriented(x, precedence.ToEffect, precedence.ToCause),

            IsFeedback = twoWay.IsFeedback,
            Lags = table.Clock is null ? null : Oriented(x, toEffectLag, toCauseLag),
        };
    }

    /// <summary>What their other parents leave of the two columns.</summary>
    public LinkNoises Noises() => NoisesIn(link[Linkage.None]!);

    private MarginalShape ShapeOf(int column) => MarginalShape.Of(table.Code(column).Variable);

    private LinkNoises NoisesIn(Rival rival) => new(table, (Cause, rival.Cause), (Effect, rival.Effect));

    /// <summary>What all of a column's parents save on it.</summary>
    private double Saving(int column, LocalScore score) => search[column].Of(search[column].Fixed).Bits - score.Bits;

    private bool IsHomoscedastic()
    {
        (Rival? forward, Rival? backward) = (link[Linkage.Forward], link[Linkage.Backward]);
        LocalScore? effect =
            forward is null || backward?.Cost.Bits < forward.Cost.Bits ? backward?.Cause : forward.Effect;
        return effect is { IsHomoscedastic: true };
    }

    private double PastSaving(LocalScore apart, int child, int parent) =>
        table.MaxLag == 0 ? 0 : apart.Bits - search[child].With(apart, parent, leastLag: 1).Bits;

    private (T ToY, T ToX) Oriented<T>(int x, T toEffect, T toCause) =>
        x == Cause ? (toEffect, toCause) : (toCause, toEffect);

    /// <summary>The two noises under a code that assumes no direction, or arrows both ways.</summary>
    private Codelength Confounded(Rival apart, JointCode joint, Rival? feedback)
    {
        Cost cost = apart.Cost + joint.Change + new Cost(0, 0, search[Effect].LinkPrice(Cause));
        return feedback?.Cost.Bits < cost.Bits
            ? AdaptiveCoder.Row(Relation.Confounded, "Both pasts", feedback.Cost)
            : AdaptiveCoder.Row(Relation.Confounded, joint.Family, cost);
    }

    private double MissingShare(Rival apart)
    {
        IEnumerable<int> columns = [Cause, Effect, .. apart.Cause.Parents.Columns, .. apart.Effect.Parents.Columns];
        Column[] gappy =
        [
            .. columns.Where(column => table.Parent(column).MissingCount > 0).Select(column => table.Columns[column]),
        ];
        return gappy.Length == 0
            ? 0
            : table.Rows.Rows.Average(row => Array.Exists(gappy, column => double.IsNaN(column.Values[row])) ? 1.0 : 0);
    }

    private (int ToEffect, int ToCause) Lags(Rival? forward, Rival? backward)
    {
        return (
            forward is null ? 0 : Lag(forward.Effect, Effect, Cause),
            backward is null ? 0 : Lag(backward.Cause, Cause, Effect)
        );
    }

    /// <summary>The lag of a parent that its child would miss most.</summary>
    private int Lag(LocalScore score, int child, int parent)
    {
        double BitsOf(ParentSet parents) => search[child].Of(parents).Bits;

        LaggedColumn[] inputs = Array.FindAll(score.Parents.Inputs, input => input.Column == parent);
        LaggedColumn main = inputs is [var only] ? only : inputs.MaxBy(input => BitsOf(score.Parents.Without(input)));

        // An input comes with its change since the step before, so x[t - k] may have been coded as
        // x[t - k + 1] less its change. The earlier step then does the same work with one term.
        LaggedColumn earlier = main with { Lag = main.Lag + 1 };
        bool mayStandIn = table.HasChange(main) && !score.Parents.Contains(earlier);
        return mayStandIn && BitsOf(score.Parents.Without(main).With(earlier)) < score.Bits ? earlier.Lag : main.Lag;
    }

    private string Name(LocalScore score, int child, int parent)
    {
        if (table.Clock is null)
        {
            return score.Family;
        }

        int lag = Lag(score, child, parent);
        return lag == 0 ? "Same step" : Wording.Line($"Lag {lag}");
    }
}
