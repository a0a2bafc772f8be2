using Cloud.Core.Effects;
using Cloud.Core.Estimates;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Verdicts;

/// <summary>
/// The plain test of a pair with columns held fixed: the slope of each on the other, in the regression of
/// Measure-CloudEffect. Text enters as a flag for each of its commonest values.
/// </summary>
internal static class AdjustedTest
{
    /// <summary>A limit on work: each flag of X is fitted with each flag of Y.</summary>
    public const int MostFlags = 4;

    public static (PlainTest Test, EffectBound? Bound) Of(EffectSample rows)
    {
        Column[] xs = AsNumbers(rows.X);
        Column[] ys = AsNumbers(rows.Y);
        Slope[] forward = Slopes(xs, ys, rows.Given);
        Slope[] backward = Slopes(ys, xs, rows.Given);

        // Bonferroni's correction for the flags. The two directions test the same thing.
        double least = forward.Concat(backward).Select(slope => slope.PValue).DefaultIfEmpty(1).Min();
        var test = new PlainTest("a regression", Math.Min(1, least * xs.Length * ys.Length));
        return (test, forward.MaxBy(slope => slope.Farthest) is { } widest ? Bound(rows, widest) : null);
    }

    private static EffectBound Bound(EffectSample rows, Slope slope)
    {
        string where =
            rows.X.Kind == ValueKind.Text
                ? $"when {rows.X.Name} is {slope.Cause.Name}"
                : $"as {rows.X.Name} goes {Quantities.Range(rows.X, slope.Contrast.From, slope.Contrast.To)}";
        double range = rows.Y.Kind == ValueKind.Text ? 1 : rows.Y.Values.Max() - rows.Y.Values.Min();
        return EffectBound.Worded(rows.Y, Math.Min(range, slope.Farthest), where);
    }

    private static Column[] AsNumbers(Column column)
    {
        if (column.Kind != ValueKind.Text)
        {
            return [column];
        }

        var text = Variable.Unchecked(column, ColumnType.Discrete);
        Column Flag(int level) =>
            new(column.Label(text.Levels[level]), Array.ConvertAll(text.Ranks, rank => rank == level ? 1d : 0));
        return [.. EffectBound.Commonest(text, text.LevelCount == 2 ? 1 : MostFlags).Select(Flag)];
    }

    private static Slope[] Slopes(Column[] causes, Column[] effects, Column[] given) =>
        [
            .. causes
                .SelectMany(cause => effects.Select(effect => Fit(new EffectSample(cause, effect, given))))
                .OfType<Slope>(),
        ];

    /// <summary>Null if the held columns determine the cause.</summary>
    private static Slope? Fit(EffectSample rows)
    {
        if (!EffectRows.AreEnough(rows))
        {
            return null;
        }

        rows = Tally.Of(rows);
        var contrast = Contrast.OfPercentiles(rows);
        if (contrast.From == contrast.To)
        {
            contrast = contrast with { From = rows.X.Values.Min(), To = rows.X.Values.Max() };
        }

        var line = new Adjustment(rows, contrast) { TermLimit = LinkEffect.MostTermsInScreen, MostSegments = 1 };
        MeasuredEffect effect = new EffectEstimator(line, learnt: null, default).Measure(Statistic.Mean);
        Interval interval = effect.Difference.Interval;
        bool isMeasured = effect.Model.IsIdentified && double.IsFinite(interval.Reach) && interval.Reach > 0;
        return isMeasured ? new Slope(rows.X, contrast, effect.Difference.Change, interval) : null;
    }

    private sealed record Slope(Column Cause, Contrast Contrast, double Change, Interval Interval)
    {
        public double Farthest => Math.Max(Math.Abs(Interval.Low), Math.Abs(Interval.High));

        /// <summary>From the side of the interval that faces 0, by the normal approximation.</summary>
        public double PValue
        {
            get
            {
                double reach = Change > 0 ? Change - Interval.Low : Interval.High - Change;
                double standardError = reach / Normal.InvCDF(0, 1, 1 - (Interval.Alpha / 2));
                return Change == 0 ? 1 : 2 * Normal.CDF(0, 1, -Math.Abs(Change) / standardError);
            }
        }
    }
}
