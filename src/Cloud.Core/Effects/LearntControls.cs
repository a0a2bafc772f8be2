using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>
/// Learns from the rows what the terms of a regression miss: how the outcome depends on the given columns, and how X
/// does. The estimate is then right if either is learnt well (double machine learning; Chernozhukov et al., 2018).
/// </summary>
internal sealed class LearntControls
{
    /// <summary>A penalty lets the ridge regression have more terms than least squares can afford. Chosen on the public effects.</summary>
    private const int MostRidgeTerms = 200;

    /// <summary>With fewer rows, or clusters, a fold has too few to say whether a tree helps.</summary>
    private const int LeastRows = 60;

    /// <summary>A slope on the smaller side takes one of its rows from the error.</summary>
    private const int LeastRowsForModifier = 10;

    /// <summary>
    /// Trees follow a smooth surface in steps, so they leave a part of the bias that they find. On generated tables of a
    /// million rows, where nothing else makes an interval miss, it was up to about twice this share.
    /// </summary>
    private const double UnlearntShare = 0.15;

    private readonly Adjustment _adjustment;
    private readonly Scheduler _scheduler;
    private readonly Folds? _folds;

    /// <summary>With what has been learnt of X. It serves for any outcome.</summary>
    private readonly Controls _ofCause;

    // What the trees add to the prediction of X, and the sum of the squares that the prediction leaves.
    private double[]? _causeBeyondTerms;
    private double _freeSquares;

    public LearntControls(Adjustment adjustment, Scheduler scheduler)
    {
        _adjustment = adjustment;
        _scheduler = scheduler;
        _ofCause = Controls.Of(adjustment);
        bool canLearn =
            adjustment.Covariates.Length > 0
            && adjustment.Sample.RowCount >= LeastRows
            && adjustment.Units.Count >= Folds.Count;
        if (canLearn)
        {
            _folds = adjustment.Folds();
            _ofCause = _adjustment.WeighsSides ? WithPropensity() : WithCauseBeyondTerms();
        }
    }

    /// <summary>Of each row in the fit.</summary>
    public double[] Weights => _ofCause.Weights;

    /// <summary>For two levels: a score that rises with the chance of the second rather than the first.</summary>
    public double[]? PropensityScores { get; private set; }

    /// <summary>The controls for one outcome.</summary>
    public Controls For(double[] outcome)
    {
        if (_folds is null)
        {
            return _ofCause;
        }

        if (_adjustment.WeighsSides)
        {
            return WithPredictions(outcome);
        }

        // The trees are to find what the given columns do, so what X does comes out first.
        var first = new OutcomeModel(_adjustment, _ofCause, outcome, Statistic.Mean, _scheduler.Cancellation);
        double[] withoutCause = Vectors.Difference(Standardisation.Applied(outcome), first.PartOfCause());
        double[]? beyondTerms = LearnWithin(
            Array.ConvertAll(withoutCause, OutlierFence.Around(withoutCause).Clamp)
        ).BeyondTerms;
        return _ofCause.With(beyondTerms) with { UnlearntSlope = UnlearntSlope(beyondTerms) };
    }

    private Controls WithCauseBeyondTerms()
    {
        (double[] residuals, _causeBeyondTerms) = LearnWithin(_adjustment.X.Values);
        _freeSquares = Vectors.Dot(residuals, Vectors.Product(residuals, _adjustment.Weights));
        return _ofCause.With(_causeBeyondTerms);
    }

    /// <summary>A share of the bias that only the trees have removed: their covariance over what is left of X.</summary>
    private double UnlearntSlope(double[]? outcomeBeyondTerms) =>
        outcomeBeyondTerms is null || _causeBeyondTerms is null || _freeSquares == 0
            ? 0
            : UnlearntShare
                * Math.Abs(Vectors.Dot(outcomeBeyondTerms, Vectors.Product(_causeBeyondTerms, _adjustment.Weights)))
                / _freeSquares;

    /// <summary>The main effects, and the rest, as two groups that each get their own penalty.</summary>
    private Term[][] ByOrder(Term[] terms)
    {
        int mainEffects = CovariateTerms.MainEffects(_adjustment.Covariates).Length;
        return [terms[..mainEffects], terms[mainEffects..]];
    }

    private Term[] RidgeTerms() => CovariateTerms.Within(MostRidgeTerms, _adjustment.Covariates);

