using MathNet.Numerics;

namespace Cloud.Core.Estimates;

/// <summary>A standard error, and the degrees of freedom of Student's t that go with it.</summary>
internal sealed record Uncertainty(double StandardError, double DegreesOfFreedom)
{
    /// <summary>From here on, Fisher's expansion about the normal quantile is good to four digits.</summary>
    private const double ManyDegreesOfFreedom = 100;

    /// <summary>Each halves the range of log t, which starts about 40 wide.</summary>
    private const int Bisections = 40;

    /// <summary>For a caller that needs only the critical values of many rows.</summary>
    public static Uncertainty Gaussian { get; } = new(1, double.PositiveInfinity);

    public double Variance => StandardError * StandardError;

    /// <summary>The rows drift so slowly that the standard error may be far too small.</summary>
    public bool IsUnderstated { get; init; }

    /// <summary>That of a sum of independent parts, with the degrees of freedom of Welch and Satterthwaite.</summary>
    public static Uncertainty OfSum(Uncertainty first, Uncertainty second)
    {
        double variance = first.Variance + second.Variance;
        double Part(Uncertainty part) => Math.Pow(part.Variance / variance, 2) / part.DegreesOfFreedom;
        return new Uncertainty(Math.Sqrt(variance), variance > 0 ? 1 / (Part(first) + Part(second)) : 1);
    }

    public Uncertainty Times(double factor) => this with { StandardError = StandardError * factor };

    /// <summary>Half the width of a two-sided interval that misses with this chance.</summary>
    public double Reach(double alpha) => StandardError == 0 ? 0 : CriticalValue(alpha) * StandardError;

    /// <summary>The standard errors that a two-sided interval reaches, if it is to miss with this chance.</summary>
    public double CriticalValue(double alpha)
    {
        double normal = -NormalScores.At(alpha / 2);
        if (DegreesOfFreedom >= ManyDegreesOfFreedom)
        {
            return FisherExpansion(normal);
        }

        // MathNet's inverse gives up in the far tails of few degrees of freedom. Those of Cauchy bound them all.
        double low = normal;
        double high = 1 / alpha;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = ChanceBeyond(middle) > alpha ? (middle, high) : (low, middle);
        }

        return high;
    }

    /// <summary>Student's quantile from the normal one, in powers of 1 / df (Abramowitz and Stegun, 26.7.5).</summary>
    private double FisherExpansion(double z)
    {
        double square = z * z;
        double first = (square + 1) / 4;
        double second = ((((5 * square) + 16) * square) + 3) / 96;
        double third = ((((((3 * square) + 19) * square) + 17) * square) - 15) / 384;
        double fourth = ((((((((79 * square) + 776) * square) + 1482) * square) - 1920) * square) - 945) / 92160;
        double df = DegreesOfFreedom;
        return z * (1 + ((first + ((second + ((third + (fourth / df)) / df)) / df)) / df));
    }

    /// <summary>P(|T| > t).</summary>
    private double ChanceBeyond(double t) =>
        SpecialFunctions.BetaRegularized(DegreesOfFreedom / 2, 0.5, DegreesOfFreedom / (DegreesOfFreedom + (t * t)));
}
