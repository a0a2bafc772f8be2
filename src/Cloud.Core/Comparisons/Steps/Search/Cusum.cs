namespace Cloud.Core.Comparisons;

/// <summary>Cumulative sums, from which the best split of any stretch follows in one pass.</summary>
internal sealed class Cusum
{
    private readonly double[] _sums;
    private readonly double[] _weights;

    /// <param name="totals">Of each point: its value times its weight.</param>
    /// <param name="weights">Null for 1 each.</param>
    [MethodImpl(Compile.HotLoop)]
    public Cusum(double[] totals, double[]? weights = null)
    {
        _sums = new double[totals.Length + 1];
        _weights = new double[totals.Length + 1];
        for (int i = 0; i < totals.Length; i++)
        {
            _sums[i + 1] = _sums[i] + totals[i];
            _weights[i + 1] = _weights[i] + (weights?[i] ?? 1);
        }
    }

    public int Count => _sums.Length - 1;

    public double Sum(int start, int end) => _sums[end] - _sums[start];

    public double Weight(int start, int end) => _weights[end] - _weights[start];

    public double Mean(int start, int end) => Sum(start, end) / Weight(start, end);

    /// <summary>The split of a stretch that lowers its sum of squares most, and by how much.</summary>
    /// <param name="start">Its first point.</param>
    /// <param name="end">The first point after it.</param>
    /// <param name="margin">The fewest points on each side.</param>
    [MethodImpl(Compile.HotLoop)]
    public (int Place, double Gain) BestSplit(int start, int end, int margin)
    {
        (int Place, double Gain) best = (start + margin, 0);
        double whole = Weight(start, end);
        double mean = Mean(start, end);
        for (int place = start + margin; place <= end - margin; place++)
        {
            double before = Weight(start, place);
            double excess = Sum(start, place) - (mean * before);
            double gain = excess * excess * whole / (before * (whole - before));
            best = gain > best.Gain ? (place, gain) : best;
        }

        return best;
    }
}
