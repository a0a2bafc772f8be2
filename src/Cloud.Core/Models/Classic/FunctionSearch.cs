using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cloud.Core.Codes;

namespace Cloud.Core.Models.Classic;

/// <summary>
/// The coordinate search for f in Y = f(X) + E (mod m), on counts (Kobayashi, Miyaguchi and Matsushima, algorithm 4).
/// </summary>
/// <remarks>
/// With one row taken out of the residual histogram h, putting it back at shift s gains
/// Σ g(h[y - s], c) over the row's cells, where g(h, c) = (h + c) log(h + c) - h log h.
/// g / c is concave in c, so g ≤ c·slope(h) + c(c - 1)·bend(h), with equality for c of 1 and 2.
/// That bound is a sum of contiguous slices, which vectorises over s. Only the shifts that it
/// cannot rule out are evaluated exactly, so vector instructions never change the result.
/// </remarks>
internal sealed class FunctionSearch
{
    /// <summary>The paper's J.</summary>
    public const int MostSweeps = 20;

    private const int ExactBoundsBelow = 1024;
    private const double Log2E = 1.4426950408889634;
    private static readonly int Block = 4 * Vector<double>.Count;

    private readonly CountCode _code;
    private readonly CancellationToken _cancellation;
    private readonly int[] _histogram;

    // Reversed and repeated: index i holds residual -i mod m, so that the shifts of one cell are adjacent.
    private readonly double[] _slope;
    private readonly double[] _bend;
    private readonly double[] _bounds;
    private int _size;

    public FunctionSearch(CountCode code, int mostColumns, CancellationToken cancellation)
    {
        (_code, _cancellation) = (code, cancellation);
        _histogram = new int[mostColumns];
        _slope = new double[(2 * mostColumns) + Block];
        _bend = new double[_slope.Length];
        _bounds = new double[mostColumns + Block];
    }

    /// <summary>log(m^(k - 1) - 1): the non-constant functions from k causes to m effects, up to a shift.</summary>
    public static double FunctionBits(int causes, int effects)
    {
        double bits = (causes - 1) * Math.Log2(effects);
        return bits > 60 ? bits : Math.Log2(Math.Pow(effects, causes - 1) - 1);
    }

    /// <summary>l((Y - f(X)) mod m) at the f found. Rows are causes; at least two must be occupied.</summary>
    public double ResidualBits(ContingencyTable table)
    {
        _size = table.ColumnCount;
        Array.Clear(_histogram);
        int[] rows = [.. Enumerable.Range(0, table.RowCount).Where(row => !table.Counts(row).IsEmpty)];
        int[] shifts = new int[rows.Length], uses = new int[_size];
        for (int i = 0; i < rows.Length; i++)
        {
            ReadOnlySpan<int> columns = table.Columns(rows[i]), counts = table.Counts(rows[i]);
            uses[shifts[i] = Mode(columns, counts)]++;
            for (int cell = 0; cell < columns.Length; cell++)
            {
                _histogram[Residual(columns[cell], shifts[i])] += counts[cell];
            }
        }

        for (int residual = 0; residual < _size; residual++)
        {
            Refresh(residual);
        }

        // Once every row has been tried since the last change, the rest of the sweep would change nothing.
        for (int step = 0, settled = 0; step < MostSweeps * rows.Length && settled < rows.Length; step++)
        {
            _cancellation.ThrowIfCancellationRequested();
            int i = step % rows.Length;
            ReadOnlySpan<int> columns = table.Columns(rows[i]), counts = table.Counts(rows[i]);
            uses[shifts[i]]--;
            int other = shifts[i == 0 ? 1 : 0];
            int forbidden = uses[other] == rows.Length - 1 ? other : -1;
            Move(columns, counts, shifts[i], -1);
            int shift = BestShift(columns, counts, shifts[i], Gain(columns, counts, shifts[i]), forbidden);
            Move(columns, counts, shift, 1);
            settled = shift == shifts[i] ? settled + 1 : 1;
            uses[shifts[i] = shift]++;
        }

        double bits = _code.DataBits(_histogram.AsSpan(0, _size));
        return uses[shifts[0]] < rows.Length ? bits : bits + CheapestDeparture(table, rows, shifts[0]);
    }

    private static int Mode(ReadOnlySpan<int> columns, ReadOnlySpan<int> counts)
    {
        int best = 0;
        for (int cell = 1; cell < counts.Length; cell++)
        {
            best = counts[cell] > counts[best] ? cell : best;
        }

        return columns[best];
    }

