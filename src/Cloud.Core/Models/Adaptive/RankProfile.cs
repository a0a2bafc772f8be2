using System.Runtime.CompilerServices;
using Cloud.Core.Codes;
using Cloud.Core.Columns;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Models.Adaptive;

/// <summary>One way to merge a profile's cells for the joint code.</summary>
/// <param name="Map">The bin of each cell.</param>
/// <param name="Size">The number of bins.</param>
/// <param name="Margin">What the column's own code spends on telling the bins apart, which the joint code replaces.</param>
/// <param name="DataBits">The bins at their own frequencies.</param>
/// <param name="ChoiceBits">The cost of naming this merge.</param>
internal sealed record RankGrid(int[] Map, int Size, Cost Margin, double DataBits, double ChoiceBits);

/// <summary>A column reduced to a few cells of rank, which is all that the joint code needs. Tied values share a cell.</summary>
internal sealed class RankProfile
{
    private const int Finest = 96;
    private static readonly int[] Sizes = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48];

    public RankProfile(Variable variable, CountCode code)
    {
        bool ordered = !variable.IsText || variable.LevelCount == 2;
        List<int> counts = [],
            quantiles = [];
        Cells = Cut(variable, counts, quantiles);
        Counts = [.. counts];
        List<RankGrid> grids = [];
        if (variable.IsDiscrete)
        {
            grids.Add(
                new RankGrid(
                    [.. Enumerable.Range(0, CellCount)],
                    CellCount,
                    Margin.LabelCost(Counts, code),
                    code.DataBits(Counts),
                    0
                )
            );
        }

        // Bins of rank earn no credit for the margin's complexity: the column's own code is still needed within them.
        foreach (int size in ordered ? Sizes : [])
        {
            int[] map = new int[CellCount],
                totals = new int[size];
            for (int cell = 0; cell < CellCount; cell++)
            {
                map[cell] =
                    cell == 0
                        ? 0
                        : map[cell - 1]
                            + (quantiles[cell] * size / Finest > quantiles[cell - 1] * size / Finest ? 1 : 0);
                totals[map[cell]] += Counts[cell];
            }

            if (
                map[^1] > 0
                && size * 2 <= Math.Max(4, code.Rows)
                && !grids.Exists(grid => grid.Map.AsSpan().SequenceEqual(map))
            )
            {
                grids.Add(
                    new RankGrid(
                        map,
                        map[^1] + 1,
                        new Cost(code.DataBits(totals), 0),
                        code.DataBits(totals),
                        1 + Math.Log2(size - 1)
                    )
                );
            }
        }

        Grids = [.. grids];
        Scores = ordered ? ScoresOf(Counts, code.Rows) : [];
    }

    /// <summary>The cell of each row.</summary>
    public int[] Cells { get; }

    public int[] Counts { get; }

    public int CellCount => Counts.Length;

    public RankGrid[] Grids { get; }

    /// <summary>Functions of the cell with mean 0 and variance 1: the normal score, then the squared distance from the median rank.</summary>
    public double[][] Scores { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Cut(Variable variable, List<int> counts, List<int> quantiles)
    {
        int[] cellOfLevel = new int[variable.LevelCount],
            cells = new int[variable.RowCount];
        long below = 0;
        for (int level = 0; level < cellOfLevel.Length; below += variable.Counts[level++])
        {
            int quantile = (int)(((2 * below) + variable.Counts[level]) * Finest / (2L * cells.Length));
            if (level == 0 || variable.IsDiscrete || quantile > quantiles[^1])
            {
                counts.Add(0);
                quantiles.Add(quantile);
            }

            counts[cellOfLevel[level] = counts.Count - 1] += variable.Counts[level];
        }

        for (int row = 0; row < cells.Length; row++)
        {
            cells[row] = cellOfLevel[variable.Ranks[row]];
        }

        return cells;
    }

    private static double[][] ScoresOf(int[] counts, int rows)
    {
        double[] normal = new double[counts.Length],
            bowl = new double[counts.Length];
        static double Density(double share) => share is <= 0 or >= 1 ? 0 : Normal.PDF(0, 1, Normal.InvCDF(0, 1, share));
        for (int cell = 0, below = 0; cell < counts.Length; below += counts[cell++])
        {
            double from = (double)below / rows,
                to = (double)(below + counts[cell]) / rows;
            (normal[cell], bowl[cell]) = (
                (Density(from) - Density(to)) / (to - from),
                (from + to - 1) * (from + to - 1)
            );
        }

        double Mean(Func<int, double> value) =>
            Enumerable.Range(0, counts.Length).Sum(cell => counts[cell] * value(cell)) / rows;
        double[] Standardised(double[] scores)
        {
            double mean = Mean(cell => scores[cell]),
                deviation = Math.Sqrt(Mean(cell => (scores[cell] - mean) * (scores[cell] - mean)));
            return Array.ConvertAll(scores, score => deviation < 1e-9 ? 0 : (score - mean) / deviation);
        }

        double[] first = Standardised(normal);
        double overlap = Mean(cell => first[cell] * bowl[cell]);
        return counts.Length < 3
            ? [first]
            : [first, Standardised([.. bowl.Select((score, cell) => score - (overlap * first[cell]))])];
    }
}
