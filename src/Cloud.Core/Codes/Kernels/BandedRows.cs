using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static Cloud.Core.Codes.Kernels.Elementary;

namespace Cloud.Core.Codes.Kernels;

/// <summary>
/// Least squares where each row touches four neighbouring functions, as with cubic splines. Rows that touch the same
/// ones come in long runs, which are taken four rows at a time. A fit needs at least four rows, and one thread.
/// </summary>
/// <param name="size">How many functions there are.</param>
/// <param name="first">For each row, the first function that it touches.</param>
/// <param name="functions">The values of that function and of the next three, for each row.</param>
internal sealed class BandedRows(int size, int[] first, double[][] functions)
{
    private const int Width = BandedSystem.Width;

    private readonly BandedSystem _system = new(size);
    private readonly double[] _coefficients = new double[size + Width];
    private int[]? _runEnds;
    private double[]? _unweightedBands;

    public int Size => size;

    public int[] First => first;

    public double[][] Functions => functions;

    private int[] RunEnds => _runEnds ??= FindRunEnds(first);

    /// <summary>Weighted least squares. Writes the fitted value of each row.</summary>
    public void Fit(double[] values, double[] weights, double[] fitted)
    {
        _system.Clear();
        AddProducts(RunEnds, Checked(weights));
        Vectors.Multiply(values, weights, Checked(fitted));
        Solve(fitted, fitted);
    }

    /// <summary>The same with equal weights. The matrix is then always the same, and is kept.</summary>
    public void Fit(double[] values, double[] fitted)
    {
        _system.Clear();
        if (_unweightedBands is null)
        {
            AddProducts(RunEnds, Checked(Vectors.Filled(first.Length, 1)));
            _unweightedBands = (double[])_system.Bands.Clone();
        }

        _unweightedBands.CopyTo(_system.Bands, 0);
        Solve(Checked(values), Checked(fitted));
    }

    /// <summary>For each function, the weighted sum of its squares.</summary>
    public double[] WeightedSquares(double[] weights)
    {
        _system.Clear();
        AddProducts(RunEnds, Checked(weights));
        double[] sums = new double[size];
        for (int function = 0; function < size; function++)
        {
            sums[function] = _system[function, 0];
        }

        return sums;
    }

