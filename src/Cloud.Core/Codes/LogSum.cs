using System.Runtime.CompilerServices;

namespace Cloud.Core.Codes;

/// <summary>
/// A sum of natural logarithms that takes the logarithm of whole products, which is many times faster.
/// </summary>
internal struct LogSum()
{
    // Far enough inside the range of a double to leave room for the next factor.
    private const double LargestProduct = 1e100;
    private const double SmallestProduct = 1e-100;

    private double _product = 1;
    private double _sum;

    public readonly double Total => _sum + Math.Log(_product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double factor)
    {
        _product *= factor;
        if (_product is > LargestProduct or < SmallestProduct)
        {
            _sum = Total;
            _product = 1;
        }
    }
}
