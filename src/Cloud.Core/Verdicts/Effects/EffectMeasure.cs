using Cloud.Core.Effects;
using Cloud.Core.Models.Conditional;

namespace Cloud.Core.Verdicts;

/// <summary>Adds to a result which way its effect goes, and how far.</summary>
internal static class EffectMeasure
{
    /// <summary>The steps of its own past that a series is measured beside.</summary>
    private const int OwnSteps = 2;

    /// <summary>A curve through a step overshoots it by up to about a tenth at each end (Gibbs's phenomenon).</summary>
    private const double MostOvershoot = 1.2;

    /// <summary>For two columns on their own.</summary>
    public static InferenceResult WithEffect(this InferenceResult result, Pair pair, Scheduler scheduler)
    {
        if (!HasTrend(result, pair.X.Source, pair.Y.Source))
        {
            return result;
        }

        int budget = result.Verdict.IsArrow()
            ? EffectRows.BudgetOfLoneArrow(result.Strength)
            : EffectRows.Budget(result.Strength);
        (Variable cause, Variable effect) = result.Verdict == Relation.YCausesX ? (pair.Y, pair.X) : (pair.X, pair.Y);
        InferenceResult measured = result;
        double correlation = 0;
        scheduler.Quiet.Run(
            () => measured = Scratch.Lending(() => Measure(result, EffectRows.Of(cause, effect, budget))),
            () => correlation = RankCorrelation.Of(pair.X, pair.Y)
        );
        return measured with { RankCorrelation = correlation };
    }

    /// <summary>
    /// For two columns and some given ones: what Measure-CloudEffect gives for them, but without a
    /// <see cref="CommonSupport"/>.
    /// </summary>
    public static InferenceResult WithEffect(
        this InferenceResult result,
        Column x,
        Column y,
        IReadOnlyList<Column> given,
        Scheduler scheduler
    )
    {
        if (!HasTrend(result, x, y))
        {
            return result;
        }

        (Column cause, Column effect) = result.Verdict == Relation.YCausesX ? (y, x) : (x, y);
        EffectSample rows = SampleBuilder.Of(EffectColumns.Of(cause, effect, new EffectOptions { Given = given }));
        int[] places = RowSampling.Places(rows.RowCount, EffectRows.RowsOfWeakLink);
        return Measure(result, rows.Take(places), learning: scheduler.Quiet);
    }

    /// <summary>For two columns of a table or a series.</summary>
    /// <param name="result">With its verdict, lag and <see cref="InferenceResult.Via"/> settled.</param>
    /// <param name="pair">The two columns.</param>
    /// <param name="table">The table.</param>
    /// <param name="nodes">Their places in it.</param>
    /// <param name="parentsOf">A column's parents in the table's graph.</param>
    public static InferenceResult WithEffect(
        this InferenceResult result,
        Pair pair,
        ArrangedTable table,
        (int X, int Y) nodes,
        Func<int, ParentSet> parentsOf
    )
    {
        if (!HasTrend(result, pair.X.Source, pair.Y.Source))
        {
            return result;
        }

        bool yIsCause = result.BestModel == Relation.YCausesX && result.Feedback is null;
        var cause = new LaggedColumn(yIsCause ? nodes.Y : nodes.X, result.Feedback?.ToY ?? result.Lag ?? 0);
        int effect = yIsCause ? nodes.X : nodes.Y;
        LaggedColumn[] covariates =
        [
            .. Covariates(result, table.Table, cause, effect, parentsOf).Distinct().Except([cause]).Order(),
        ];
        int budget = EffectRows.Budget(result.Strength);

        // Without an arrow to follow, a trend is that of Y on X, whichever column the graph puts first.
        bool isTurned = yIsCause && !result.Verdict.IsArrow();
        return Scratch.Lending(() =>
        {
            EffectSample rows = EffectRows.Of(table, cause, effect, covariates, budget);
            return Measure(result, isTurned ? new EffectSample(rows.Y, rows.X, rows.Given) : rows);
        });
    }

    public static IEnumerable<LaggedColumn> OwnLags(int series) =>
        Enumerable.Range(1, OwnSteps).Select(lag => new LaggedColumn(series, lag));

    private static bool HasTrend(InferenceResult result, Column x, Column y) =>
        result.BestModel != Relation.Independent && x.Kind != ValueKind.Text && y.Kind != ValueKind.Text;

    private static IEnumerable<LaggedColumn> Covariates(
        InferenceResult result,
        CodedTable table,
        LaggedColumn cause,
        int effect,
        Func<int, ParentSet> parentsOf
    )
    {
        IEnumerable<LaggedColumn> given = table.FixedParents(effect).WithoutColumn(effect).Inputs;
        IEnumerable<LaggedColumn> past = table.Clock is null ? [] : Past(cause, effect, table.MaxLag);
        if (result.Via.Count == 0)
        {
            return [.. given, .. past, .. parentsOf(effect).Inputs];
        }

        if (!result.Verdict.IsArrow())
        {
            return given;
        }

        // The cause's own parents close every back door, and leave all its paths to the effect open (Pearl, 2009).
        IEnumerable<LaggedColumn> backDoors = parentsOf(cause.Column)
            .Inputs.Select(parent => parent with { Lag = parent.Lag + cause.Lag })
            .Where(parent => parent != new LaggedColumn(effect));
        return [.. given, .. past, .. backDoors];
    }

    /// <summary>The effect's last step carries the cause's step before, so that is held too, if within reach.</summary>
    private static IEnumerable<LaggedColumn> Past(LaggedColumn cause, int effect, int maxLag) =>
        cause.Lag < maxLag ? [.. OwnLags(effect), cause with { Lag = cause.Lag + 1 }] : OwnLags(effect);

    /// <summary>Between two values nothing can turn, so the only doubt is that of the interval.</summary>
    private static Trend TrendOfStep(MeasuredEffect? step) =>
        step?.Difference.Interval switch
        {
            { Low: > 0 } => Trend.Rises,
            { High: < 0 } => Trend.Falls,
            _ => Trend.Mixed,
        };

    private static InferenceResult Measure(InferenceResult result, EffectSample rows, Scheduler? learning = null)
    {
        if (!EffectRows.AreEnough(rows))
        {
            return result;
        }

        // The learners need the rows themselves, to deal them into folds.
        rows = learning is null ? Tally.Of(rows) : rows;
        var link = new LinkEffect(rows, learning);
        MeasuredEffect? size = result.Verdict.IsArrow() ? link.Size() : null;
        Trend trend = link.Trend();
        if (trend == Trend.Mixed && !Contrast.IsMeasurement(rows.X))
        {
            trend = TrendOfStep(size ?? link.Size());
        }

        // A size well beyond the range of the effect is an extrapolation, which no rows support.
        double range = rows.Y.Values.Max() - rows.Y.Values.Min();
        if (size is null || Math.Abs(size.Difference.Change) > MostOvershoot * range)
        {
            return result with { Trend = trend, EffectSummary = EffectWording.Sentence(rows.X, rows.Y, trend, null) };
        }

        double WithinRange(double amount) => Math.Clamp(amount, -range, range);
        double change = WithinRange(size.Difference.Change);
        (double low, double high) = size.Difference.Interval;
        return result.WithWarnings(EffectDoubts.FarValues(rows, size.Change) is { } doubt ? [doubt] : []) with
        {
            Trend = trend,
            EffectSize = change,
            EffectLow = WithinRange(low),
            EffectHigh = WithinRange(high),
            EffectSummary = EffectWording.Sentence(rows.X, rows.Y, trend, (link.Percentiles, change)),
        };
    }
}