    private CrossFit Learn(Term[][] terms, Covariate[] features, double[] target, double[] weights, double[]? strata) =>
        new(
            terms,
            features,
            new TrainingSet(_adjustment.Columns, target, weights, _folds!, strata),
            _folds!,
            _scheduler
        );

    /// <summary>
    /// Only the trees' part may join the terms as a control. Beside the terms, a left-out linear prediction would give
    /// away the very rows that it left out.
    /// </summary>
    private (double[] Residuals, double[]? BeyondTerms) LearnWithin(double[] target)
    {
        double[] weights = _adjustment.Weights;
        double[] within =
            _adjustment.Absorbed.Length == 0 ? target : new FixedEffects(_adjustment.Absorbed, weights).Within(target);
        CrossFit model = Learn(
            [
                [Term.Constant],
                .. ByOrder(_adjustment.Controls(weights)),
            ],
            _adjustment.Covariates,
            within,
            weights,
            strata: null
        );
        (double[] whole, double[]? beyondTerms) = model.Predict(_adjustment.Columns);
        return (Vectors.Difference(within, whole), beyondTerms);
    }

    private Controls WithPropensity()
    {
        double[] weights = _adjustment.Sample.Weights;
        (double[] Scores, double[]? BeyondTerms) ScoresOf(double[] isAtLevel)
        {
            CrossFit model = Learn(
                [
                    [Term.Constant],
                    .. ByOrder(RidgeTerms()),
                ],
                _adjustment.Covariates,
                isAtLevel,
                weights,
                strata: isAtLevel
            );
            return model.Predict(_adjustment.Columns);
        }

        double[] isSecond = _adjustment.X.Values;
        double[] isFirst = Array.ConvertAll(_adjustment.Sample.X.Values, value =>
            value == _adjustment.Contrast.From ? 1d : 0
        );
        (double[] ofSecond, _causeBeyondTerms) = ScoresOf(isSecond);
        double[] residuals = Vectors.Difference(isSecond, ofSecond);
        _freeSquares = Vectors.Dot(residuals, Vectors.Product(residuals, _adjustment.Weights));

        bool hasThirdLevel = _adjustment.Weights.AsSpan().Contains(0);
        double[] ofFirst = hasThirdLevel ? ScoresOf(isFirst).Scores : Array.ConvertAll(ofSecond, score => 1 - score);
        PropensityScores = Vectors.Difference(ofSecond, ofFirst);

        double[] inverse = Propensity.InverseWeights(ofFirst, isFirst, weights);
        Vectors.AddScaled(inverse, Propensity.InverseWeights(ofSecond, isSecond, weights), 1);
        Controls controls = Controls.Of(_adjustment, inverse).With(_causeBeyondTerms);

        // The sides differ along this score, so an effect that varies along it is the one that would bias the average.
        bool lacksModifiers = controls.Modifiers.Length == 0 && _adjustment.SmallerSide >= LeastRowsForModifier;
        controls = lacksModifiers ? controls.WithModifier(Standardisation.Applied(PropensityScores)) : controls;
        return controls;
    }

    private Controls WithPredictions(double[] outcome)
    {
        var scale = Standardisation.Of(outcome);
        Term x = Term.Line(Adjustment.Cause);
        Term[][] terms = ByOrder(RidgeTerms());

        // What a few rows of one side would teach of a varying effect is noise that no interval shows.
        bool letsEffectVary = _adjustment.SmallerSide >= LeastRows;
        Term[] modifiers =
            letsEffectVary && terms[0].Length <= MostRidgeTerms / 2 ? Array.ConvertAll(terms[0], x.Times) : [];
        CrossFit model = Learn(
            [
                [Term.Constant, x],
                terms[0],
                modifiers,
                terms[1],
            ],
            letsEffectVary ? [_adjustment.X, .. _adjustment.Covariates] : _adjustment.Covariates,
            scale.Apply(outcome),
            _adjustment.Weights,
            strata: _adjustment.X.Values
        );

        (double[] Whole, double[]? BeyondTerms) At(double level) =>
            model.Predict([Vectors.Filled(outcome.Length, level), .. _adjustment.Columns[1..]]);
        (double[] first, double[]? beyondTerms) = At(0);
        return _ofCause with
        {
            Predictions = [Array.ConvertAll(first, scale.Restore), Array.ConvertAll(At(1).Whole, scale.Restore)],
            UnlearntSlope = UnlearntSlope(beyondTerms),
        };
    }
}
