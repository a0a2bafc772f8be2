using static Cloud.Core.Numerics.Elementary;

namespace Cloud.Core.Numerics;

/// <summary>What <see cref="Vectors"/> maps over arrays. As a struct, it is compiled into the loop.</summary>
internal interface IFormula
{
    Vector256<double> Of(Vector256<double> a, Vector256<double> b);
}

internal readonly struct SquaredDifference : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => (a - b) * (a - b);
}

internal readonly struct Quotient : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => a / b;
}

/// <summary>A sum, plus the density of a weighted Gaussian at a value.</summary>
/// <param name="peak">The density at the mean.</param>
/// <param name="mean">Of the Gaussian.</param>
/// <param name="variance">Of the Gaussian.</param>
/// <param name="mostNats">The exponent stops here, since arithmetic near underflow is very slow. At most 700.</param>
internal readonly struct PlusGaussian(double peak, double mean, double variance, double mostNats) : IFormula
{
    private readonly double _rate = -0.5 / variance;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Of(Vector256<double> sum, Vector256<double> value)
    {
        Vector256<double> offset = value - All(mean);
        return sum + (All(peak) * RoughExp(Larger(All(_rate) * offset * offset, All(-mostNats))));
    }
}

internal readonly struct Scaled(double factor) : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => a * All(factor);
}

/// <summary>The distance from a centre, in some unit.</summary>
internal readonly struct Standardising(double centre, double unit) : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => (a - All(centre)) / All(unit);
}

/// <summary>A cosine, delayed by a share of its period.</summary>
internal readonly struct Wave(double period, double delay) : IFormula
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Of(Vector256<double> a, Vector256<double> b) => CosOfTurns((a / All(period)) - All(delay));
}
