using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>
/// The regression behind every size. The level at a value of X is the mean prediction over the rows with X set to that
/// value, and an effect is one level less another. Both are weighted sums of the outcomes, which gives their errors.
/// </summary>
internal sealed class OutcomeModel
{
    /// <summary>X counts as determined if the controls leave less than this share of its variance.</summary>
    private const double LeastFreeShare = 1e-3;

    /// <summary>Of the outcome's deviation. Anything smaller is the rounding of the fit.</summary>
    private const double RoundingError = 1e-11;

    private const int Cause = Adjustment.Cause;

    private readonly Adjustment _adjustment;
    private readonly double[][] _columns;
    private readonly Standardisation _scale;

    /// <summary>Standardised, at each of two levels; or none.</summary>
    private readonly double[][] _predictions;

    /// <summary>Each row's share in an average over the rows.</summary>
    private readonly double[] _shares;

    private readonly CurveFit _curve;
    private readonly bool _mayHaveTail;

    /// <inheritdoc cref="Controls.UnlearntSlope"/>
    private readonly double _unlearntSlope;

    /// <summary>The terms without their factors in X, and the mean of each.</summary>
    private readonly DesignMatrix _otherParts;
    private readonly double[] _otherMeans;

    private double[]? _leverages;
    private LinearFit? _bendier;

    /// <param name="adjustment">The columns.</param>
    /// <param name="controls">What is held fixed, and how.</param>
    /// <param name="outcome">In its own units.</param>
    /// <param name="statistic">What is fitted of it.</param>
    /// <param name="cancellation">Stops the work.</param>
    public OutcomeModel(
        Adjustment adjustment,
        Controls controls,
        double[] outcome,
        Statistic statistic,
        CancellationToken cancellation
    )
    {
        _adjustment = adjustment;
        _columns = controls.Columns;
        _unlearntSlope = controls.UnlearntSlope;
        _mayHaveTail = statistic.Level is null && outcome.AsSpan().IndexOfAnyExcept(0, 1) >= 0;
        _scale = Standardisation.Of(outcome);
        _predictions = Array.ConvertAll(controls.Predictions, _scale.Apply);
        _shares = new double[outcome.Length];
        Vectors.AddScaled(_shares, adjustment.Sample.Weights, 1 / Vectors.Sum(adjustment.Sample.Weights));

        _curve = new CurveFit(adjustment, controls, LessPredictions(_scale.Apply(outcome)), statistic, cancellation);
        _otherParts = new DesignMatrix(Array.ConvertAll(_curve.Terms, term => term.Without(Cause)), _columns);
        _otherMeans = _otherParts.WeightedSums(_shares);
    }

    /// <inheritdoc cref="CurveFit.FreeShare"/>
    public double FreeShare => _curve.FreeShare;

    public bool IsIdentified => FreeShare >= LeastFreeShare;

    /// <summary>The outcome is no straight line in X.</summary>
    public bool Bends => _curve.Bends;

    /// <summary>The parameters of the fit, fixed effects included.</summary>
    public int ParameterCount => Fit.TermCount + _adjustment.FixedEffectCount;

    private LinearFit Fit => _curve.Chosen;

    /// <summary>The outcome less what the controls add to it, in its deviations (Larsen and McCleary, 1972).</summary>
    public double[] PartialResiduals()
    {
        var causeParts = new DesignMatrix(Array.ConvertAll(_curve.Terms, term => term.Only(Cause)), _columns);
        double[] values = causeParts.Times(Vectors.Product(CoefficientsOfCause(), _otherMeans));
        Vectors.AddScaled(values, Fit.Residuals, 1);
        return values;
    }

    /// <summary>What the terms in X add to each row's outcome, in its deviations.</summary>
    public double[] PartOfCause() => new DesignMatrix(_curve.Terms, _columns).Times(CoefficientsOfCause());

    /// <summary>The adjusted statistic at a value of X.</summary>
    public double ValueAt(double value)
    {
        double predicted =
            _predictions.Length == 0 ? 0 : Vectors.Dot(_predictions[(int)_adjustment.Scaled(value)], _shares);
        double level = _scale.Restore(Vectors.Dot(Combination(PartsAt(value)), Fit.Coefficients) + predicted);
        return Math.Abs(level) < RoundingError * _scale.Unit ? 0 : level;
    }

