using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>The two values of X that are compared.</summary>
/// <param name="From">The first, as X stores it.</param>
/// <param name="To">The second.</param>
/// <param name="IsOnCurve">X is a measurement, so all rows show the curve between them. Otherwise they are two levels.</param>
internal sealed record Contrast(double From, double To, bool IsOnCurve)
{
    /// <summary>A measurement goes from its 10th percentile to its 90th by default.</summary>
    public const double TailShare = 0.1;

    /// <summary>Whether a column has more than two values, and those are in an order.</summary>
    public static bool IsMeasurement(Column x)
    {
        ReadOnlySpan<double> values = x.Values;
        int second = values.IndexOfAnyExcept(values[0]);
        return x.Kind != ValueKind.Text && second > 0 && values.IndexOfAnyExcept(values[0], values[second]) > 0;
    }

    /// <summary>From the 10th percentile of X to its 90th, which may be the same.</summary>
    public static Contrast OfPercentiles(EffectSample sample)
    {
        (double low, double high) = new Distribution(sample.X.Values, sample.Weights).Tails(TailShare);
        return new Contrast(low, high, IsMeasurement(sample.X));
    }
}
