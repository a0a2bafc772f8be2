using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>Measures each statistic across one contrast, with its doubts. The verdicts wait for all the comparisons.</summary>
internal sealed class ContrastStudy
{
    /// <summary>The points at which a report draws the curve, beside the two of the contrast.</summary>
    private const int CurvePoints = 17;

    /// <summary>The curve ends this far inside the rows, where it has too few to stand on.</summary>
    private const double CurveMargin = 0.02;

    private readonly EffectSample _allRows;
    private readonly EffectSample _sample;
    private readonly Contrast _contrast;
    private readonly Scheduler _scheduler;
    private readonly Adjustment _adjustment;
    private readonly Lazy<EffectEstimator> _estimator;

    /// <param name="allRows">Of the group.</param>
    /// <param name="sharedRows">Those in the categories that both sides have.</param>
    /// <param name="contrast">The two values of X.</param>
    /// <param name="scheduler">Runs the learners.</param>
    public ContrastStudy(EffectSample allRows, EffectSample sharedRows, Contrast contrast, Scheduler scheduler)
    {
        _allRows = allRows;
        _contrast = contrast;
        _scheduler = scheduler;

        // Rows at a third level matter only as a part of what a weighted side stands for.
        _adjustment = new Adjustment(sharedRows.Given.Length == 0 ? OnlyCompared(sharedRows) : sharedRows, contrast);
        _sample = _adjustment.Sample;
        _estimator = new(() => EffectEstimator.Learning(_adjustment, scheduler));
    }

    /// <summary>The difference, and a result with all else that the rows say of it.</summary>
    /// <exception cref="CloudException">A side has too few rows or clusters, or the given columns determine X.</exception>
    public (EffectResult Result, Difference Difference) Measure(Statistic statistic, EffectResult named)
    {
        RequireRows(statistic);
        RequireRowsPerLevel(statistic);
        MeasuredEffect effect = _estimator.Value.Measure(statistic);
        if (_sample.Given.Length > 0)
        {
            Overlap.Require(_adjustment, effect.Model);
        }

        Difference unadjusted = _sample.Given.Length == 0 ? effect.Difference : Unadjusted(statistic);
        string?[] doubts =
        [
            AdjustmentDoubts.ReversedSign(_sample, effect.Difference, unadjusted),
            Overlap.Warning(_estimator.Value, effect.Model) ?? Overlap.TailWarning(_estimator.Value, statistic),
            statistic.Level is null ? EffectDoubts.FarValues(_sample, effect.Change) : null,
            .. AdjustmentDoubts.HiddenCodes(_sample, effect.Change),
            AdjustmentDoubts.StaggeredSwitch(_adjustment, effect.Change),
            _contrast.IsOnCurve ? EffectDoubts.InGap(_sample, _contrast, _contrast.From) : null,
            _contrast.IsOnCurve ? EffectDoubts.InGap(_sample, _contrast, _contrast.To) : null,
            EffectDoubts.SlowDrift(_sample, effect.Change),
            EffectDoubts.RowOrder(_sample, effect.Change),
        ];
        EffectResult result = named with
        {
            UnadjustedChange = unadjusted.Change,
            Robustness = effect.Robustness(_sample),
            RowCount = _sample.RepeatedRowCount,
            Curve = _contrast.IsOnCurve ? CurveOf(effect.Model) : null,
        };
        return (result.WithWarnings(doubts.OfType<string>()), effect.Difference);
    }

    private EffectSample OnlyCompared(EffectSample sample)
    {
        bool IsCompared(int row) =>
            _contrast.IsOnCurve || sample.X.Values[row] == _contrast.From || sample.X.Values[row] == _contrast.To;
        int[] rows = [.. Enumerable.Range(0, sample.RowCount).Where(IsCompared)];
        return rows.Length == sample.RowCount ? sample : sample.Take(rows);
    }

    /// <summary>Of all the rows, so that it shows what a category that was left out does.</summary>
    private Difference Unadjusted(Statistic statistic)
    {
        var plain = new Adjustment(OnlyCompared(_allRows with { Given = [] }), _contrast);
        return new EffectEstimator(plain, learnt: null, _scheduler.Cancellation).Measure(statistic).Difference;
    }

    private void RequireRows(Statistic statistic)
    {
        Column x = _sample.X;
        if (_contrast.IsOnCurve)
        {
            RequireRows(statistic, $"'{x.Name}'", _sample.RepeatedRowCount, 2 * statistic.LeastRows);
            return;
        }

        foreach (double level in new[] { _contrast.From, _contrast.To })
        {
            int[] rows = [.. Enumerable.Range(0, x.Count).Where(row => x.Values[row] == level)];
            string side = Wording.Line($"'{x.Name}' = '{Wording.Clip(x.Label(level))}'");
            RequireRows(statistic, side, rows.Sum(row => _sample.Repeats?[row] ?? 1), statistic.LeastRows);
            if (_sample.Cluster is { } cluster && cluster.Values.At(rows).Distinct().Count() < 2)
            {
                string message =
                    Wording.Line($"All the rows with {side} are in one cluster of '{cluster.Name}', ")
                    + "so its effect cannot be told from how clusters differ. Give at least two clusters a side.";
                throw new CloudException(CloudError.TooFewRows, [message]);
            }
        }
    }

    private void RequireRows(Statistic statistic, string side, double rows, double least)
    {
        if (rows < least)
        {
            string measured = $"the {(statistic.Level is null ? "mean" : statistic.Name)} of '{_sample.Y.Name}'";
            throw new CloudException(
                CloudError.TooFewRows,
                $"Too few rows have {side} to measure {measured}: {rows:N0}, where at least {least:N0} are needed."
            );
        }
    }

    /// <summary>A level's own effect would take the place of its rows beyond the quantile.</summary>
    private void RequireRowsPerLevel(Statistic statistic)
    {
        int levels = _adjustment.Absorbed.Select(column => column.Count).DefaultIfEmpty().Max();
        if (levels > _adjustment.FittedRows * statistic.TailShare && statistic.Level is not null)
        {
            string message =
                Wording.Line(
                    $"A given column has {levels:N0} levels in {_adjustment.FittedRows:N0} rows, too few for each to show its own {statistic.Name}. "
                ) + "Measure the mean, or leave that column out of -Given and name it in -Cluster.";
            throw new CloudException(CloudError.TooFewRows, [message]);
        }
    }

    private EffectCurve CurveOf(OutcomeModel model)
    {
        (double least, double most) = new Distribution(_sample.X.Values, _sample.Weights).Tails(CurveMargin);
        IEnumerable<double> grid = Enumerable
            .Range(0, CurvePoints)
            .Select(i => Interpolation.Between(least, most, i / (CurvePoints - 1.0)));
        double[] points = [.. grid.Append(_contrast.From).Append(_contrast.To).Distinct().Order()];
        (double Level, Interval Band)[] levels = Array.ConvertAll(points, point =>
        {
            _scheduler.Cancellation.ThrowIfCancellationRequested();
            LinearEstimate level = model.LevelAt(point);
            return (level.Value, level.Interval);
        });

        bool isShare = _sample.IsShare;
        double Possible(double value) => isShare ? Math.Clamp(value, 0, 1) : value;
        return new EffectCurve(
            points,
            Array.ConvertAll(levels, point => Possible(point.Level)),
            Array.ConvertAll(levels, point => Possible(point.Band.Low)),
            Array.ConvertAll(levels, point => Possible(point.Band.High)),
            _contrast.From,
            _contrast.To,
            _sample.X.Kind
        );
    }
}
