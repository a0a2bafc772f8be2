using System.Runtime.CompilerServices;

namespace Cloud.Core.Codes;

/// <summary>A sum of natural logarithms that takes the logarithm of whole products, which is many times faster.</summary>
internal struct LogSum()
{
    private double _product = 1;
    private double _sum;

    public readonly double Total => _sum + Math.Log(_product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double factor)
    {
        _product *= factor;
        if (_product is > 1e100 or < 1e-100)
        {
            (_sum, _product) = (Total, 1);
        }
    }
}
