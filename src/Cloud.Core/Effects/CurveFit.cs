using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>Fits an outcome on the controls and X, with as many bends in X as the rows show.</summary>
internal sealed class CurveFit
{
    private readonly Adjustment _adjustment;
    private readonly Controls _controls;
    private readonly double[] _response;
    private readonly Statistic _statistic;
    private readonly CancellationToken _cancellation;
    private readonly DoseCurve _curve;
    private readonly int[] _bends;

    /// <summary>Of all the terms. Those of a mean serve for any choice among them.</summary>
    private readonly NormalEquations _leastSquares;

    /// <param name="adjustment">The columns.</param>
    /// <param name="controls">What is held fixed, and how.</param>
    /// <param name="response">Standardised.</param>
    /// <param name="statistic">What is fitted of it.</param>
    /// <param name="cancellation">Stops the work.</param>
    public CurveFit(
        Adjustment adjustment,
        Controls controls,
        double[] response,
        Statistic statistic,
        CancellationToken cancellation
    )
    {
        _adjustment = adjustment;
        _controls = controls;
        _response = response;
        _statistic = statistic;
        _cancellation = cancellation;
        _curve = new DoseCurve(
            adjustment.X,
            response,
            adjustment.InformativeRows * statistic.TailShare,
            adjustment.MostSegments
        );
        Terms = [Term.Constant, .. controls.Terms, Term.Line(Adjustment.Cause), .. controls.Modifiers, .. _curve.Terms];

        _leastSquares = Equations(Terms, response, controls.Weights);
        FreeShare = FreeShareOfCause();
        _bends = _curve.Terms.Length == 0 ? [] : ChooseBends();
        Chosen = Fit(_bends);
    }

    /// <summary>The constant, the controls, the line in X, its modifiers, and every bend that was on offer.</summary>
    public Term[] Terms { get; }

    public LinearFit Chosen { get; }

    public bool Bends => _bends.Length > 0;

    /// <summary>The share of the variance of X that the controls leave. Only this can show an effect.</summary>
    public double FreeShare { get; }

    public FixedEffects? Effects => _leastSquares.Effects;

    /// <summary>The place of the line in X.</summary>
    public int Line => 1 + _controls.Terms.Length;

    private int FirstBend => Terms.Length - _curve.Terms.Length;

    /// <summary>The fit of the next curve up.</summary>
    public LinearFit Bendier() => _curve.Terms.Length == 0 ? Chosen : Fit(_curve.Bendier(_bends));

    private NormalEquations Equations(Term[] terms, double[] response, double[] weights) =>
        new(terms, _controls.Columns, _adjustment.Absorbed, response, weights, _cancellation);

    private (NormalEquations Equations, double Noise) Quantile(int[] fitted, double level) =>
        QuantileRegression.Solve(
            (response, weights) => Equations(Terms, response, weights),
            fitted,
            _response,
            _controls.Weights,
            level
        );

    private double FreeShareOfCause()
    {
        SweptMatrix controlled = _leastSquares.Sweep([.. Enumerable.Range(0, Line)]);
        double free = controlled.UnexplainedOf(Line);
        return controlled.Include(Line) ? free / _leastSquares.Sweep([0]).UnexplainedOf(Line) : 0;
    }

    /// <summary>The line, or the kind of curve that shortens its code most.</summary>
    private int[] ChooseBends()
    {
        (NormalEquations equations, SweptMatrix widest, double noise) = Widest();
        noise *= DesignEffect(equations);
        SweptMatrix spline = equations.Sweep(With(_curve.Smooth));
        (int[] Kept, double Saving) smooth = _curve.Choose(_curve.Smooth, spline, FirstBend, noise);
        (int[] Kept, double Saving) broken = _curve.Choose(_curve.Broken, widest, FirstBend, noise);
        return broken.Saving > smooth.Saving ? broken.Kept : smooth.Kept;
    }

    /// <summary>
    /// How many times the variance of the line's slope exceeds that of independent rows (Kish, 1965). Clusters and drift
    /// make a useless bend seem that much more useful.
    /// </summary>
    private double DesignEffect(NormalEquations equations)
    {
        if (_adjustment.Sample is { Cluster: null, IsSeries: false })
        {
            return 1;
        }

        double[] slope = new double[Terms.Length];
        slope[Line] = 1;
        var influence = new Influence(
            equations.Fit(With([])).RowWeights(slope),
            equations.Fit(With(_curve.Smooth)).Residuals
        );
        double ofRows = influence.Uncertainty(IndependentUnits.Rows(_response.Length)).Variance;
        return ofRows > 0 ? Math.Max(1, influence.Uncertainty(_adjustment.Units).Variance / ofRows) : 1;
    }

    /// <summary>
    /// The problem of the bendiest curve, its solution, and what a useless term takes off its sum of squares on average.
    /// </summary>
    private (NormalEquations Equations, SweptMatrix Fit, double Noise) Widest()
    {
        int[] broken = With(_curve.Broken);
        if (_statistic.Level is { } level)
        {
            (NormalEquations equations, double noise) = Quantile(broken, level);
            return (equations, equations.Sweep(broken), noise);
        }

        SweptMatrix fit = _leastSquares.Sweep(broken);
        int parameters = fit.IncludedCount + _adjustment.FixedEffectCount;
        return (_leastSquares, fit, fit.Unexplained / Math.Max(1, _adjustment.FittedRows - parameters));
    }

    /// <summary>The places of the straight terms, and of some bends.</summary>
    private int[] With(int[] bends)
    {
        int[] places = [.. Enumerable.Range(0, FirstBend + bends.Length)];
        for (int bend = 0; bend < bends.Length; bend++)
        {
            places[FirstBend + bend] = FirstBend + bends[bend];
        }

        return places;
    }

    private LinearFit Fit(int[] bends) =>
        (_statistic.Level is { } level ? Quantile(With(bends), level).Equations : _leastSquares).Fit(With(bends));
}
