using System.Runtime.CompilerServices;
using Cloud.Core.Codes;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// A space of functions of the cause, evaluated at each row. A row touches at most four neighbouring functions, which
/// add up to 1.
/// </summary>
internal sealed class Basis
{
    private const int Width = BandedSystem.Width;
    private const int MostDegree = 3;

    /// <summary>Says that the point masses of the cause have values of their own.</summary>
    private const double PointMassBits = 1;

    private readonly int[] _first;
    private readonly double[] _weights;

    private Basis(string name, int size, double extraBits, int[] first)
    {
        Name = name;
        Size = size;
        ExtraBits = extraBits;
        _first = first;
        _weights = new double[Width * first.Length];
    }

    public string Name { get; }

    public int Size { get; }

    /// <summary>The cost of naming this space, such as the places of its steps.</summary>
    public double ExtraBits { get; }

    /// <summary>
    /// The cost of one of its functions. The constant part is not counted, as the code of the noise has it already.
    /// </summary>
    public double Bits(int rows) => ExtraBits + Cost.Parameters(Size - 1, rows);

    /// <summary>The first of the functions that a row touches.</summary>
    public int First(int row) => _first[row];

    /// <summary>The values at a row of the functions that it touches.</summary>
    public ReadOnlySpan<double> Weights(int row) => _weights.AsSpan(Width * row, Width);

    /// <summary>
    /// What the coefficients cost beyond ½ log n each, where rows of small noise need them more exactly than that.
    /// </summary>
    /// <param name="precisions">For each row, the typical noise variance over its own.</param>
    public double PrecisionBits(double[] precisions)
    {
        double[] sums = new double[Size + Width];
        for (int row = 0; row < precisions.Length; row++)
        {
            ReadOnlySpan<double> weights = Weights(row);
            for (int i = 0; i < Width; i++)
            {
                sums[_first[row] + i] += weights[i] * weights[i] * precisions[row];
            }
        }

        return sums.Sum(sum => Math.Log2(Math.Max(1, sum / precisions.Length)) / 2);
    }

    /// <summary>For a basis of levels: how often each label occurs at each.</summary>
    public ContingencyTable Tabulate(int[] labels, int labelCount) =>
        ContingencyTable.Count(_first, Size, labels, labelCount);

    /// <summary>A free value for each label.</summary>
    public static Basis Levels(string name, int[] labels, int count, double extraBits)
    {
        var basis = new Basis(name, count, extraBits, labels);
        for (int row = 0; row < labels.Length; row++)
        {
            basis._weights[Width * row] = 1;
        }

        return basis;
    }

    /// <summary>
    /// B-splines over ascending values, with knots at quantiles: a line for size 2, a parabola for 3, then cubics. Ties
    /// can leave it smaller.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Basis Spline(double[] ascending, int size)
    {
        int degree = Math.Min(MostDegree, size - 1);
        double[] knots = Knots(ascending, size, degree);
        int actualSize = knots.Length - (degree + 1);
        string name = actualSize == 2 ? "Line" : Wording.Line($"Spline {actualSize}");
        double sizeBits = 2 * Math.Log2(actualSize - 1);
        var basis = new Basis(name, actualSize, sizeBits, new int[ascending.Length]);

        int span = degree;
        for (int row = 0; row < ascending.Length; row++)
        {
            double x = ascending[row];
            while (span < actualSize - 1 && x >= knots[span + 1])
            {
                span++;
            }

            basis._first[row] = span - degree;
            EvaluateSplines(x, knots, span, degree, basis._weights.AsSpan(Width * row, Width));
        }

        return basis;
    }

    /// <summary>Each end degree + 1 times, and the distinct quantiles between them.</summary>
    private static double[] Knots(double[] ascending, int size, int degree)
    {
        List<double> knots = [.. Enumerable.Repeat(ascending[0], degree + 1)];
        int pieces = size - degree;
        for (int piece = 1; piece < pieces; piece++)
        {
            int row = (int)((long)piece * ascending.Length / pieces);
            double knot = ascending[row];
            if (knot > knots[^1] && knot < ascending[^1])
            {
                knots.Add(knot);
            }
        }

        return [.. knots, .. Enumerable.Repeat(ascending[^1], degree + 1)];
    }

