namespace Cloud.Core.Comparisons;

/// <summary>
/// Noise that is an AR(1) process plus white noise. A Kalman filter turns it into independent innovations, and so gives
/// its exact Gaussian likelihood.
/// </summary>
internal sealed class NoiseModel
{
    /// <summary>So near to 1 that a few hundred points cannot tell it from a random walk, yet it has a level.</summary>
    private const double NearlyOne = 0.995;

    /// <summary>The filter's gain has settled by then.</summary>
    private const int SettlingPoints = 64;

    private readonly double _autocorrelation;
    private readonly double[] _gains = new double[SettlingPoints];
    private readonly double[] _precisions = new double[SettlingPoints];

    /// <param name="autocorrelation">Of the AR(1) part.</param>
    /// <param name="whiteShare">The white part's share of the variance of successive differences, which is 2.</param>
    private NoiseModel(double autocorrelation, double whiteShare)
    {
        _autocorrelation = autocorrelation;
        double stateVariance = (1 - whiteShare) / (1 - autocorrelation);
        double shockVariance = stateVariance * (1 - (autocorrelation * autocorrelation));
        for (int i = 0; i < SettlingPoints; i++)
        {
            double innovationVariance = stateVariance + whiteShare;
            _gains[i] = stateVariance / innovationVariance;
            _precisions[i] = 1 / Math.Sqrt(innovationVariance);
            stateVariance = (autocorrelation * autocorrelation * stateVariance * (1 - _gains[i])) + shockVariance;
        }
    }

    /// <summary>White noise, three AR(1) processes, a random walk, and three walks under more and more white noise.</summary>
    public static NoiseModel[] All { get; } =
    [
        new(autocorrelation: 0, whiteShare: 1),
        new(autocorrelation: 0.35, whiteShare: 0),
        new(autocorrelation: 0.65, whiteShare: 0),
        new(autocorrelation: 0.85, whiteShare: 0),
        new(NearlyOne, whiteShare: 0),
        new(NearlyOne, whiteShare: 0.6),
        new(NearlyOne, whiteShare: 0.9),
        new(NearlyOne, whiteShare: 0.985),
    ];

    public bool IsWhite => _autocorrelation == 0;

    /// <summary>The series has no level to which it returns.</summary>
    public bool Wanders => _autocorrelation == NearlyOne;

    /// <summary>The model that codes some residuals shortest.</summary>
    public static NoiseModel Of(double[] residuals)
    {
        double[] innovations = new double[residuals.Length];
        double Length(NoiseModel noise)
        {
            noise.Whiten(residuals, innovations);
            double squares = Vectors.Dot(innovations, innovations);
            return noise.DeterminantBits(residuals.Length) + (residuals.Length * Math.Log2(squares) / 2);
        }

        return All.MinBy(Length)!;
    }

    /// <summary>Half the log determinant of the covariance of so many points.</summary>
    public double DeterminantBits(int count)
    {
        double product = 1;
        foreach (double precision in _precisions.AsSpan(0, Math.Min(count, SettlingPoints)))
        {
            product *= precision;
        }

        return -Math.Log2(product) - (Math.Max(0, count - SettlingPoints) * Math.Log2(_precisions[^1]));
    }

    /// <summary>Writes each value's standardised innovation.</summary>
    [MethodImpl(Compile.HotLoop)]
    public void Whiten(double[] values, double[] innovations)
    {
        double forecast = 0;
        for (int i = 0; i < values.Length; i++)
        {
            int age = Math.Min(i, SettlingPoints - 1);
            double miss = values[i] - forecast;
            innovations[i] = miss * _precisions[age];
            forecast = _autocorrelation * (forecast + (_gains[age] * miss));
        }
    }
}
