using Cloud.Core.Codes;
using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Conditioning;
using Cloud.Core.Models.Graphs;

namespace Cloud.Core.Inference;

/// <summary>Reads the four hypotheses about a pair from the lengths of the whole table under each way to link it.</summary>
internal sealed class LinkEvidence(CodedTable table, OrderSearch search, LinkLengths link)
{
    /// <summary>Arrows both ways are reported as feedback when each saves this much.</summary>
    private const double FeedbackBits = 4;

    private int Cause => link.Forward.Cause;

    private int Effect => link.Forward.Effect;

    /// <summary>The evidence, with one of the two columns as X.</summary>
    public Evidence For(int x)
    {
        Relation forward = x == Cause ? Relation.XCausesY : Relation.YCausesX;
        Rival apart = link[Linkage.None]!;
        List<Codelength> lengths = [AdaptiveCoder.Row(Relation.Independent, "No link", apart.Cost), Confounded(apart)];
        if (link[Linkage.Forward] is { } toEffect)
        {
            lengths.Add(AdaptiveCoder.Row(forward, Name(toEffect.Effect, Effect, Cause), toEffect.Cost));
        }

        if (link[Linkage.Backward] is { } toCause)
        {
            lengths.Add(AdaptiveCoder.Row(forward.Mirror(), Name(toCause.Cause, Cause, Effect), toCause.Cost));
        }

        bool isFeedback = IsFeedback();
        (int toEffectLag, int toCauseLag) = Lags(isFeedback);
        return new Evidence(lengths, Math.Min(table.Code(Cause).Rows.Count, table.Code(Effect).Rows.Count))
        {
            Setting = table.Clock is null ? Setting.Table : Setting.Series,
            DiscreteCount = (table.IsDiscrete(Cause) ? 1 : 0) + (table.IsDiscrete(Effect) ? 1 : 0),
            IsOpen = link.IsOpen,
            MissingShare = MissingShare(apart),
            IsFeedback = isFeedback,
            Lags = table.Clock is null ? null : Oriented(x, toEffectLag, toCauseLag),
        };
    }

    /// <summary>What their other parents leave of the two columns, in the rows that have both.</summary>
    public (Variable Cause, Variable Effect) Noises()
    {
        Rival apart = link[Linkage.None]!;
        Column cause = table.Code(Cause).Fit(apart.Cause.Parents).Noise();
        Column effect = table.Code(Effect).Fit(apart.Effect.Parents).Noise();
        int[] rows = Array.FindAll(table.Rows.Rows, row => !double.IsNaN(cause.Values[row] + effect.Values[row]));
        return (AsVariable(cause.Take(rows), Cause, apart.Cause), AsVariable(effect.Take(rows), Effect, apart.Effect));
    }

    private (int ToY, int ToX) Oriented(int x, int toEffect, int toCause) =>
        x == Cause ? (toEffect, toCause) : (toCause, toEffect);

    private Variable AsVariable(Column noise, int column, Family family) =>
        Variable.Unchecked(noise, family.Parents.Count == 0 ? table.Types[column] : ColumnType.Continuous);

    /// <summary>The two noises under a code that assumes no direction, or arrows both ways.</summary>
    private Codelength Confounded(Rival apart)
    {
        JointCode joint = Joint(apart);
        Cost cost = apart.Cost + joint.Change + new Cost(0, 0, search[Effect].LinkPrice(Cause));
        return link[Linkage.Both] is { } both && both.Cost.Bits < cost.Bits
            ? AdaptiveCoder.Row(Relation.Confounded, "Both pasts", both.Cost)
            : AdaptiveCoder.Row(Relation.Confounded, joint.Family, cost);
    }

    private JointCode Joint(Rival apart)
    {
        // What parents leave of two categories is mostly random ranks, in which a joint code would find next to nothing.
        bool hasParents = apart.Cause.Parents.Count + apart.Effect.Parents.Count > 0;
        if (hasParents && table.IsDiscrete(Cause) && table.IsDiscrete(Effect))
        {
            return new JointCode("Not fitted", default);
        }

        (Variable cause, Variable effect) = Noises();
        bool bothVary = cause.LevelCount > 1 && effect.LevelCount > 1;
        return bothVary ? JointCode.Of(cause, effect, new CountCode(cause.RowCount)) : new JointCode("None", default);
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

    private bool IsFeedback()
    {
        double Bits(Linkage linkage) => link[linkage]?.Cost.Bits ?? double.PositiveInfinity;
        return Bits(Linkage.Both) + FeedbackBits < Math.Min(Bits(Linkage.Forward), Bits(Linkage.Backward));
    }

    private (int ToEffect, int ToCause) Lags(bool isFeedback)
    {
        Rival? forward = link[isFeedback ? Linkage.Both : Linkage.Forward];
        Rival? backward = link[isFeedback ? Linkage.Both : Linkage.Backward];
        return (
            forward is null ? 0 : Lag(forward.Effect, Effect, Cause),
            backward is null ? 0 : Lag(backward.Cause, Cause, Effect)
        );
    }

    /// <summary>The lag of a parent that its child would miss most.</summary>
    private int Lag(Family family, int child, int parent)
    {
        Input[] inputs = Array.FindAll(family.Parents.Inputs, input => input.Column == parent);
        return inputs.Length == 1
            ? inputs[0].Lag
            : inputs.MaxBy(input => search[child].Of(family.Parents.Without(input)).Bits).Lag;
    }

    private string Name(Family family, int child, int parent)
    {
        if (table.Clock is null)
        {
            return family.Name;
        }

        int lag = Lag(family, child, parent);
        return lag == 0 ? "Same step" : Wording.Line($"Lag {lag}");
    }
}
