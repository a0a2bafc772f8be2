namespace Cloud.Core.Numerics;

/// <summary>The count, mean and sample variance of some values.</summary>
internal readonly record struct Moments(int Count, double Mean, double Variance)
{
    public double Deviation => Math.Sqrt(Variance);

    public static Moments Of(ReadOnlySpan<double> values) => Of(values, OutlierFence.None);

    /// <summary>A value beyond the fence counts as on it.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static Moments Of(ReadOnlySpan<double> values, OutlierFence fence)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += fence.Clamp(value);
        }

        double mean = sum / values.Length;
        double squares = 0;
        foreach (double value in values)
        {
            double deviation = fence.Clamp(value) - mean;
            squares += deviation * deviation;
        }

        return new Moments(values.Length, mean, squares / Math.Max(1, values.Length - 1));
    }
}
