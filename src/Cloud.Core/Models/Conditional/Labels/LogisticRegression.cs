using Cloud.Core.Models.Adaptive;
using static Cloud.Core.Numerics.Elementary;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Logistic regression, log(p / (1 - p)) = an additive model of the parents, by iteratively reweighted least squares
/// (Nelder and Wedderburn, 1972).
/// </summary>
internal sealed class LogisticRegression
{
    // Limits on work: the rounds of choosing terms, the steps of a fit, and the halvings of one step.
    private const int Selections = 2;
    private const int MostSteps = 20;
    private const int MostHalvings = 4;

    /// <summary>A step that saves fewer bits than this is the last.</summary>
    private const double SettledBits = 0.3;

    /// <summary>Keeps a row that is predicted with certainty from having no weight at all.</summary>
    private const double LeastVariance = 1e-7;

    private readonly double[] _outcomes;
    private readonly double[] _counts;
    private readonly AdditiveModel _model;
    private double[] _current;
    private double _currentBits;

    /// <param name="outcomes">1 or 0 for each row.</param>
    /// <param name="counts">How many observations each row stands for.</param>
    /// <param name="groups">The terms to choose from.</param>
    public LogisticRegression(double[] outcomes, double[] counts, IEnumerable<NestedTerms> groups)
    {
        _outcomes = outcomes;
        _counts = counts;
        double rows = Vectors.Sum(counts);
        double yes = Vectors.Dot(outcomes, counts);
        _model = new AdditiveModel(groups, (int)rows, Predictor.RowsPerCoefficient);
        LogOdds = _current = Vectors.Filled(outcomes.Length, Math.Log(yes / (rows - yes)));
        double constantBits = _currentBits = DataBits(_current);

        // Terms are chosen only at a maximum. Before it, curves would be taken in merely to imitate the sigmoid.
        for (int selection = 0; selection <= Selections; selection++)
        {
            if (selection > 0 && !Reselect())
            {
                break;
            }

            Converge();
            var change = new Cost(_currentBits - constantBits, 0, _model.Bits);
            if (change.Bits < Change.Bits)
            {
                Change = change;
                LogOdds = _current;
            }
        }
    }

    /// <summary>The length less that under a constant chance. It is never above 0.</summary>
    public Cost Change { get; }

    public double[] LogOdds { get; }

    /// <summary>Roughly the bits that the fit would lose without one of its parents.</summary>
    public double Loss(int parent) => _model.Loss(parent);

    public double[] Chances => Vectors.Map(LogOdds, default(Sigmoid));

    /// <summary>Whether other terms are chosen.</summary>
    private bool Reselect()
    {
        double before = _model.Bits;
        (double[] response, double[] weights) = Linearise();
        double[] fitted = _model.Select(response, weights, arePrecisions: true);
        if (_model.Bits == before)
        {
            return false;
        }

        _current = fitted;
        _currentBits = DataBits(fitted);
        return true;
    }

    private void Converge()
    {
        for (int step = 0; step < MostSteps; step++)
        {
            (double[] response, double[] weights) = Linearise();
            double[] next = _model.Refit(response, weights);
            double bits = DataBits(next);
            for (int halving = 0; halving < MostHalvings && !(bits <= _currentBits + SettledBits); halving++)
            {
                Vectors.AddScaled(next, Vectors.Difference(_current, next), 0.5);
                bits = DataBits(next);
            }

            double saving = _currentBits - bits;
            if (saving > 0)
            {
                _current = next;
                _currentBits = bits;
            }

            if (!(saving > SettledBits))
            {
                return;
            }
        }
    }

    /// <summary>The least-squares problem that agrees with the likelihood to second order.</summary>
    private (double[] Response, double[] Weights) Linearise()
    {
        double[] chances = Vectors.Map(_current, default(Sigmoid));
        double[] response = Vectors.Map(chances, _outcomes, default(NewtonStep));
        Vectors.AddScaled(response, _current, 1);
        return (response, Vectors.Map(chances, _counts, default(Information)));
    }

    private double DataBits(double[] logOdds) =>
        Cost.BitsPerNat * Vectors.Dot(Vectors.Map(logOdds, _outcomes, default(Surprise)), _counts);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Variance(Vector256<double> chance) =>
        (chance * (All(1) - chance)) + All(LeastVariance);

    private readonly struct Sigmoid : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> logOdds, Vector256<double> b) =>
            All(1) / (All(1) + Exp(-logOdds));
    }

    private readonly struct NewtonStep : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> chance, Vector256<double> outcome) =>
            (outcome - chance) / Variance(chance);
    }

    private readonly struct Information : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> chance, Vector256<double> count) => count * Variance(chance);
    }

    /// <summary>-ln of the outcome's chance.</summary>
    private readonly struct Surprise : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> logOdds, Vector256<double> outcome) =>
            Log(All(1) + Exp(logOdds * (All(1) - outcome - outcome)));
    }
}
