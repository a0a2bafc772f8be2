namespace Cloud.Core.Numerics;

/// <summary>
/// Fences for outliers, as Tukey's but around the middle 98%: a value beyond them would decide a mean or a line alone.
/// </summary>
internal readonly record struct OutlierFence(double Low, double High)
{
    /// <summary>
    /// The share of the values at each end that may be far out. Chosen on generated pairs whose effect is known.
    /// </summary>
    private const double TailShare = 0.01;

    public static OutlierFence None { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>As far beyond the bulk of the values as that is wide. A bulk of one value sets no limit.</summary>
    public static OutlierFence Around(ReadOnlySpan<double> values)
    {
        int tail = Math.Min((int)Math.Ceiling(TailShare * values.Length), (values.Length - 1) / 2);
        (double low, double high) = Quantile.Tails(values, tail);
        double width = high > low ? high - low : double.PositiveInfinity;
        return new OutlierFence(low - width, high + width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(double value) => value >= Low && value <= High;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Clamp(double value) => Holds(value) ? value : Math.Clamp(value, Low, High);
}
