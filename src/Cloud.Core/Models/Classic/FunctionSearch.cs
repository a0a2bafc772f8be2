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

    /// <summary>With this many rows, bounds that still count the row itself are tight enough, and save two updates a step.</summary>
    private const int ManyRows = 12;

    private readonly CountCode _code;
    private readonly CancellationToken _cancellation;
    private readonly int[] _histogram;

    // Reversed and repeated: index i holds residual -i mod m, so that the shifts of one cell are adjacent.
    private readonly double[] _slope;
    private readonly double[] _bend;
    private readonly double[] _bounds;
    private int _size;

    // g grows with h, so a bound may use a greater height. The bend is far too steep where h is much less than c.
    private int _leastHeight;

    public FunctionSearch(CountCode code, int mostColumns, CancellationToken cancellation)
    {
        (_code, _cancellation) = (code, cancellation);
        _histogram = new int[mostColumns];
        _slope = new double[(2 * mostColumns) + Block];
        _bend = new double[_slope.Length];
        _bounds = new double[mostColumns + Block];
    }

    private static int Block => 4 * Vector<double>.Count;

    /// <summary>log(m^(k - 1) - 1): the non-constant functions from k causes to m effects, up to a shift.</summary>
    public static double FunctionBits(int causes, int effects)
    {
        double bits = (causes - 1) * Math.Log2(effects);
        return bits > 60 ? bits : Math.Log2(Math.Pow(effects, causes - 1) - 1);
    }

    /// <summary>l((Y - f(X)) mod m) at the f found. Rows are causes; at least two must be occupied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ResidualBits(ContingencyTable table)
    {
        _size = table.ColumnCount;
        Array.Clear(_histogram);
        int[] rows = new int[table.RowCount],
            shifts = new int[table.RowCount],
            uses = new int[_size];
        int occupied = 0;
        long modeCounts = 0;
        for (int row = 0; row < table.RowCount; row++)
        {
            ReadOnlySpan<int> columns = table.Columns(row),
                counts = table.Counts(row);
            if (!counts.IsEmpty)
            {
                int mode = Mode(counts);
                modeCounts += counts[mode];
                (rows[occupied], shifts[occupied]) = (row, columns[mode]);
                uses[columns[mode]]++;
                Move(columns, counts, shifts[occupied++], 1);
            }
        }

        _leastHeight = (int)(modeCounts / occupied / 4);
        for (int residual = 0; residual < _size; residual++)
        {
            Refresh(residual);
        }

        // Once every row has been tried since the last change, the rest of the sweep would change nothing.
        for (
            int step = 0, settled = 0, i = 0;
            step < MostSweeps * occupied && settled < occupied;
            step++, i = i + 1 < occupied ? i + 1 : 0
        )
        {
            _cancellation.ThrowIfCancellationRequested();
            uses[shifts[i]]--;
            int other = shifts[i == 0 ? 1 : 0];
            int shift = Improve(
                table.Columns(rows[i]),
                table.Counts(rows[i]),
                shifts[i],
                uses[other] == occupied - 1 ? other : -1,
                occupied < ManyRows
            );
            settled = shift == shifts[i] ? settled + 1 : 1;
            uses[shifts[i] = shift]++;
        }

        double bits = _code.DataBits(_histogram.AsSpan(0, _size));
        return uses[shifts[0]] < occupied ? bits : bits + CheapestDeparture(table, rows[..occupied], shifts[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Mode(ReadOnlySpan<int> counts)
    {
        int best = 0;
        for (int cell = 1; cell < counts.Length; cell++)
        {
            best = counts[cell] > counts[best] ? cell : best;
        }

        return best;
    }

    /// <summary>Moves one row to its best shift, and returns that shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Improve(ReadOnlySpan<int> columns, ReadOnlySpan<int> counts, int current, int forbidden, bool tighten)
    {
        double gain = 0;
        for (int cell = 0; cell < columns.Length; cell++)
        {
            ref int height = ref _histogram[Residual(columns[cell], current)];
            gain += _code.Weight(height) - _code.Weight(height -= counts[cell]);
        }

        if (tighten)
        {
            Refresh(columns, current);
        }

        int shift = BestShift(columns, counts, current, gain, forbidden);
        Move(columns, counts, shift, 1);
        if (tighten || shift != current)
        {
            Refresh(columns, current);
        }

        if (shift != current)
        {
            Refresh(columns, shift);
        }

        return shift;
    }

    /// <summary>A constant f is forbidden. When the search ends on one, the single change that costs least is made.</summary>
    private double CheapestDeparture(ContingencyTable table, int[] rows, int constant)
    {
        double least = double.PositiveInfinity;
        foreach (int row in rows)
        {
            _cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> columns = table.Columns(row),
                counts = table.Counts(row);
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
                if (
                    _bounds[shift] > gain + (tolerance / 2)
                    && shift != forbidden
                    && shift != current
                    && Gain(columns, counts, shift) is double tried
                    && tried > gain + tolerance
                )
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
        Vector<double> a = default,
            b = default,
            c = default,
            d = default;
        for (int cell = 0; cell < columns.Length; cell++)
        {
            nuint at = (nuint)(_size - columns[cell] + first);
            if (counts[cell] == 1)
            {
                a += Vector.LoadUnsafe(ref slope, at);
                b += Vector.LoadUnsafe(ref slope, at + lanes);
                c += Vector.LoadUnsafe(ref slope, at + (2 * lanes));
                d += Vector.LoadUnsafe(ref slope, at + (3 * lanes));
                continue;
            }

            double count = counts[cell];
            Vector<double> linear = new(count),
                square = new(count * (count - 1));
            a += (linear * Vector.LoadUnsafe(ref slope, at)) + (square * Vector.LoadUnsafe(ref bend, at));
            b +=
                (linear * Vector.LoadUnsafe(ref slope, at + lanes))
                + (square * Vector.LoadUnsafe(ref bend, at + lanes));
            c +=
                (linear * Vector.LoadUnsafe(ref slope, at + (2 * lanes)))
                + (square * Vector.LoadUnsafe(ref bend, at + (2 * lanes)));
            d +=
                (linear * Vector.LoadUnsafe(ref slope, at + (3 * lanes)))
                + (square * Vector.LoadUnsafe(ref bend, at + (3 * lanes)));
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(ReadOnlySpan<int> columns, ReadOnlySpan<int> counts, int shift, int sign)
    {
        for (int cell = 0; cell < columns.Length; cell++)
        {
            _histogram[Residual(columns[cell], shift)] += sign * counts[cell];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh(ReadOnlySpan<int> columns, int shift)
    {
        foreach (int column in columns)
        {
            Refresh(Residual(column, shift));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Refresh(int residual)
    {
        int height = Math.Max(_leastHeight, _histogram[residual]);
        double weight = _code.Weight(height),
            slope,
            bend;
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
