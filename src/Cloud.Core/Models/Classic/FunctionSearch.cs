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

    /// <summary>From this height on, differences of weights lose too many digits, and a Taylor bound is used.</summary>
    private const int ExactBoundsBelow = 1024;

    private const double Log2E = 1.4426950408889634;

    /// <summary>Among more than 2 to this power of functions, one fewer is lost in rounding.</summary>
    private const int MostExactBits = 60;

    /// <summary>The least height in a bound is the mean count of the rows' modes, divided by this.</summary>
    private const int LeastHeightDivisor = 4;

    private const int NoShift = -1;

    /// <summary>
    /// With this many rows, bounds that still count the row itself are tight enough, and save two updates a step.
    /// </summary>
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
        _code = code;
        _cancellation = cancellation;
        _histogram = new int[mostColumns];
        _slope = new double[(2 * mostColumns) + Block];
        _bend = new double[_slope.Length];
        _bounds = new double[mostColumns + Block];
    }

    /// <summary>How many shifts are bounded at once: four vectors of them.</summary>
    private static int Block => 4 * Vector<double>.Count;

    /// <summary>log(m^(k - 1) - 1): the non-constant functions from k causes to m effects, up to a shift.</summary>
    public static double FunctionBits(int causes, int effects)
    {
        double bits = (causes - 1) * Math.Log2(effects);
        return bits > MostExactBits ? bits : Math.Log2(Math.Pow(effects, causes - 1) - 1);
    }

    /// <summary>l((Y - f(X)) mod m) at the f found. Rows are causes; at least two must be occupied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ResidualBits(ContingencyTable table)
    {
        _size = table.ColumnCount;
        Span<int> rows = OccupiedRows(table);

        // f is the shift of each occupied row. Counting the rows at each shift tells when f is constant.
        int[] shifts = new int[rows.Length];
        int[] rowsAtShift = new int[_size];
        StartAtModes(table, rows, shifts, rowsAtShift);
        Sweep(table, rows, shifts, rowsAtShift);

        double bits = _code.DataBits(_histogram.AsSpan(0, _size));
        bool isConstant = rowsAtShift[shifts[0]] == rows.Length;
        return isConstant ? bits + CheapestDeparture(table, rows, shifts[0]) : bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<int> OccupiedRows(ContingencyTable table)
    {
        int[] rows = new int[table.RowCount];
        int occupied = 0;
        for (int row = 0; row < table.RowCount; row++)
        {
            if (!table.Counts(row).IsEmpty)
            {
                rows[occupied] = row;
                occupied++;
            }
        }

        return rows.AsSpan(0, occupied);
    }

    /// <summary>Shifts each row by its commonest column, and sets the histogram and its bounds to match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartAtModes(ContingencyTable table, ReadOnlySpan<int> rows, int[] shifts, int[] rowsAtShift)
    {
        Array.Clear(_histogram);
        long modeCounts = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            ReadOnlySpan<int> columns = table.Columns(rows[i]);
            ReadOnlySpan<int> counts = table.Counts(rows[i]);
            int mode = Mode(counts);
            modeCounts += counts[mode];
            shifts[i] = columns[mode];
            rowsAtShift[shifts[i]]++;
            Move(columns, counts, shifts[i], sign: 1);
        }

        _leastHeight = (int)(modeCounts / rows.Length / LeastHeightDivisor);
        for (int residual = 0; residual < _size; residual++)
        {
            RefreshBounds(residual);
        }
    }

    /// <summary>Improves the rows in turn, until every one has been tried since the last change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(ContingencyTable table, ReadOnlySpan<int> rows, int[] shifts, int[] rowsAtShift)
    {
        bool tighten = rows.Length < ManyRows;
        int settled = 0;
        int i = 0;
        for (int step = 0; step < MostSweeps * rows.Length && settled < rows.Length; step++)
        {
            _cancellation.ThrowIfCancellationRequested();
            int current = shifts[i];
            rowsAtShift[current]--;

            // If all the other rows share one shift, joining them would make f constant.
            int otherShift = shifts[i == 0 ? 1 : 0];
            int forbidden = rowsAtShift[otherShift] == rows.Length - 1 ? otherShift : NoShift;

            int shift = Improve(table.Columns(rows[i]), table.Counts(rows[i]), current, forbidden, tighten);
            shifts[i] = shift;
            rowsAtShift[shift]++;
            settled = shift == current ? settled + 1 : 1;
            i = i + 1 < rows.Length ? i + 1 : 0;
        }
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
        double gain = TakeOut(columns, counts, current);
        if (tighten)
        {
            RefreshBounds(columns, current);
        }

        int shift = BestShift(columns, counts, current, gain, forbidden);
        Move(columns, counts, shift, sign: 1);
        if (tighten || shift != current)
        {
            RefreshBounds(columns, current);
        }

        if (shift != current)
        {
            RefreshBounds(columns, shift);
        }

        return shift;
    }

    /// <summary>Takes one row out of the histogram, and returns the gain of putting it back where it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TakeOut(ReadOnlySpan<int> columns, ReadOnlySpan<int> counts, int shift)
    {
        double gain = 0;
        for (int cell = 0; cell < columns.Length; cell++)
        {
            ref int height = ref _histogram[Residual(columns[cell], shift)];
            double weightWithRow = _code.Weight(height);
            height -= counts[cell];
            gain += weightWithRow - _code.Weight(height);
        }

        return gain;
    }

    /// <summary>
    /// A constant f is forbidden. When the search ends on one, the single change that costs least is made.
    /// </summary>
    private double CheapestDeparture(ContingencyTable table, ReadOnlySpan<int> rows, int constant)
    {
        double least = double.PositiveInfinity;
        foreach (int row in rows)
        {
            _cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> columns = table.Columns(row);
            ReadOnlySpan<int> counts = table.Counts(row);
            Move(columns, counts, constant, sign: -1);
            int shift = BestShift(columns, counts, constant, gain: double.NegativeInfinity, forbidden: constant);
            least = Math.Min(least, Gain(columns, counts, constant) - Gain(columns, counts, shift));
            Move(columns, counts, constant, sign: 1);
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
                bool mayImprove = _bounds[shift] > gain + (tolerance / 2);
                if (!mayImprove || shift == forbidden || shift == current)
                {
                    continue;
                }

                double tried = Gain(columns, counts, shift);
                if (tried > gain + tolerance)
                {
                    best = shift;
                    gain = tried;
                }
            }
        }

        return best;
    }

    /// <summary>
    /// Bounds the gains of one block of shifts, and tells whether any may pass <paramref name="threshold"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BoundBlock(ReadOnlySpan<int> columns, ReadOnlySpan<int> counts, int first, double threshold)
    {
        // Unchecked loads: the last index read is below 2m + Block, the length of both arrays.
        ref double slope = ref MemoryMarshal.GetArrayDataReference(_slope);
        ref double bend = ref MemoryMarshal.GetArrayDataReference(_bend);
        nuint lanes = (nuint)Vector<double>.Count;

        // The four vectors of the block, in separate locals so that they stay in registers.
        Vector<double> a = default;
        Vector<double> b = default;
        Vector<double> c = default;
        Vector<double> d = default;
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
            Vector<double> linear = new(count);
            Vector<double> square = new(count * (count - 1));
            a += CellBound(linear, ref slope, square, ref bend, at);
            b += CellBound(linear, ref slope, square, ref bend, at + lanes);
            c += CellBound(linear, ref slope, square, ref bend, at + (2 * lanes));
            d += CellBound(linear, ref slope, square, ref bend, at + (3 * lanes));
        }

        Vector<double> greatest = Vector.Max(Vector.Max(a, b), Vector.Max(c, d));
        if (!Vector.GreaterThanAny(greatest, new Vector<double>(threshold)))
        {
            return false;
        }

        a.CopyTo(_bounds, first);
        b.CopyTo(_bounds, first + (int)lanes);
        c.CopyTo(_bounds, first + (2 * (int)lanes));
        d.CopyTo(_bounds, first + (3 * (int)lanes));
        return true;
    }

    /// <summary>c·slope(h) + c(c - 1)·bend(h), for one vector of shifts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> CellBound(
        Vector<double> linear,
        ref double slope,
        Vector<double> square,
        ref double bend,
        nuint at
    ) => (linear * Vector.LoadUnsafe(ref slope, at)) + (square * Vector.LoadUnsafe(ref bend, at));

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
    private void RefreshBounds(ReadOnlySpan<int> columns, int shift)
    {
        foreach (int column in columns)
        {
            RefreshBounds(Residual(column, shift));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RefreshBounds(int residual)
    {
        int height = Math.Max(_leastHeight, _histogram[residual]);
        double weight = _code.Weight(height);
        double slope;
        double bend;
        if (height < ExactBoundsBelow)
        {
            slope = _code.Weight(height + 1) - weight;
            bend = ((_code.Weight(height + 2) - weight) / 2) - slope;
        }
        else
        {
            double inverse = 1.0 / height;
            bend = Log2E / 2 * inverse;
            slope = (weight * inverse) + Log2E + bend;
        }

        int at = residual == 0 ? 0 : _size - residual;
        _slope[at] = slope;
        _slope[at + _size] = slope;
        _bend[at] = bend;
        _bend[at + _size] = bend;
    }

    /// <summary>(column - shift) mod m, without a branch or a division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Residual(int column, int shift)
    {
        int difference = column - shift;
        int onesIfNegative = difference >> 31;
        return difference + (onesIfNegative & _size);
    }
}
