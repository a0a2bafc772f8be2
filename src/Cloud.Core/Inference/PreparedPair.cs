using Cloud.Core.Codes;
using Cloud.Core.Columns;
using Cloud.Core.Inference.Sketching;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Conditioning;
using Cloud.Core.Models.Series;

namespace Cloud.Core.Inference;

/// <summary>A pair with the effects of other columns and of its own past taken out, ready to be coded.</summary>
/// <param name="X">What is left of X.</param>
/// <param name="Y">What is left of Y.</param>
/// <param name="Code">The code for their number of rows.</param>
/// <param name="DroppedRowCount">The rows of the input that they do not use.</param>
internal sealed record PreparedPair(Adjusted X, Adjusted Y, CountCode Code, int DroppedRowCount)
{
    /// <summary>What the model with a lag in each direction pays to be named.</summary>
    private const double FeedbackBits = 4;
    private const int MostStrata = 50;
    private JointCode? _joint;

    public IReadOnlyList<Variable> Given { get; init; } = [];

    /// <summary>For time series: X's past on Y, and Y's past on X.</summary>
    public (LaggedEffect ToY, LaggedEffect ToX)? Lagged { get; init; }

    public Pair Pair => new(X.Original, Y.Original, DroppedRowCount);

    public JointCode Joint => _joint ??= JointCode.Of(X.Profile(Code), Y.Profile(Code), Code);

    /// <summary>The bits that dependence saves, without fitting any arrow. It is far quicker than <see cref="Weigh"/>.</summary>
    public double Dependence =>
        Lagged is var (toY, toX) && Math.Max(toY.Saving, toX.Saving) > 0
            ? Math.Max(0, toY.Saving) + Math.Max(0, toX.Saving) + Math.Max(0, Joint.Saving)
            : Joint.Saving;

    public Evidence Weigh(Scheduler scheduler)
    {
        Evidence present = Evidence.Of(
            new Pair(X.Variable, Y.Variable, 0),
            scheduler,
            Given.Count > 0 || Lagged is not null ? ", adjusted" : ""
        ) with
        {
            HidesDirection = X.IsRanked || Y.IsRanked,
        };
        if (Lagged is var (toY, toX))
        {
            return Math.Max(toY.Saving, toX.Saving) > 0
                ? WithPast(present, toY, toX) with
                {
                    Sketch = LaggedSketch(toY, toX),
                }
                : present with
                {
                    Lags = (0, 0),
                };
        }

        return
            present.HidesDirection
            && Given.All(variable => variable.IsDiscrete)
            && ByStratum(present, scheduler) is { BestSaving: > 0 } stratified
            ? stratified with
            {
                Sketch = present.Sketch,
            }
            : present;
    }

    /// <summary>
    /// Dependence splits into one past's effect, the other's, and what happens within a step (Geweke, 1982).
    /// An arrow may have its own lags and the last part; only the joint model may have both pasts.
    /// </summary>
    private static Evidence WithPast(Evidence present, LaggedEffect toY, LaggedEffect toX)
    {
        Cost margins = present.Lengths[Relation.Independent].Cost;
        Cost Within(Relation model) => present.Lengths[model].Cost - margins;
        Cost within = Relations.Models.Select(Within).MinBy(cost => cost.Bits);
        Cost apart = margins - new Cost(Cost.Min(default, toY.Change).Data + Cost.Min(default, toX.Change).Data, 0);
        Codelength Arrow(Relation model, LaggedEffect past) =>
            past.Saving > 0
                ? AdaptiveCoder.Row(model, Wording.Line($"Lag {past.Lag}"), apart + past.Change + within)
                : AdaptiveCoder.Row(model, "Same step", apart + Within(model));
        Codelength[] lengths =
        [
            AdaptiveCoder.Row(Relation.Independent, "Own pasts", apart),
            Arrow(Relation.XCausesY, toY),
            Arrow(Relation.YCausesX, toX),
            AdaptiveCoder.Row(
                Relation.Confounded,
                "Both pasts",
                apart
                    + Cost.Min(
                        Within(Relation.Confounded),
                        toY.Change + toX.Change + within + new Cost(0, 0, FeedbackBits)
                    )
            ),
        ];
        bool feedback = Math.Min(toY.Saving, toX.Saving) > FeedbackBits;
        return new Evidence(lengths, present.Rows)
        {
            Lags = (toY.Saving > 0 ? toY.Lag : 0, toX.Saving > 0 ? toX.Lag : 0),
            IsFeedback = feedback,
            HidesDirection = feedback,
            Settled =
                feedback ? null
                : toY.Saving > toX.Saving ? Relation.XCausesY
                : Relation.YCausesX,
        };
    }

    /// <summary>The leading series at its lag against the other, as recorded.</summary>
    private Sketch LaggedSketch(LaggedEffect toY, LaggedEffect toX)
    {
        static string Note(LaggedEffect past) => past.Lag == 0 ? "" : $", {Wording.Count(past.Lag, "step")} earlier";
        return toY.Saving >= toX.Saving
            ? Sketcher.Of(new Pair(toY.Cause.Earlier(toY.Lag), Y.Original, 0), xNote: Note(toY))
            : Sketcher.Of(new Pair(X.Original, toX.Cause.Earlier(toX.Lag), 0), yNote: Note(toX));
    }

    /// <summary>Each combination of the given levels coded apart. That costs parameters, but keeps the shapes that show a direction.</summary>
    private Evidence? ByStratum(Evidence pooled, Scheduler scheduler)
    {
        double[] strata = Adjusted.Strata(Given);
        Pair[] parts =
        [
            .. Enumerable
                .Range(0, strata.Length)
                .GroupBy(row => strata[row])
                .Where(rows => rows.Count() >= CompleteRows.Least)
                .OrderBy(rows => rows.Key)
                .Take(MostStrata + 1)
                .Select(rows => new Pair(X.Original.Take([.. rows]), Y.Original.Take([.. rows]), 0))
                .Where(part => part.X.LevelCount > 1 && part.Y.LevelCount > 1),
        ];
        if (parts.Length is 0 or > MostStrata)
        {
            return null;
        }

        Evidence[] each = scheduler.Map(parts.Length, i => Evidence.Of(parts[i], scheduler.Serial));
        Codelength Sum(Relation model) =>
            AdaptiveCoder.Row(
                model,
                Wording.Line($"{parts.Length} strata"),
                each.Aggregate(default(Cost), (sum, part) => sum + part.Lengths[model].Cost)
            );
        return new Evidence(Relations.Models.Select(Sum), pooled.Rows);
    }
}
