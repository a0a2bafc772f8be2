using Cloud.Core.Codes;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Series;

namespace Cloud.Core.Inference;

/// <summary>
/// Dependence splits into one past's effect, the other's, and what happens within a step (Geweke, 1982).
/// An arrow may have its own lags and the last part; only the joint model may have both pasts.
/// </summary>
internal static class LaggedEvidence
{
    /// <summary>What the model with a lag in each direction pays to be named.</summary>
    private const double FeedbackBits = 4;

    /// <param name="present">The evidence from within a step.</param>
    /// <param name="toY">X's past on Y.</param>
    /// <param name="toX">Y's past on X.</param>
    public static Evidence Of(Evidence present, LaggedEffect toY, LaggedEffect toX)
    {
        bool feedback = Math.Min(toY.Saving, toX.Saving) > FeedbackBits;
        Relation stronger = toY.Saving > toX.Saving ? Relation.XCausesY : Relation.YCausesX;
        return new Evidence(Lengths(present, toY, toX), present.Rows)
        {
            Lags = (UsefulLag(toY), UsefulLag(toX)),
            IsFeedback = feedback,
            HidesDirection = feedback,
            Settled = feedback ? null : stronger,
        };
    }

    private static Codelength[] Lengths(Evidence present, LaggedEffect toY, LaggedEffect toX)
    {
        Cost margins = present.Lengths[Relation.Independent].Cost;
        Cost SameStep(Relation model) => present.Lengths[model].Cost - margins;
        Cost bestSameStep = Relations.Models.Select(SameStep).MinBy(cost => cost.Bits);
        Cost ownPasts = margins - new Cost(UsefulDataChange(toY) + UsefulDataChange(toX), 0);
        Cost feedback = toY.Change + toX.Change + bestSameStep + new Cost(0, 0, FeedbackBits);
        Cost joint = ownPasts + Cost.Min(SameStep(Relation.Confounded), feedback);

        Codelength Arrow(Relation model, LaggedEffect past) =>
            past.Saving > 0
                ? AdaptiveCoder.Row(model, Wording.Line($"Lag {past.Lag}"), ownPasts + past.Change + bestSameStep)
                : AdaptiveCoder.Row(model, "Same step", ownPasts + SameStep(model));

        return
        [
            AdaptiveCoder.Row(Relation.Independent, "Own pasts", ownPasts),
            Arrow(Relation.XCausesY, toY),
            Arrow(Relation.YCausesX, toX),
            AdaptiveCoder.Row(Relation.Confounded, "Both pasts", joint),
        ];
    }

    /// <summary>The change in the bits of the data, or 0 for a past that does not pay for itself.</summary>
    private static double UsefulDataChange(LaggedEffect past) => Cost.Min(default, past.Change).Data;

    private static int UsefulLag(LaggedEffect past) => past.Saving > 0 ? past.Lag : 0;
}
