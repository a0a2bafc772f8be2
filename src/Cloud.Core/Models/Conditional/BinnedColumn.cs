using MathNet.Numerics.Distributions;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// A column cut into a few cells of rank, or its commonest categories: all that <see cref="ScoreTest"/> needs.
/// </summary>
internal sealed class BinnedColumn
{
    /// <summary>The last cell is for missing values. Their number is a limit on work.</summary>
    public const int CellCount = 20;

    public BinnedColumn(ParentColumn column)
    {
        Values = column.Values;
        Scores = column.Scores;
        Cells = new byte[Scores.Length];
        for (int row = 0; row < Cells.Length; row++)
        {
            Cells[row] = (byte)CellOf(column, row);
        }

        ValueMoments = MomentsOf(Values);
        ScoreMoments = MomentsOf(Scores);
        double[] bend = ScoreMoments.Squares;
        Bend = new Moments(bend, Array.ConvertAll(bend, value => value * value));
    }

    public byte[] Cells { get; }

    public double[] Values { get; }

    public double[] Scores { get; }

    public Moments ValueMoments { get; }

    public Moments ScoreMoments { get; }

    /// <summary>The squared score, as a step function of the cell.</summary>
    public Moments Bend { get; }

    private static int CellOf(ParentColumn column, int row)
    {
        const int Missing = CellCount - 1;
        int level = column.Levels[row];
        if (level == column.Present.LevelCount)
        {
            return Missing;
        }

        bool isByLevel = column.Present.IsText || column.Present.LevelCount <= Missing;
        return Math.Min(Missing - 1, isByLevel ? level : (int)(Normal.CDF(0, 1, column.Scores[row]) * Missing));
    }

    private Moments MomentsOf(double[] term)
    {
        int[] counts = new int[CellCount];
        var moments = new Moments(new double[CellCount], new double[CellCount]);
        for (int row = 0; row < term.Length; row++)
        {
            counts[Cells[row]]++;
            moments.Means[Cells[row]] += term[row];
            moments.Squares[Cells[row]] += term[row] * term[row];
        }

        for (int cell = 0; cell < CellCount; cell++)
        {
            moments.Means[cell] /= Math.Max(1, counts[cell]);
            moments.Squares[cell] /= Math.Max(1, counts[cell]);
        }

        return moments;
    }

    /// <summary>The mean and the mean square of a term in each cell.</summary>
    public sealed record Moments(double[] Means, double[] Squares);
}