    /// <summary>The same with its error, for these very rows' covariates.</summary>
    public LinearEstimate LevelAt(double value)
    {
        double[] combination = Combination(PartsAt(value));
        var influence = new Influence(Fit.RowWeights(combination), Fit.Residuals);
        return new LinearEstimate(ValueAt(value), UncertaintyOf(influence, combination), influence, _scale.Unit);
    }

    /// <summary>The level at the second value of the contrast, less that at the first.</summary>
    public LinearEstimate Change()
    {
        double[] parts = Vectors.Difference(PartsAt(_adjustment.Contrast.To), PartsAt(_adjustment.Contrast.From));
        double[] rowEffects = _otherParts.Times(Vectors.Product(parts, Fit.Coefficients));
        if (_predictions is [var first, var second])
        {
            Vectors.AddScaled(rowEffects, Vectors.Difference(second, first), 1);
        }

        double change = Vectors.Dot(rowEffects, _shares);
        double[] deviations = Vectors.Difference(rowEffects, Vectors.Filled(rowEffects.Length, change));
        double[] combination = Combination(parts);
        var influence = new Influence(Fit.RowWeights(combination), Fit.Residuals)
        {
            ThroughCovariates = Vectors.Product(deviations, _shares),
            MayHaveTail = _mayHaveTail,
        };
        double size = Math.Abs(change) < RoundingError ? 0 : change * _scale.Unit;
        Uncertainty uncertainty = UncertaintyOf(influence, combination);
        double bias = _unlearntSlope * parts[_curve.Line] * _scale.Unit;
        uncertainty = uncertainty with { StandardError = double.Hypot(uncertainty.StandardError, bias) };
        return new LinearEstimate(size, uncertainty, influence, _scale.Unit);
    }

    private double[] CoefficientsOfCause() =>
        [.. _curve.Terms.Select((term, place) => term.Uses(Cause) ? Fit.Coefficients[place] : 0)];

    private double[] LessPredictions(double[] response)
    {
        double[] sides = _adjustment.X.Values;
        return _predictions.Length == 0
            ? response
            : [.. response.Select((value, row) => value - _predictions[(int)sides[row]][row])];
    }

    /// <summary>For each term, the product of its factors in X.</summary>
    private double[] PartsAt(double value) =>
        Array.ConvertAll(_curve.Terms, term => term.PartAt(Cause, _adjustment.Scaled(value)));

    /// <summary>For each term, its mean over the rows if its factors in X were these.</summary>
    private double[] Combination(double[] parts) => Vectors.Product(parts, _otherMeans);

    /// <summary>
    /// The sandwich, allowing for the rows that fixed effects use up. The choice of a curve is uncertain too, so how
    /// far a bendier one would move the estimate is added (Buckland, Burnham and Augustin, 1997).
    /// </summary>
    private Uncertainty UncertaintyOf(Influence influence, double[] combination)
    {
        _leverages ??= Fit.Leverages(_adjustment.Units);
        _bendier ??= _curve.Bendier();
        Uncertainty sandwich = influence.Uncertainty(_adjustment.Units, _leverages);

        double rows = _adjustment.FittedRows;
        double inflation = rows / Math.Max(1, rows - (_curve.Effects?.ParametersAcross(_adjustment.Units) ?? 0));
        double shift = Vectors.Dot(combination, Vectors.Difference(_bendier.Coefficients, Fit.Coefficients));
        double variance = (sandwich.Variance * inflation) + (shift * shift);
        if (Bends)
        {
            // Bends that were picked for these rows fit them too well, so the error is no less than the bendier curve's.
            Influence ofBendier = influence with
            {
                Weights = _bendier.RowWeights(combination),
                Residuals = _bendier.Residuals,
            };
            variance = Math.Max(variance, ofBendier.Uncertainty(_adjustment.Units, _leverages).Variance * inflation);
        }

        double error = Math.Sqrt(variance);
        return sandwich with { StandardError = error < RoundingError ? 0 : error * _scale.Unit };
    }
}
