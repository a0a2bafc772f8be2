namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Rao's score test, in bits: a new term z would save about (Σ g z)² / (2 Var Σ g z) nats, for the gradients g of the
/// present fit. It only chooses which parents are worth a fit, and is never part of a length.
/// </summary>
internal sealed class ScoreTest
{
    /// <summary>
    /// What a further degree of freedom, or a bend, has to save. Chance alone gives it 1 / (2 ln 2) = 0.72 bits. The
    /// margins above that were chosen on the generated and the public tables.
    /// </summary>
    private const double CellBits = 1.2;
    private const double BendBits = 3;

    /// <summary>
    /// A candidate that nearly repeats a parent shows only this share of what it would save, at the least. Chosen on
    /// the generated and the public tables.
    /// </summary>
    private const double LeastNewShare = 0.01;

    private readonly CodedTable _table;
    private readonly ParentSet _parents;
    private readonly RowSet _rows;
    private readonly bool _onScores;
    private readonly double[][] _gradients;

    // A long lag makes thousands of candidates, and each would leave two arrays of the table's length behind.
    private readonly byte[] _cellBuffer;
    private readonly double[] _lineBuffer;

    public ScoreTest(CodedTable table, ParentSet parents, RowSet rows, PartFit fit)
    {
        _table = table;
        _parents = parents;
        _rows = rows;
        _onScores = fit.IsOnScores;
        _gradients = Array.ConvertAll(fit.Gradients(), Centred);
        _cellBuffer = GC.AllocateUninitializedArray<byte>(rows.Count);
        _lineBuffer = Vectors.Blank(rows.Count);
    }

    public double Bits(LaggedColumn candidate)
    {
        if (_parents.Contains(candidate))
        {
            return 0;
        }

        double bits = Bits(_table.Binned(candidate.Column), candidate.Lag, NewShare(candidate));
        bool hasChange = _table.HasChange(candidate);
        return hasChange ? Math.Max(bits, Bits(_table.BinnedChanges(candidate.Column), candidate.Lag, 1)) : bits;
    }

    private static double[] Centred(double[] values)
    {
        double[] centred = Vectors.Filled(values.Length, -Vectors.Mean(values));
        Vectors.AddScaled(centred, values, 1);
        return centred;
    }

    private double NewShare(LaggedColumn candidate)
    {
        double shared = 0;
        foreach (LaggedColumn parent in _parents.Inputs)
        {
            bool isMeasuredAlike = parent.Lag == candidate.Lag && parent.Column != candidate.Column;
            shared = Math.Max(shared, isMeasuredAlike ? _table.SharedVariance(parent.Column, candidate.Column) : 0);
        }

        return Math.Max(LeastNewShare, 1 - shared);
    }

    private double Bits(BinnedColumn binned, int lag, double newShare)
    {
        byte[] cells = _rows.Take(binned.Cells, lag, _cellBuffer);
        double[] line = _rows.Take(_onScores ? binned.Scores : binned.Values, lag, _lineBuffer);
        Span<double> sums = stackalloc double[BinnedColumn.CellCount];
        Span<double> squares = stackalloc double[BinnedColumn.CellCount];
        double total = 0;
        for (int i = 0; i < _gradients.Length; i++)
        {
            Tally(_gradients[i], cells, sums, squares);
            BinnedColumn.Moments moments = _onScores ? binned.ScoreMoments : binned.ValueMoments;
            double slope = Gain(Vectors.Dot(_gradients[i], line), Variance(squares, moments.Means, moments.Squares));
            double bend = Gain(
                Vectors.Dot(sums, binned.Bend.Means),
                Variance(squares, binned.Bend.Means, binned.Bend.Squares)
            );
            double straight = i == 0 ? slope / newShare : slope;
            double best = Math.Max(Math.Max(straight, slope + bend - BendBits), AnyShape(sums, squares));
            total += Math.Max(0, i == 0 ? best : best - BendBits);
        }

        return total;
    }

    [MethodImpl(Compile.HotLoop)]
    private static void Tally(double[] gradient, byte[] cells, Span<double> sums, Span<double> squares)
    {
        // Neighbouring steps of a series often share a cell. In one tally, each would wait for the one before.
        const int Tallies = 4;
        Span<Vector128<double>> tallies = stackalloc Vector128<double>[Tallies * BinnedColumn.CellCount];
        for (int row = 0; row < gradient.Length; row++)
        {
            double value = gradient[row];
            tallies[(Tallies * cells[row]) + (row & (Tallies - 1))] += Vector128.Create(value, value * value);
        }

        for (int cell = 0; cell < BinnedColumn.CellCount; cell++)
        {
            Vector128<double> total = default;
            foreach (Vector128<double> tally in tallies.Slice(Tallies * cell, Tallies))
            {
                total += tally;
            }

            sums[cell] = total[0];
            squares[cell] = total[1];
        }
    }

    /// <summary>The variance of Σ gradient × term, for a term with these moments in each cell.</summary>
    private static double Variance(Span<double> squares, double[] means, double[] meanSquares)
    {
        double mean = Vectors.Dot(squares, means);
        return Vectors.Dot(squares, meanSquares) - (mean * mean / Vectors.Sum(squares));
    }

    private static double Gain(double sum, double variance) =>
        variance > 1e-12 ? Cost.BitsPerNat * sum * sum / (2 * variance) : 0;

    /// <summary>The gain from a free value in each cell.</summary>
    private static double AnyShape(Span<double> sums, Span<double> squares)
    {
        double bits = 2 * CellBits;
        for (int cell = 0; cell < sums.Length; cell++)
        {
            bits += squares[cell] > 0 ? Gain(sums[cell], squares[cell]) - CellBits : 0;
        }

        return bits;
    }
}
