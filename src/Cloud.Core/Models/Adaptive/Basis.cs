namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// A space of functions of the cause, evaluated at each row. A row touches at most four neighbouring functions, which
/// add up to 1. It keeps its last fit, so only one thread at a time may fit in it.
/// </summary>
internal sealed class Basis
{
    private const int Width = BandedSystem.Width;
    private const int MostDegree = 3;

    /// <summary>Says that the point masses of the cause have values of their own.</summary>
    private const double PointMassBits = 1;

    /// <summary>Says that the cause is replaced by its logarithm, as much as replacing an effect by its scores costs.</summary>
    private const double LogarithmBits = 2;

    private readonly PiecewiseFit _fit;
    private int[]? _first;

    private Basis(string name, double extraBits, PiecewiseFit fit)
    {
        Name = name;
        ExtraBits = extraBits;
        _fit = fit;
    }

    private delegate double StartOfPiece(int piece, int pieces);

    public string Name { get; }

    public int Size => _fit.Size;

    /// <summary>The cost of naming this space, such as the places of its steps.</summary>
    public double ExtraBits { get; }

    /// <summary>The first of the functions that each row touches.</summary>
    public int[] First => _first ??= FirstOfEachRow();

    /// <summary>A free value for each label.</summary>
    public static Basis Levels(string name, int[] labels, int count, double extraBits)
    {
        List<Piece> pieces = [];
        for (int start = 0; start < labels.Length; start = pieces[^1].End)
        {
            pieces.Add(Piece.Level(start, EndOfRun(labels, start), labels[start]));
        }

        return new Basis(name, extraBits, new PiecewiseFit(count, new double[labels.Length], [.. pieces]));
    }

    /// <summary>
    /// B-splines over ascending values, with knots at quantiles: a line for size 2, a parabola for 3, then cubics. Ties
    /// can leave it smaller.
    /// </summary>
    public static Basis Spline(double[] ascending, int size) =>
        Spline(ascending, size, (piece, pieces) => ascending[(int)((long)piece * ascending.Length / pieces)]);

    /// <summary>
    /// The same over a <see cref="ShiftedLogarithm"/>, with knots at equal distances. They reach into the tails, where
    /// a power of the cause bends most.
    /// </summary>
    public static Basis LogSpline(double[] logarithms, int size)
    {
        double range = logarithms[^1] - logarithms[0];
        Basis spline = Spline(logarithms, size, (piece, pieces) => logarithms[0] + (range * piece / pieces));
        return new Basis("Log " + spline.Name, spline.ExtraBits + LogarithmBits, spline._fit);
    }

    /// <summary>
    /// The cost of one of its functions. The constant part is not counted, as the code of the noise has it already.
    /// </summary>
    public double Bits(int rows) => ExtraBits + Cost.Parameters(Size - 1, rows);

    /// <summary>For each row, the values of the four functions that it touches.</summary>
    public double[,] Values()
    {
        double[,] values = new double[_fit.Places.Length, Width];
        foreach (Piece piece in _fit.Pieces)
        {
            for (int row = piece.Start; row < piece.End; row++)
            {
                for (int function = 0; function < Width; function++)
                {
                    values[row, function] = piece.At(_fit.Places[row], function);
                }
            }
        }

        return values;
    }

    /// <summary>
    /// What the coefficients cost beyond ½ log n each, where rows of small noise need them more exactly than that.
    /// </summary>
    /// <param name="precisions">For each row, the typical noise variance over its own.</param>
    public double PrecisionBits(double[] precisions)
    {
        double bits = 0;
        foreach (double sum in _fit.WeightedSquares(precisions))
        {
            bits += Math.Log2(Math.Max(1, sum / precisions.Length)) / 2;
        }

        return bits;
    }

    /// <summary>For a basis of levels: how often each label occurs at each.</summary>
    public ContingencyTable Tabulate(int[] labels, int labelCount) =>
        ContingencyTable.Count(First, Size, labels, labelCount);

    /// <summary>This basis on the rows whose label is 0, and a free value for each other label.</summary>
    public Basis WithPointMasses(double[] places, int[] labels, int masses)
    {
        List<Piece> pieces = [];
        int ownRow = 0;
        for (int start = 0; start < labels.Length; start = pieces[^1].End)
        {
            int end = EndOfRun(labels, start);
            if (labels[start] != 0)
            {
                pieces.Add(Piece.Level(start, end, Size + labels[start] - 1));
                continue;
            }

            Piece own = Array.Find(_fit.Pieces, piece => piece.End > ownRow)!;
            int rows = Math.Min(end - start, own.End - ownRow);
            pieces.Add(own.On(start, start + rows));
            ownRow += rows;
        }

        var fit = new PiecewiseFit(Size + masses, places, [.. pieces]);
        return new Basis(Name + " and mass", ExtraBits + PointMassBits, fit);
    }

    /// <summary>Fits some values by weighted least squares.</summary>
    public PiecewiseFit Fit(double[] values, double[] weights)
    {
        _fit.Fit(values, weights);
        return _fit;
    }

    [MethodImpl(Compile.HotLoop)]
    private static int EndOfRun(int[] labels, int start)
    {
        int end = start + 1;
        while (end < labels.Length && labels[end] == labels[start])
        {
            end++;
        }

        return end;
    }

    private int[] FirstOfEachRow()
    {
        int[] first = new int[_fit.Places.Length];
        foreach (Piece piece in _fit.Pieces)
        {
            first.AsSpan(piece.Start..piece.End).Fill(piece.First);
        }

        return first;
    }

    private static Basis Spline(double[] ascending, int size, StartOfPiece start)
    {
        int degree = Math.Min(MostDegree, size - 1);
        PiecewiseFit fit = BSplines.At(ascending, Knots(ascending, size, degree, start), degree);
        string name = fit.Size == 2 ? "Line" : Wording.Line($"Spline {fit.Size}");
        return new Basis(name, extraBits: 2 * Math.Log2(fit.Size - 1), fit);
    }

    /// <summary>Each end degree + 1 times, and the distinct starts of pieces between them.</summary>
    private static double[] Knots(double[] ascending, int size, int degree, StartOfPiece start)
    {
        int ends = degree + 1;
        double[] knots = new double[size + ends];
        knots.AsSpan(0, ends).Fill(ascending[0]);
        int count = ends;
        int pieces = size - degree;
        for (int piece = 1; piece < pieces; piece++)
        {
            double knot = start(piece, pieces);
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
