using System.Runtime.CompilerServices;
using Cloud.Core.Codes;

namespace Cloud.Core.Models.Adaptive;

/// <summary>A space of functions of the cause, evaluated at each row. A row touches at most four neighbouring functions, which add up to 1.</summary>
internal sealed class Basis
{
    private const int Width = BandedSystem.Width;
    private readonly int[] _first;
    private readonly double[] _weights;

    private Basis(string name, int size, double extraBits, int[] first) =>
        (Name, Size, ExtraBits, _first, _weights) = (name, size, extraBits, first, new double[Width * first.Length]);

    public string Name { get; }

    public int Size { get; }

    /// <summary>The cost of naming this space, such as the places of its steps.</summary>
    public double ExtraBits { get; }

    /// <summary>The cost of one of its functions. The constant part is not counted, as the code of the noise has it already.</summary>
    public double Bits(int rows) => ExtraBits + Cost.Parameters(Size - 1, rows);

    public int First(int row) => _first[row];

    public ReadOnlySpan<double> Weights(int row) => _weights.AsSpan(Width * row, Width);

    /// <summary>What the coefficients cost beyond ½ log n each, where rows of small noise need them more exactly than that.</summary>
    /// <param name="precisions">For each row, the typical noise variance over its own.</param>
    public double PrecisionBits(double[] precisions)
    {
        double[] sums = new double[Size + Width];
        for (int row = 0; row < precisions.Length; row++)
        {
            for (int i = 0; i < Width; i++)
            {
                sums[_first[row] + i] += Weights(row)[i] * Weights(row)[i] * precisions[row];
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

    /// <summary>B-splines over ascending values, with knots at quantiles: a line for size 2, a parabola for 3, then cubics. Ties can leave it smaller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Basis Spline(double[] ascending, int size)
    {
        int n = ascending.Length,
            degree = Math.Min(3, size - 1);
        List<double> list = [.. Enumerable.Repeat(ascending[0], degree + 1)];
        for (int j = 1; j < size - degree; j++)
        {
            double knot = ascending[(int)((long)j * n / (size - degree))];
            if (knot > list[^1] && knot < ascending[^1])
            {
                list.Add(knot);
            }
        }

        size = list.Count;
        double[] knots = [.. list, .. Enumerable.Repeat(ascending[^1], degree + 1)];
        var basis = new Basis(
            size == 2 ? "Line" : Wording.Line($"Spline {size}"),
            size,
            2 * Math.Log2(size - 1),
            new int[n]
        );
        for (int row = 0, span = degree; row < n; row++)
        {
            double x = ascending[row];
            while (span < size - 1 && x >= knots[span + 1])
            {
                span++;
            }

            // The recursion of Cox and de Boor.
            Span<double> weights = basis._weights.AsSpan(Width * row, Width);
            weights[0] = 1;
            for (int order = 1; order <= degree; order++)
            {
                double carried = 0;
                for (int j = 0; j < order; j++)
                {
                    double right = knots[span + j + 1],
                        left = knots[span + j + 1 - order],
                        share = (x - left) / (right - left) * weights[j];
                    (weights[j], carried) = (carried + weights[j] - share, share);
                }

                weights[order] = carried;
            }

            basis._first[row] = span - degree;
        }

        return basis;
    }

    /// <summary>This basis on the rows whose label is 0, and a free value for each other label.</summary>
    public Basis WithPointMasses(int[] labels, int masses)
    {
        var basis = new Basis(Name + " and mass", Size + masses, ExtraBits + 1, new int[labels.Length]);
        for (int row = 0, own = 0; row < labels.Length; row++)
        {
            basis._first[row] = labels[row] == 0 ? _first[own] : Size + labels[row] - 1;
            (labels[row] == 0 ? Weights(own++) : [1]).CopyTo(basis._weights.AsSpan(Width * row));
        }

        return basis;
    }

    /// <summary>Weighted least squares. Writes the fitted value of each row, and returns the weighted sum of squared residuals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Fit(double[] values, double[] weights, double[] fitted)
    {
        var system = new BandedSystem(Size);
        for (int row = 0; row < values.Length; )
        {
            // Rows come sorted by the cause, so long runs share their functions and their sums can stay in registers.
            int first = _first[row];
            double aa = 0,
                ab = 0,
                ac = 0,
                ad = 0,
                bb = 0,
                bc = 0,
                bd = 0,
                cc = 0,
                cd = 0,
                dd = 0,
                ay = 0,
                by = 0,
                cy = 0,
                dy = 0;
            for (; row < values.Length && _first[row] == first; row++)
            {
                ReadOnlySpan<double> at = Weights(row);
                double a = at[0],
                    b = at[1],
                    c = at[2],
                    d = at[3],
                    y = values[row],
                    w = weights[row];
                double wa = w * a,
                    wb = w * b,
                    wc = w * c,
                    wd = w * d;
                (aa, ab, ac, ad, ay) = (aa + (wa * a), ab + (wa * b), ac + (wa * c), ad + (wa * d), ay + (wa * y));
                (bb, bc, bd, by) = (bb + (wb * b), bc + (wb * c), bd + (wb * d), by + (wb * y));
                (cc, cd, cy, dd, dy) = (cc + (wc * c), cd + (wc * d), cy + (wc * y), dd + (wd * d), dy + (wd * y));
            }

            Add(system.Bands.AsSpan(Width * first), [aa, ab, ac, ad, bb, bc, bd, 0, cc, cd, 0, 0, dd]);
            Add(system.Right.AsSpan(first), [ay, by, cy, dy]);
        }

        double[] coefficients = new double[Size + Width];
        system.Solve(coefficients);
        double squares = 0;
        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<double> at = Weights(row),
                c = coefficients.AsSpan(_first[row], Width);
            double residual =
                values[row] - (fitted[row] = (at[0] * c[0]) + (at[1] * c[1]) + (at[2] * c[2]) + (at[3] * c[3]));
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
