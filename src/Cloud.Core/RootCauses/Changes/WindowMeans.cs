namespace Cloud.Core.RootCauses;

/// <summary>The mean of any stretch of a series with gaps, from running sums.</summary>
internal sealed class WindowMeans
{
    private readonly double[] _sums;
    private readonly int[] _counts;

    [MethodImpl(Compile.HotLoop)]
    public WindowMeans(double[] values)
    {
        _sums = new double[values.Length + 1];
        _counts = new int[values.Length + 1];
        for (int step = 0; step < values.Length; step++)
        {
            bool isGap = double.IsNaN(values[step]);
            _sums[step + 1] = _sums[step] + (isGap ? 0 : values[step]);
            _counts[step + 1] = _counts[step] + (isGap ? 0 : 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Count(int start, int width) => _counts[start + width] - _counts[start];

    /// <summary>NaN for a stretch with no value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int start, int width) => (_sums[start + width] - _sums[start]) / Count(start, width);

    /// <summary>The mean of each window of one width within some steps, but for those with no value.</summary>
    [MethodImpl(Compile.HotLoop)]
    public double[] Rolling(Range steps, int width)
    {
        (int first, int count) = steps.GetOffsetAndLength(_sums.Length - 1);
        double[] means = new double[count - width + 1];
        int found = 0;
        for (int i = 0; i < means.Length; i++)
        {
            means[found] = Of(first + i, width);
            found += double.IsNaN(means[found]) ? 0 : 1;
        }

        return found == means.Length ? means : means[..found];
    }
}
