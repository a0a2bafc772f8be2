using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Cloud.Core.Models.Conditioning;

/// <summary>The arithmetic of a <see cref="Design"/>, on vectors with a value for each row.</summary>
internal static class VectorMath
{
    private const int LaneCount = 4;

    /// <summary>a + factor·b.</summary>
    public static double[] AddScaled(double[] a, double[] b, double factor)
    {
        double[] result = new double[a.Length];
        for (int row = 0; row < a.Length; row++)
        {
            result[row] = a[row] + (factor * b[row]);
        }

        return result;
    }

    public static double Length(double[] values) => Math.Sqrt(Dot(values, values));

    /// <summary>Always four lanes, in hardware or not, so that the sum is the same on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] a, double[] b)
    {
        ReadOnlySpan<Vector256<double>> left = Lanes(a);
        ReadOnlySpan<Vector256<double>> right = Lanes(b)[..left.Length];
        Vector256<double> even = default;
        Vector256<double> odd = default;
        int block = 0;
        for (; block + 1 < left.Length; block += 2)
        {
            even += left[block] * right[block];
            odd += left[block + 1] * right[block + 1];
        }

        double sum = even[0] + even[1] + even[2] + even[3] + odd[0] + odd[1] + odd[2] + odd[3];
        for (int i = LaneCount * block; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Subtracts, in place, the part of the values that lies along each of the unit directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ProjectOut(double[] values, IReadOnlyList<double[]> directions)
    {
        foreach (double[] direction in directions)
        {
            double along = Dot(values, direction);
            Span<Vector256<double>> target = Lanes(values);
            Span<Vector256<double>> source = Lanes(direction)[..target.Length];
            for (int block = 0; block < target.Length; block++)
            {
                target[block] -= source[block] * along;
            }

            for (int i = LaneCount * target.Length; i < values.Length; i++)
            {
                values[i] -= direction[i] * along;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<double>> Lanes(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);
}
