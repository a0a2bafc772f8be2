namespace Cloud.Core.Models.Hidden;

/// <summary>
/// Nesterov's momentum with an adaptive restart, for a fit that creeps: θ ← θₖ + β (θₖ - θₖ₋₁). The share β grows while
/// the fit improves, and starts again from 0 once a step has overshot.
/// </summary>
internal sealed class Momentum
{
    /// <summary>
    /// The greatest β. It and the two below were chosen on generated hidden causes, where 20 steps of EM then get as
    /// far as 100 plain ones.
    /// </summary>
    private const double MostShare = 0.9;

    /// <summary>β is a half after so many steps.</summary>
    private const double RampSteps = 1.5;

    /// <summary>Dropping a term of a curve loses a bit or two, which is no overshoot.</summary>
    private const double OvershootBits = 3;

    private double[]? _last;
    private int _goodSteps;

    /// <summary>Where the next step should start.</summary>
    /// <param name="parameters">Where this one ended.</param>
    /// <param name="savedBits">What the last one saved.</param>
    public double[] Ahead(double[] parameters, double savedBits)
    {
        _goodSteps = _last is null || savedBits < -OvershootBits ? 0 : _goodSteps + 1;
        double share = Math.Min(MostShare, _goodSteps / (_goodSteps + RampSteps));
        double[] ahead = Vectors.Copy(parameters);
        Vectors.AddScaled(ahead, Vectors.Difference(parameters, _last ?? parameters), share);
        _last = parameters;
        return ahead;
    }
}
