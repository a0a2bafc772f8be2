namespace Cloud.Core.Numerics;

/// <summary>
/// Banded Gaussian elimination, for the symmetric equations of a cubic spline. It stands beside
/// <see cref="SweptMatrix"/> for speed: a fit solves hundreds of these, each in linear time.
/// </summary>
internal sealed class BandedSystem(int size)
{
    public const int Width = 4;

    // Tolerances, which keep a singular system solvable.
    private const double RelativeRidge = 1e-10;
    private const double AbsoluteRidge = 1e-200;

    // Both have spare rows, so that a row of a basis can always write four entries.
    public double[] Bands { get; } = new double[Width * (size + Width)];

    public double[] Right { get; } = new double[size + Width];

    /// <summary>The entry at (row, row + offset).</summary>
    public ref double this[int row, int offset] => ref Bands[(Width * row) + offset];

    public void Clear()
    {
        Array.Clear(Bands);
        Array.Clear(Right);
    }

    /// <summary>A slight ridge sends an undetermined unknown to 0.</summary>
    public static double WithRidge(double diagonal) => (diagonal * (1 + RelativeRidge)) + AbsoluteRidge;

    /// <summary>Gaussian elimination, which uses up the system.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] solution)
    {
        AddRidge();
        Eliminate();
        SubstituteBack(solution);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRidge()
    {
        for (int row = 0; row < size; row++)
        {
            this[row, 0] = WithRidge(this[row, 0]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Eliminate()
    {
        for (int row = 0; row < size; row++)
        {
            for (int offset = 1; offset < Width; offset++)
            {
                double factor = this[row, offset] / this[row, 0];
                Right[row + offset] -= factor * Right[row];
                for (int next = offset; next < Width; next++)
                {
                    this[row + offset, next - offset] -= factor * this[row, next];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SubstituteBack(double[] solution)
    {
        for (int row = size - 1; row >= 0; row--)
        {
            double sum = Right[row];
            for (int offset = 1; offset < Width && row + offset < size; offset++)
            {
                sum -= this[row, offset] * solution[row + offset];
            }

            solution[row] = sum / this[row, 0];
        }
    }
}