    /// <summary>The recursion of Cox and de Boor, for an x between knots[span] and the next knot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void EvaluateSplines(double x, double[] knots, int span, int degree, Span<double> weights)
    {
        weights[0] = 1;
        for (int order = 1; order <= degree; order++)
        {
            double carried = 0;
            for (int j = 0; j < order; j++)
            {
                double right = knots[span + j + 1];
                double left = knots[span + j + 1 - order];
                double share = (x - left) / (right - left) * weights[j];
                weights[j] = carried + weights[j] - share;
                carried = share;
            }

            weights[order] = carried;
        }
    }

    /// <summary>This basis on the rows whose label is 0, and a free value for each other label.</summary>
    public Basis WithPointMasses(int[] labels, int masses)
    {
        var basis = new Basis(Name + " and mass", Size + masses, ExtraBits + PointMassBits, new int[labels.Length]);
        int ownRow = 0;
        for (int row = 0; row < labels.Length; row++)
        {
            if (labels[row] == 0)
            {
                basis._first[row] = _first[ownRow];
                Weights(ownRow).CopyTo(basis._weights.AsSpan(Width * row));
                ownRow++;
            }
            else
            {
                basis._first[row] = Size + labels[row] - 1;
                basis._weights[Width * row] = 1;
            }
        }

        return basis;
    }

    /// <summary>
    /// Weighted least squares. Writes the fitted value of each row, and returns the weighted sum of squared residuals.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Fit(double[] values, double[] weights, double[] fitted)
    {
        var system = new BandedSystem(Size);
        int row = 0;
        while (row < values.Length)
        {
            row = AddRun(system, values, weights, row);
        }

        double[] coefficients = new double[Size + Width];
        system.Solve(coefficients);
        return Evaluate(coefficients, values, weights, fitted);
    }

    /// <summary>
    /// Adds to the normal equations the run of rows that touch the same functions, and returns the row after it.
    /// Rows come sorted by the cause, so runs are long and their sums can stay in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddRun(BandedSystem system, double[] values, double[] weights, int start)
    {
        // Weighted sums of products of the four functions a, b, c, d and the value y.
        double aa = 0;
        double ab = 0;
        double ac = 0;
        double ad = 0;
        double bb = 0;
        double bc = 0;
        double bd = 0;
        double cc = 0;
        double cd = 0;
        double dd = 0;
        double ay = 0;
        double by = 0;
        double cy = 0;
        double dy = 0;

        int first = _first[start];
        int row = start;
        for (; row < values.Length && _first[row] == first; row++)
        {
            ReadOnlySpan<double> functions = Weights(row);
            double a = functions[0];
            double b = functions[1];
            double c = functions[2];
            double d = functions[3];
            double y = values[row];
            double w = weights[row];

            double wa = w * a;
            aa += wa * a;
            ab += wa * b;
            ac += wa * c;
            ad += wa * d;
            ay += wa * y;

            double wb = w * b;
            bb += wb * b;
            bc += wb * c;
            bd += wb * d;
            by += wb * y;

            double wc = w * c;
            cc += wc * c;
            cd += wc * d;
            cy += wc * y;

            double wd = w * d;
            dd += wd * d;
            dy += wd * y;
        }

        Add(system.Bands.AsSpan(Width * first), [aa, ab, ac, ad, bb, bc, bd, 0, cc, cd, 0, 0, dd]);
        Add(system.Right.AsSpan(first), [ay, by, cy, dy]);
        return row;
    }

    /// <summary>
    /// Writes the value of a function at each row, and returns the weighted sum of squared residuals.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(double[] coefficients, double[] values, double[] weights, double[] fitted)
    {
        double squares = 0;
        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<double> f = Weights(row);
            ReadOnlySpan<double> c = coefficients.AsSpan(_first[row], Width);
            double prediction = (f[0] * c[0]) + (f[1] * c[1]) + (f[2] * c[2]) + (f[3] * c[3]);
            double residual = values[row] - prediction;
            fitted[row] = prediction;
            squares += weights[row] * residual * residual;
        }

        return squares;
    }

    private static void Add(Span<double> target, ReadOnlySpan<double> terms)
    {
        for (int i = 0; i < terms.Length; i++)
        {
            target[i] += terms[i];
        }
    }
}