    private static int[] FindRunEnds(int[] first)
    {
        List<int> ends = [];
        int start = 0;
        while (start < first.Length)
        {
            int length = first.AsSpan(start).IndexOfAnyExcept(first[start]);
            start = length < 0 ? first.Length : start + length;
            ends.Add(start);
        }

        return ends.ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(double[] values, int at) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)at);

    /// <summary>Of the four rows that begin at <paramref name="at"/>, all ones for those from row up to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Within(int at, int row, int end)
    {
        Vector256<long> lanes = Vector256.Create(0L, 1, 2, 3);
        Vector256<long> started = Vector256.GreaterThan(lanes, Vector256.Create((long)(row - at - 1)));
        Vector256<long> unfinished = Vector256.GreaterThan(Vector256.Create((long)(end - at)), lanes);
        return (started & unfinished).AsDouble();
    }

    /// <summary>The loops load and store without checking their bounds.</summary>
    private double[] Checked(double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, first.Length);
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, Vectors.Width);
        return values;
    }

    private void Solve(double[] weightedValues, double[] fitted)
    {
        AddProjections(RunEnds, weightedValues);
        _system.Solve(_coefficients);
        Evaluate(RunEnds, fitted);
    }

    /// <summary>The matrix: weighted sums of products of the four functions a, b, c and d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(int[] runEnds, double[] weights)
    {
        (double[] fa, double[] fb, double[] fc, double[] fd) = (functions[0], functions[1], functions[2], functions[3]);
        int lastBlock = weights.Length - Vectors.Width;
        int start = 0;
        foreach (int end in runEnds)
        {
            Vector256<double> aa = default;
            Vector256<double> ab = default;
            Vector256<double> ac = default;
            Vector256<double> ad = default;
            Vector256<double> bb = default;
            Vector256<double> bc = default;
            Vector256<double> bd = default;
            Vector256<double> cc = default;
            Vector256<double> cd = default;
            Vector256<double> dd = default;
            for (int row = start; row < end; row += Vectors.Width)
            {
                int at = Math.Min(row, lastBlock);
                Vector256<double> w = Load(weights, at) & Within(at, row, end);

                Vector256<double> wa = w * Load(fa, at);
                aa += wa * Load(fa, at);
                ab += wa * Load(fb, at);
                ac += wa * Load(fc, at);
                ad += wa * Load(fd, at);

                Vector256<double> wb = w * Load(fb, at);
                bb += wb * Load(fb, at);
                bc += wb * Load(fc, at);
                bd += wb * Load(fd, at);

                Vector256<double> wc = w * Load(fc, at);
                cc += wc * Load(fc, at);
                cd += wc * Load(fd, at);

                dd += w * Load(fd, at) * Load(fd, at);
            }

            int a = first[start];
            _system[a, 0] += Vectors.Total(aa);
            _system[a, 1] += Vectors.Total(ab);
            _system[a, 2] += Vectors.Total(ac);
            _system[a, 3] += Vectors.Total(ad);
            _system[a + 1, 0] += Vectors.Total(bb);
            _system[a + 1, 1] += Vectors.Total(bc);
            _system[a + 1, 2] += Vectors.Total(bd);
            _system[a + 2, 0] += Vectors.Total(cc);
            _system[a + 2, 1] += Vectors.Total(cd);
            _system[a + 3, 0] += Vectors.Total(dd);
            start = end;
        }
    }

    /// <summary>The right-hand side: the sum of each function times the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProjections(int[] runEnds, double[] values)
    {
        (double[] fa, double[] fb, double[] fc, double[] fd) = (functions[0], functions[1], functions[2], functions[3]);
        double[] right = _system.Right;
        int lastBlock = values.Length - Vectors.Width;
        int start = 0;
        foreach (int end in runEnds)
        {
            Vector256<double> a = default;
            Vector256<double> b = default;
            Vector256<double> c = default;
            Vector256<double> d = default;
            for (int row = start; row < end; row += Vectors.Width)
            {
                int at = Math.Min(row, lastBlock);
                Vector256<double> y = Load(values, at) & Within(at, row, end);
                a += y * Load(fa, at);
                b += y * Load(fb, at);
                c += y * Load(fc, at);
                d += y * Load(fd, at);
            }

            int function = first[start];
            right[function] += Vectors.Total(a);
            right[function + 1] += Vectors.Total(b);
            right[function + 2] += Vectors.Total(c);
            right[function + 3] += Vectors.Total(d);
            start = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(int[] runEnds, double[] fitted)
    {
        (double[] fa, double[] fb, double[] fc, double[] fd) = (functions[0], functions[1], functions[2], functions[3]);
        int lastBlock = fitted.Length - Vectors.Width;
        int start = 0;
        foreach (int end in runEnds)
        {
            int function = first[start];
            Vector256<double> a = All(_coefficients[function]);
            Vector256<double> b = All(_coefficients[function + 1]);
            Vector256<double> c = All(_coefficients[function + 2]);
            Vector256<double> d = All(_coefficients[function + 3]);
            for (int row = start; row < end; row += Vectors.Width)
            {
                int at = Math.Min(row, lastBlock);
                Vector256<double> sum =
                    (a * Load(fa, at)) + (b * Load(fb, at)) + (c * Load(fc, at)) + (d * Load(fd, at));

                // Rows after the run are written over by the next. Rows before it must stay.
                if (at < row)
                {
                    sum = Vector256.ConditionalSelect(Within(at, row, end), sum, Load(fitted, at));
                }

                sum.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(fitted), (nuint)at);
            }

            start = end;
        }
    }
}
