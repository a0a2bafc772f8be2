using Cloud.Core.Codes;
using Cloud.Core.Codes.Kernels;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// A space of functions of the cause, evaluated at each row. A row touches at most four neighbouring functions, which
/// add up to 1. Only one thread at a time may fit in it.
/// </summary>
internal sealed class Basis
{
    private const int Width = BandedSystem.Width;
    private const int MostDegree = 3;

    /// <summary>Says that the point masses of the cause have values of their own.</summary>
    private const double PointMassBits = 1;

    private readonly BandedRows _rows;

    private Basis(string name, double extraBits, BandedRows rows)
    {
        Name = name;
        ExtraBits = extraBits;
        _rows = rows;
    }

    public string Name { get; }

    public int Size => _rows.Size;

    /// <summary>The cost of naming this space, such as the places of its steps.</summary>
    public double ExtraBits { get; }

    /// <summary>The first of the functions that each row touches.</summary>
    public int[] First => _rows.First;

    /// <summary>A free value for each label.</summary>
    public static Basis Levels(string name, int[] labels, int count, double extraBits)
    {
        double[] zeros = new double[labels.Length];
        double[][] functions = [Vectors.Filled(labels.Length, 1), zeros, zeros, zeros];
        return new Basis(name, extraBits, new BandedRows(count, labels, functions));
    }

    /// <summary>
    /// B-splines over ascending values, with knots at quantiles: a line for size 2, a parabola for 3, then cubics. Ties
    /// can leave it smaller.
    /// </summary>
    public static Basis Spline(double[] ascending, int size)
    {
        int degree = Math.Min(MostDegree, size - 1);
        BandedRows rows = BSplines.At(ascending, Knots(ascending, size, degree), degree);
        string name = rows.Size == 2 ? "Line" : Wording.Line($"Spline {rows.Size}");
        return new Basis(name, extraBits: 2 * Math.Log2(rows.Size - 1), rows);
    }

    /// <summary>
    /// The cost of one of its functions. The constant part is not counted, as the code of the noise has it already.
    /// </summary>
    public double Bits(int rows) => ExtraBits + Cost.Parameters(Size - 1, rows);

    /// <summary>The value at a row of one of the four functions that it touches.</summary>
    public double Weight(int row, int function) => _rows.Functions[function][row];

    /// <summary>
    /// What the coefficients cost beyond ½ log n each, where rows of small noise need them more exactly than that.
    /// </summary>
    /// <param name="precisions">For each row, the typical noise variance over its own.</param>
    public double PrecisionBits(double[] precisions)
    {
        double bits = 0;
        foreach (double sum in _rows.WeightedSquares(precisions))
        {
            bits += Math.Log2(Math.Max(1, sum / precisions.Length)) / 2;
        }

        return bits;
    }

    /// <summary>For a basis of levels: how often each label occurs at each.</summary>
    public ContingencyTable Tabulate(int[] labels, int labelCount) =>
        ContingencyTable.Count(First, Size, labels, labelCount);

    /// <summary>This basis on the rows whose label is 0, and a free value for each other label.</summary>
    public Basis WithPointMasses(int[] labels, int masses)
    {
        int[] first = new int[labels.Length];
        double[][] functions = Array.ConvertAll(_rows.Functions, _ => new double[labels.Length]);
        int ownRow = 0;
        for (int row = 0; row < labels.Length; row++)
        {
            if (labels[row] != 0)
            {
                first[row] = Size + labels[row] - 1;
                functions[0][row] = 1;
                continue;
            }

            first[row] = First[ownRow];
            for (int function = 0; function < Width; function++)
            {
                functions[function][row] = Weight(ownRow, function);
            }

            ownRow++;
        }

        var rows = new BandedRows(Size + masses, first, functions);
        return new Basis(Name + " and mass", ExtraBits + PointMassBits, rows);
    }

    /// <inheritdoc cref="BandedRows.Fit(double[], double[], double[])"/>
    public void Fit(double[] values, double[] weights, double[] fitted) => _rows.Fit(values, weights, fitted);

    /// <inheritdoc cref="BandedRows.Fit(double[], double[])"/>
    public void Fit(double[] values, double[] fitted) => _rows.Fit(values, fitted);

    /// <summary>Each end degree + 1 times, and the distinct quantiles between them.</summary>
    private static double[] Knots(double[] ascending, int size, int degree)
    {
        int ends = degree + 1;
        double[] knots = new double[size + ends];
        knots.AsSpan(0, ends).Fill(ascending[0]);
        int count = ends;
        int pieces = size - degree;
        for (int piece = 1; piece < pieces; piece++)
        {
            int row = (int)((long)piece * ascending.Length / pieces);
            double knot = ascending[row];
            if (knot > knots[count - 1] && knot < ascending[^1])
            {
                knots[count] = knot;
                count++;
            }
        }

        knots.AsSpan(count, ends).Fill(ascending[^1]);
        return knots[..(count + ends)];
    }
}