    /// <summary>A constant f is forbidden. When the search ends on one, the single change that costs least is made.</summary>
    private double CheapestDeparture(ContingencyTable table, int[] rows, int constant)
    {
        double least = double.PositiveInfinity;
        foreach (int row in rows)
        {
            _cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> columns = table.Columns(row), counts = table.Counts(row);
            Move(columns, counts, constant, -1);
            int shift = BestShift(columns, counts, constant, double.NegativeInfinity, constant);
            least = Math.Min(least, Gain(columns, counts, constant) - Gain(columns, counts, shift));
            Move(columns, counts, constant, 1);
        }

        return least;
    }

    /// <summary>Goes through the shifts in ascending order and takes each strict improvement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestShift(ReadOnlySpan<int> columns, ReadOnlySpan<int> counts, int current, double gain, int forbidden)
    {
        double tolerance = _code.Tolerance;
        int best = current;
        for (int first = 0; first < _size; first += Block)
        {
            if (!BoundBlock(columns, counts, first, gain + (tolerance / 2)))
            {
                continue;
            }

            for (int shift = first; shift < Math.Min(first + Block, _size); shift++)
            {
                if (_bounds[shift] > gain + (tolerance / 2) && shift != forbidden && shift != current
                    && Gain(columns, counts, shift) is double tried && tried > gain + tolerance)
                {
                    (best, gain) = (shift, tried);
                }
            }
        }

        return best;
    }

    /// <summary>Bounds the gains of one block of shifts, and tells whether any may pass <paramref name="threshold"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BoundBlock(ReadOnlySpan<int> columns, ReadOnlySpan<int> counts, int first, double threshold)
    {
        // Unchecked loads: the last index read is below 2m + Block, the length of both arrays.
        ref double slope = ref MemoryMarshal.GetArrayDataReference(_slope);
        ref double bend = ref MemoryMarshal.GetArrayDataReference(_bend);
        nuint lanes = (nuint)Vector<double>.Count;
        Vector<double> a = default, b = default, c = default, d = default;
        for (int cell = 0; cell < columns.Length; cell++)
        {
            nuint at = (nuint)(_size - columns[cell] + first);
            double count = counts[cell];
            Vector<double> linear = new(count), square = new(count * (count - 1));
            a += (linear * Vector.LoadUnsafe(ref slope, at)) + (square * Vector.LoadUnsafe(ref bend, at));
            b += (linear * Vector.LoadUnsafe(ref slope, at + lanes)) + (square * Vector.LoadUnsafe(ref bend, at + lanes));
            c += (linear * Vector.LoadUnsafe(ref slope, at + (2 * lanes))) + (square * Vector.LoadUnsafe(ref bend, at + (2 * lanes)));
            d += (linear * Vector.LoadUnsafe(ref slope, at + (3 * lanes))) + (square * Vector.LoadUnsafe(ref bend, at + (3 * lanes)));
        }

        if (!Vector.GreaterThanAny(Vector.Max(Vector.Max(a, b), Vector.Max(c, d)), new Vector<double>(threshold)))
        {
            return false;
        }

        a.CopyTo(_bounds, first);
        b.CopyTo(_bounds, first + (int)lanes);
        c.CopyTo(_bounds, first + (2 * (int)lanes));
        d.CopyTo(_bounds, first + (3 * (int)lanes));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Gain(ReadOnlySpan<int> columns, ReadOnlySpan<int> counts, int shift)
    {
        double gain = 0;
        for (int cell = 0; cell < columns.Length; cell++)
        {
            int height = _histogram[Residual(columns[cell], shift)];
            gain += _code.Weight(height + counts[cell]) - _code.Weight(height);
        }

        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(ReadOnlySpan<int> columns, ReadOnlySpan<int> counts, int shift, int sign)
    {
        for (int cell = 0; cell < columns.Length; cell++)
        {
            int residual = Residual(columns[cell], shift);
            _histogram[residual] += sign * counts[cell];
            Refresh(residual);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Refresh(int residual)
    {
        int height = _histogram[residual];
        double weight = _code.Weight(height), slope, bend;
        if (height < ExactBoundsBelow)
        {
            slope = _code.Weight(height + 1) - weight;
            bend = ((_code.Weight(height + 2) - weight) / 2) - slope;
        }
        else
        {
            // The Taylor bound: differences of large weights would lose too many digits.
            double inverse = 1.0 / height;
            bend = Log2E / 2 * inverse;
            slope = (weight * inverse) + Log2E + bend;
        }

        int at = residual == 0 ? 0 : _size - residual;
        _slope[at] = _slope[at + _size] = slope;
        _bend[at] = _bend[at + _size] = bend;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Residual(int column, int shift) => column - shift + (((column - shift) >> 31) & _size);
}
