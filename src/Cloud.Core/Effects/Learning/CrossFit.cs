namespace Cloud.Core.Effects;

/// <summary>
/// Predicts a column from others: by a ridge regression for what is smooth, and by boosted trees on its residuals for
/// the rest. No row is predicted by a model that has seen it (Chernozhukov et al., 2018).
/// </summary>
internal sealed class CrossFit
{
    private readonly Folds _folds;
    private readonly Scheduler _scheduler;
    private readonly RidgeFolds _ridge;
    private readonly BoostedFolds _trees;
    private readonly OutlierFence _range;

    /// <param name="terms">Of the ridge regression, in the groups of <see cref="RidgeFolds"/>.</param>
    /// <param name="features">Of the trees.</param>
    /// <param name="set">The rows to learn from.</param>
    /// <param name="folds">Of all the rows.</param>
    /// <param name="scheduler">How to run.</param>
    public CrossFit(Term[][] terms, Covariate[] features, TrainingSet set, Folds folds, Scheduler scheduler)
    {
        Garbage.CollectIfPiledUp(folds.FoldOfRow.Length);
        _folds = folds;
        _scheduler = scheduler.Quiet;
        _ridge = new RidgeFolds(terms, set, _scheduler);

        // A line runs wild at a row whose covariates are far out. The trees can bring it back from this far.
        double width = set.Target.Max() - set.Target.Min();
        _range = new OutlierFence(set.Target.Min() - width, set.Target.Max() + width);

        var design = new DesignMatrix(_ridge.Terms, set.Columns);
        double[][] linear = _scheduler.Map(Folds.Count, fold =>
            Array.ConvertAll(design.Times(_ridge.Coefficients[fold]), _range.Clamp)
        );
        _trees = new BoostedFolds(features, set, linear, _scheduler);
    }

    /// <summary>The prediction for each row, and the part of it that the trees add. That is null if they found nothing.</summary>
    public (double[] Whole, double[]? BeyondTerms) Predict(double[][] columns)
    {
        double[] predictions = new DesignMatrix(_ridge.Terms, columns).Times(_ridge.Coefficients, _folds.FoldOfRow);
        foreach (ref double prediction in predictions.AsSpan())
        {
            prediction = _range.Clamp(prediction);
        }

        if (_trees.IsEmpty)
        {
            return (predictions, null);
        }

        double[] beyondTerms = _trees.Predict([.. columns, predictions], _folds, _scheduler);
        Vectors.AddScaled(predictions, beyondTerms, 1);
        return (predictions, beyondTerms);
    }
}
