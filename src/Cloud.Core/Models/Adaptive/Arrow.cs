using Cloud.Core.Codes;
using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive.Families;

namespace Cloud.Core.Models.Adaptive;

/// <summary>The best code for an effect given its cause.</summary>
/// <param name="Family">The family or families that gave it.</param>
/// <param name="Change">Its length less that of the effect on its own.</param>
/// <param name="Rows">The rows of the sample that <paramref name="Curve"/> is over, in ascending order of the cause.</param>
/// <param name="Curve">The function fitted to the measured values, if there are any.</param>
internal sealed record Arrow(string Family, Cost Change, int[]? Rows = null, Curve? Curve = null)
{
    /// <summary>The bits of dependence still to be found between the cause and the noise, which the model says are independent.</summary>
    public double Leftover { get; private init; }

    /// <summary>Where no family applies, the arrow is Independent at a higher price.</summary>
    public static Arrow Unfitted(int rows) => new("None", FamilyList.Choice + new Cost(0, 0, Cost.Parameters(2, rows)));

    public static Arrow Of(Margin cause, Margin effect, CountCode code, CancellationToken cancellation)
    {
        List<Arrow> parts = [];
        if (effect.Labels is { } labels)
        {
            var predictor = new Predictor(cause, cause.Ascending);
            var fit = Fit.Best(
                FamilyList.ForLabels.SelectMany(family => family(predictor, labels, code, cancellation))
            );
            parts.Add(
                new Arrow(effect.Values is null ? fit.Family : "Point mass " + fit.Family, fit.Cost - labels.Cost)
            );
        }

        if (effect.Values is { } values)
        {
            var predictor = new Predictor(
                cause,
                Array.FindAll(cause.Ascending, row => !double.IsNaN(values.Values[row]))
            );
            var fit = Fit.Best(
                FamilyList.ForValues.SelectMany(family =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    return family(predictor, values);
                })
            );
            parts.Add(
                new Arrow(fit.Family, fit.Cost - values.Cost, predictor.Rows, fit.Curve)
                {
                    Leftover = fit.Curve is null ? 0 : LeftoverOf(cause, predictor, fit.Curve),
                }
            );
        }

        // A column with point masses may depend on the cause through which mass it is on, through its other values, or both.
        Arrow best =
            parts.Count == 2 && parts.All(part => part.Change.Bits < 0)
                ? parts[1] with
                {
                    Family = $"{parts[1].Family}; {parts[0].Family}",
                    Change = parts[0].Change + parts[1].Change,
                }
                : parts.MinBy(part => part.Change.Bits)!;
        return double.IsFinite(best.Change.Bits)
            ? best with
            {
                Change = best.Change + FamilyList.Choice + new Cost(0, 0, parts.Count - 1),
            }
            : Unfitted(code.Rows);
    }

    private static double LeftoverOf(Margin cause, Predictor predictor, Curve curve)
    {
        var noise = Variable.Unchecked(new Column("", curve.Noise), ColumnType.Continuous);
        return Math.Max(
            0,
            JointCode.Of(cause.Variable.Take(predictor.Rows), noise, new CountCode(noise.RowCount)).Saving
        );
    }
}
