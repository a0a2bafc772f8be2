namespace Cloud.Core.Estimates;

/// <summary>A confidence interval.</summary>
internal readonly record struct Interval(double Low, double High)
{
    /// <summary>The chance that a reported interval misses the truth.</summary>
    public const double Alpha = 0.05;

    public bool ExcludesZero => Low > 0 || High < 0;

    /// <summary>Half of its width.</summary>
    public double Reach => (High - Low) / 2;

    public static Interval Around(double value, double reach) => new(value - reach, value + reach);
}
