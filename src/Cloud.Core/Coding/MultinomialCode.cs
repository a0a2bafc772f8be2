using System.Collections.Concurrent;

namespace Cloud.Core.Coding;

/// <summary>
/// The multinomial NML code (Shtarkov, 1987) for n labels with the counts c over K levels, in bits: L = -Σ c log(c / n)
/// + log C(K, n), where C is the <see cref="ParametricComplexity"/>.
/// </summary>
internal sealed class MultinomialCode
{
    // A limit on the memory for precomputed weights.
    private const int LargestTable = 1 << 18;

    // Lengths that are this close differ only by rounding error.
    private const double AbsoluteTolerance = 1e-9;
    private const double RelativeTolerance = 1e-13;

    /// <summary>The longest table so far. It serves every code of as many rows or fewer.</summary>
    private static double[] _longestWeights = [];

    private readonly double[] _weights;
    private readonly ConcurrentDictionary<long, double> _complexities = new();

    public MultinomialCode(int rows)
    {
        Rows = rows;
        _weights = WeightsUpTo(Math.Min(rows + 3, LargestTable));
        AllWeights = rows < _weights.Length ? _weights : null;
        Tolerance = AbsoluteTolerance + (RelativeTolerance * Weight(rows));
    }

    public int Rows { get; }

    /// <summary>Differences below this are rounding error in a sum of c log c.</summary>
    public double Tolerance { get; }

    /// <summary>c log c for every count up to the rows; null where they are too many for a table.</summary>
    public double[]? AllWeights { get; }

    /// <summary>c log c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(int count)
    {
        double[] weights = _weights;
        return (uint)count < (uint)weights.Length ? weights[count] : count * Math.Log2(count);
    }

    /// <summary>-Σ c log(c / n), for counts that add up to <see cref="Rows"/>.</summary>
    [MethodImpl(Compile.HotLoop)]
    public double DataBits(ReadOnlySpan<int> counts)
    {
        double sum = 0;
        foreach (int count in counts)
        {
            sum += Weight(count);
        }

        return Weight(Rows) - sum;
    }

    public double Complexity(long levels) =>
        _complexities.GetOrAdd(levels, static (k, rows) => ParametricComplexity.Bits(k, rows), Rows);

    private static double[] WeightsUpTo(int length)
    {
        double[] weights = Volatile.Read(ref _longestWeights);
        if (weights.Length >= length)
        {
            return weights;
        }

        weights = new double[length];
        for (int count = 2; count < length; count++)
        {
            weights[count] = count * Math.Log2(count);
        }

        Volatile.Write(ref _longestWeights, weights);
        return weights;
    }
}
