using Cloud.Core.Models.Adaptive;
using static Cloud.Core.Numerics.Elementary;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// An additive model for location and scale (Rigby and Stasinopoulos, 2005): y = f + s E, where f and log s are sums of
/// curves in the parents. While fitting, E is taken as Student's t, so that outliers cannot bend the curves; the final
/// noise goes to the shared density code.
/// </summary>
internal sealed class AdditiveLocationScale
{
    /// <summary>A limit on the rounds of fitting, chosen on the generated and the public tables.</summary>
    private const int MostRounds = 3;

    /// <summary>
    /// Another round follows one that saved more bits than this. Chosen on the generated and the public tables.
    /// </summary>
    private const double SettledBits = 4;
    private const double SettledBitsPerRow = 0.02;

    /// <summary>
    /// In standard units. At the start, values beyond this count for less. Chosen on the generated and the public
    /// tables.
    /// </summary>
    private const double StartingScale = 2;
    private const double LeastScale = 1e-9;

    /// <summary>
    /// The noise scale stays within e to this power of its typical value. Chosen on the generated and the public
    /// tables.
    /// </summary>
    private const double ScaleReach = 7;

    // The terms by which the scale may follow the fitted level, and the bits that name them. Chosen on the generated
    // and the public tables.
    private const int LevelTerms = 3;
    private const double LevelNameBits = 3;

    /// <summary>
    /// Tails so heavy that an outlier cannot bend a curve. Chosen on the generated and the public tables.
    /// </summary>
    private static readonly StudentNoise Student = new(degreesOfFreedom: 5);

    private readonly double[] _target;
    private readonly AdditiveModel _location;
    private readonly AdditiveModel _scale;
    private readonly double[] _ones;
    private double[] _residuals;
    private double[] _logScale;
    private double[] _inverseScale;
    private double[]? _level;

    private AdditiveLocationScale(double[] target, IEnumerable<NestedTerms> location, IEnumerable<NestedTerms> scale)
    {
        _target = target;
        _ones = Vectors.Filled(Rows, 1);
        _location = new AdditiveModel(location, Rows, Predictor.RowsPerCoefficient);
        var byLevel = new NestedTerms(LevelTerms, LevelTerm) { Tried = 2, NameBits = LevelNameBits };
        _scale = new AdditiveModel([.. scale, byLevel], Rows, Regressors.RowsPerScaleTerm);
        _residuals = target;
        _logScale = Vectors.Filled(Rows, Math.Log(StartingScale));
        _inverseScale = Vectors.Filled(Rows, 1 / StartingScale);
        Noise = Vectors.Product(_residuals, _inverseScale);
        Fitted = target;
    }

    public static AdditiveLocationScale Fit(
        double[] target,
        IEnumerable<NestedTerms> location,
        IEnumerable<NestedTerms> scale
    )
    {
        var fit = new AdditiveLocationScale(target, location, scale);
        fit.Locate(fit._location.Select(target, fit.Weights()));
        fit.FitScale(isFirst: true);
        fit.Settle();
        return fit;
    }

    public double[] Fitted { get; private set; }

    /// <summary>The residuals over their scale.</summary>
    public double[] Noise { get; private set; }

    public double[] Residuals => _residuals;

    public bool HasScale => _scale.TermCount > 0;

    private int Rows => _target.Length;

    private double FunctionBits => _location.Bits + _scale.Bits;

    /// <summary>The length of everything but the noise.</summary>
    public Cost Shape => new(Cost.BitsPerNat * Vectors.Sum(_logScale), 0, FunctionBits);

    /// <summary>For each row, how much the code would gain from a higher location, and from a larger scale.</summary>
    public double[][] Gradients()
    {
        double[] byLocation = Vectors.Product(Weights(), _residuals);
        return [byLocation, Student.ScaleGradients(Noise)];
    }

    /// <summary>Roughly the bits that the fit would lose without one of its parents.</summary>
    public double Loss(int parent) => _location.Loss(parent) + _scale.Loss(parent);

