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
    public static OutlierFence Around(ReadOnlySpan<double> values) =>
        Beyond(Quantile.Tails(values, (int)TailOf(values.Length)));

    /// <summary>The same, where each value stands for some equal ones; null stands for one each.</summary>
    public static OutlierFence Around(double[] values, double[]? repeats) =>
        Beyond(Quantile.Tails(values, repeats, TailOf(repeats is null ? values.Length : (long)Vectors.Sum(repeats))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(double value) => value >= Low && value <= High;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Clamp(double value) => Holds(value) ? value : Math.Clamp(value, Low, High);

    /// <summary>The very same array, if the fence holds all its values.</summary>
    [MethodImpl(Compile.HotLoop)]
    public double[] Clamp(double[] values)
    {
        double[] clamped = values;
        for (int row = 0; row < values.Length; row++)
        {
            if (!Holds(values[row]))
            {
                clamped = clamped == values ? Vectors.Copy(values) : clamped;
                clamped[row] = Clamp(values[row]);
            }
        }

        return clamped;
    }

    private static long TailOf(long count) => Math.Min((long)Math.Ceiling(TailShare * count), (count - 1) / 2);

    private static OutlierFence Beyond((double Low, double High) bulk)
    {
        double width = bulk.High > bulk.Low ? bulk.High - bulk.Low : double.PositiveInfinity;
        return new OutlierFence(bulk.Low - width, bulk.High + width);
    }
}
