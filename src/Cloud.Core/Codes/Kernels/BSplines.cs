using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cloud.Core.Columns;
using static Cloud.Core.Codes.Kernels.Elementary;

namespace Cloud.Core.Codes.Kernels;

/// <summary>Evaluates B-splines by the recursion of Cox and de Boor, at four values at once.</summary>
internal static class BSplines
{
    /// <param name="ascending">Where to evaluate them.</param>
    /// <param name="knots">Each end degree + 1 times, and distinct values between.</param>
    /// <param name="degree">At most 3.</param>
    public static BandedRows At(double[] ascending, double[] knots, int degree)
    {
        int size = knots.Length - (degree + 1);
        int[] first = new int[ascending.Length];

        // The last four values of a piece may reach into the next, which writes over them, or into this padding.
        int padded = ascending.Length + Vectors.Width;
        double[] places = Vectors.Filled(padded, ascending[^1]);
        ascending.CopyTo(places, 0);
        double[][] functions = new double[BandedSystem.Width][];
        for (int function = 0; function < functions.Length; function++)
        {
            functions[function] = function <= degree ? Vectors.Blank(padded) : Vectors.Filled(padded, 0);
        }

        int start = 0;
        for (int span = degree; span < size; span++)
        {
            int end = span == size - 1 ? ascending.Length : Sorting.CountBelow(ascending, knots[span + 1]);
            first.AsSpan(start, end - start).Fill(span - degree);
            EvaluatePiece(places, start, end, knots, span, degree, functions);
            start = end;
        }

        return new BandedRows(size, first, functions);
    }

    /// <summary>For the places from start to end, which lie between knots[span] and the next knot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void EvaluatePiece(
        double[] places,
        int start,
        int end,
        double[] knots,
        int span,
        int degree,
        double[][] functions
    )
    {
        Span<Vector256<double>> weights = stackalloc Vector256<double>[BandedSystem.Width];
        for (int row = start; row < end; row += Vectors.Width)
        {
            var x = Vector256.Create(places, row);
            weights[0] = All(1);
            for (int order = 1; order <= degree; order++)
            {
                Vector256<double> carried = default;
                for (int j = 0; j < order; j++)
                {
                    double right = knots[span + j + 1];
                    double left = knots[span + j + 1 - order];
                    Vector256<double> share = (x - All(left)) / All(right - left) * weights[j];
                    weights[j] = carried + weights[j] - share;
                    carried = share;
                }

                weights[order] = carried;
            }

            for (int function = 0; function <= degree; function++)
            {
                weights[function].CopyTo(functions[function], row);
            }
        }
    }
}