    /// <summary>Goes on from the first round, to longer curves and better weights.</summary>
    private void Settle()
    {
        double before = WorkingBits();
        _location.Add(InteractionTerms());
        for (int round = 1; round < MostRounds; round++)
        {
            Locate(_location.Select(_target, Weights()));
            FitScale(isFirst: false);
            double bits = WorkingBits();
            if (!(before - bits > SettledBits + (SettledBitsPerRow * Rows)))
            {
                break;
            }

            before = bits;
        }
    }

    /// <summary>
    /// A parent often scales what the others give, as a filter does light. For each part of the first fit, this is that
    /// part times all the rest: one term, where products with each other parent would take many.
    /// </summary>
    private NestedTerms[] InteractionTerms()
    {
        // A fit with fewer parts gets no such terms. Chosen on the generated and the public tables.
        const int LeastContributions = 3;
        List<(NestedTerms Terms, double[] Values)> contributions = _location.Contributions();
        double[] fitted = Fitted;
        NestedTerms Gain((NestedTerms Terms, double[] Values) part)
        {
            double[] term = Vectors.Product(part.Values, Vectors.Difference(fitted, part.Values));
            return new NestedTerms(1, _ => term) { NameBits = LevelNameBits }.Of(
                part.Terms.Parents.First,
                part.Terms.Parents.Second
            );
        }

        return contributions.Count < LeastContributions ? [] : [.. contributions.Select(Gain)];
    }

    private double[] Weights() => Student.Weights(Noise, _inverseScale);

    private void Locate(double[] fitted)
    {
        Fitted = fitted;
        _residuals = Vectors.Difference(_target, fitted);
        Noise = Vectors.Product(_residuals, _inverseScale);
    }

    private void FitScale(bool isFirst)
    {
        if (isFirst)
        {
            // Scoring steps are short, so they start from a regression of the residuals' log sizes.
            double typical = Math.Max(LeastScale, MedianSize(_residuals));
            Rescale(_scale.Select(Vectors.Map(_residuals, new LogSize(typical / 10)), _ones));
        }

        double shift = Math.Log(Math.Max(LeastScale, StudentNoise.ScalePerMedian * MedianSize(Noise)));
        Vectors.AddScaled(_logScale, _ones, shift);
        Rescale(_logScale);

        double[] stepped = Vectors.Copy(_logScale);
        Vectors.AddScaled(stepped, Student.ScaleGradients(Noise), 1 / Student.Information);
        Rescale(_scale.Select(stepped, _ones));
    }

    private void Rescale(double[] logScale)
    {
        double typical = Vectors.Mean(logScale);
        _logScale = Vectors.Map(logScale, new Within(typical - ScaleReach, typical + ScaleReach));
        _inverseScale = Vectors.Map(_logScale, default(InverseExp));
        Noise = Vectors.Product(_residuals, _inverseScale);
    }

    /// <summary>The length under Student's t, up to a constant.</summary>
    private double WorkingBits() =>
        (Cost.BitsPerNat * (Student.TailNats(Noise) + Vectors.Sum(_logScale))) + FunctionBits;

    /// <summary>
    /// Noise often grows with the level itself, whichever parents set it. These are powers of the first fit.
    /// </summary>
    private double[] LevelTerm(int place)
    {
        _level ??= Vectors.Map(Fitted, default(Squashed));
        return place == 0 ? _level : Vectors.Product(_level, LevelTerm(place - 1));
    }

    /// <summary>A few hundred rows give it closely enough for a start.</summary>
    private static double MedianSize(double[] values)
    {
        const int EnoughRows = 256;
        int stride = Math.Max(1, values.Length / EnoughRows);
        double[] sizes = new double[values.Length / stride];
        for (int i = 0; i < sizes.Length; i++)
        {
            sizes[i] = Math.Abs(values[i * stride]);
        }

        return Quantile.Median(sizes);
    }

    private readonly struct LogSize(double least) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => Log(Vector256.Abs(a) + All(least));
    }

    private readonly struct Within(double low, double high) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => Clamp(a, low, high);
    }

    private readonly struct InverseExp : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => Exp(-a);
    }

    /// <summary>Nearly the value itself within a few standard units, and bounded beyond.</summary>
    private readonly struct Squashed : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => a / Vector256.Sqrt(All(4) + (a * a));
    }
}
