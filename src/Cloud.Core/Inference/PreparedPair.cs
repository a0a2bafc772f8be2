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
    private const int MostStrata = 50;
    private JointCode? _joint;

    public IReadOnlyList<Variable> Given { get; init; } = [];

    /// <summary>For time series: X's past on Y, and Y's past on X.</summary>
    public (LaggedEffect ToY, LaggedEffect ToX)? Lagged { get; init; }

    public Pair Pair => new(X.Original, Y.Original, DroppedRowCount);

    public JointCode Joint => _joint ??= JointCode.Of(X.Profile(Code), Y.Profile(Code), Code);

    /// <summary>
    /// The bits that dependence saves, without fitting any arrow. It is far quicker than <see cref="Weigh"/>.
    /// </summary>
    public double Dependence
    {
        get
        {
            if (Lagged is var (toY, toX) && EitherHelps(toY, toX))
            {
                return Math.Max(0, toY.Saving) + Math.Max(0, toX.Saving) + Math.Max(0, Joint.Saving);
            }

            return Joint.Saving;
        }
    }

    public Evidence Weigh(Scheduler scheduler)
    {
        var adjusted = new Pair(X.Variable, Y.Variable, 0);
        string note = Given.Count > 0 || Lagged is not null ? ", adjusted" : "";
        Evidence present = Evidence.Of(adjusted, scheduler, note) with { HidesDirection = X.IsRanked || Y.IsRanked };
        if (Lagged is var (toY, toX))
        {
            return WithPast(present, toY, toX);
        }

        bool strataMayHelp = present.HidesDirection && Given.All(variable => variable.IsDiscrete);
        if (strataMayHelp && ByStratum(present, scheduler) is { BestSaving: > 0 } stratified)
        {
            return stratified with { Sketch = present.Sketch };
        }

        return present;
    }

    private static bool EitherHelps(LaggedEffect toY, LaggedEffect toX) => Math.Max(toY.Saving, toX.Saving) > 0;

    private Evidence WithPast(Evidence present, LaggedEffect toY, LaggedEffect toX)
    {
        if (!EitherHelps(toY, toX))
        {
            return present with { Lags = (0, 0) };
        }

        return LaggedEvidence.Of(present, toY, toX) with
        {
            Sketch = LaggedSketch(toY, toX),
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

    /// <summary>
    /// Each combination of the given levels coded apart. That costs parameters, but keeps the shapes that show a
    /// direction.
    /// </summary>
    private Evidence? ByStratum(Evidence pooled, Scheduler scheduler)
    {
        Pair[] parts = UsableStrata();
        if (parts.Length is 0 or > MostStrata)
        {
            return null;
        }

        Evidence[] each = scheduler.Map(parts.Length, i => Evidence.Of(parts[i], scheduler.Serial));
        string family = Wording.Line($"{parts.Length} strata");
        Cost Total(Relation model) => each.Aggregate(default(Cost), (sum, part) => sum + part.Lengths[model].Cost);
        IEnumerable<Codelength> lengths = Relations.Models.Select(model =>
            AdaptiveCoder.Row(model, family, Total(model))
        );
        return new Evidence(lengths, pooled.Rows);
    }

    /// <summary>
    /// The strata with enough rows in which both columns vary. It stops at one more than can be used.
    /// </summary>
    private Pair[] UsableStrata()
    {
        double[] strata = Adjusted.Strata(Given);
        return
        [
            .. Enumerable
                .Range(0, strata.Length)
                .GroupBy(row => strata[row])
                .Where(rows => rows.Count() >= CompleteRows.Least)
                .OrderBy(rows => rows.Key)
                .Take(MostStrata + 1)
                .Select(rows => new Pair(X.Original.Take([.. rows]), Y.Original.Take([.. rows]), 0))
                .Where(part => part.BothVary),
        ];
    }
}
