using System.Runtime.CompilerServices;
using Cloud.Core.Codes;
using Cloud.Core.Columns;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// A column reduced to a few cells of rank, which is all that the joint code needs. Tied values share a cell.
/// </summary>
internal sealed class RankProfile
{
    private const int QuantileCount = 96;
    private const int LeastRowsPerBin = 2;

    /// <summary>Two bins are allowed however few the rows.</summary>
    private const int LeastBins = 2;

    /// <summary>Says that a grid has bins of rank and not the column's own levels.</summary>
    private const double RankBinsBits = 1;

    private static readonly int[] Sizes = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48];

    public RankProfile(Variable variable, CountCode code)
    {
        bool isOrdered = !variable.IsText || variable.LevelCount == 2;
        (int[] cells, int[] counts, int[] quantiles) = CutIntoCells(variable);
        Cells = cells;
        Counts = counts;

        List<RankGrid> grids = variable.IsDiscrete ? [GridOfLevels(code)] : [];
        if (isOrdered)
        {
            AddGridsOfRanks(grids, quantiles, code);
        }

        Grids = [.. grids];
        Scores = isOrdered ? RankScores.Of(Counts, code.Rows) : [];
    }

    /// <summary>The cell of each row.</summary>
    public int[] Cells { get; }

    public int[] Counts { get; }

    public int CellCount => Counts.Length;

    public RankGrid[] Grids { get; }

    /// <summary>
    /// Functions of the cell with mean 0 and variance 1: the normal score, then the squared distance from the median
    /// rank.
    /// </summary>
    public double[][] Scores { get; }

    /// <summary>The cell of each row, and the count and quantile of each cell.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static (int[] Cells, int[] Counts, int[] Quantiles) CutIntoCells(Variable variable)
    {
        List<int> counts = [];
        List<int> quantiles = [];

        // A discrete column's cells are its levels. Any other has so few that a byte numbers them.
        byte[] cellOfLevel = new byte[variable.LevelCount];
        int[] cells = variable.IsDiscrete ? variable.Ranks : new int[variable.RowCount];
        long below = 0;
        for (int level = 0; level < cellOfLevel.Length; level++)
        {
            int count = variable.Counts[level];
            long twiceMiddleRank = (2 * below) + count;
            int quantile = (int)(twiceMiddleRank * QuantileCount / (2L * cells.Length));
            bool startsCell = level == 0 || variable.IsDiscrete || quantile > quantiles[^1];
            if (startsCell)
            {
                counts.Add(0);
                quantiles.Add(quantile);
            }

            int cell = counts.Count - 1;
            cellOfLevel[level] = (byte)cell;
            counts[cell] += count;
            below += count;
        }

        for (int row = 0; row < cells.Length && !variable.IsDiscrete; row++)
        {
            cells[row] = cellOfLevel[variable.Ranks[row]];
        }

        return (cells, [.. counts], [.. quantiles]);
    }

    private RankGrid GridOfLevels(CountCode code)
    {
        int[] identity = [.. Enumerable.Range(0, CellCount)];
        return new RankGrid(identity, CellCount, Margin.LabelCost(Counts, code), code.DataBits(Counts), ChoiceBits: 0);
    }

    private void AddGridsOfRanks(List<RankGrid> grids, int[] quantiles, CountCode code)
    {
        int mostBins = Math.Max(LeastBins, code.Rows / LeastRowsPerBin);
        foreach (int size in Sizes.Where(size => size <= mostBins))
        {
            int[] map = BinOfEachCell(quantiles, size);
            bool hasSeveralBins = map[^1] > 0;
            if (hasSeveralBins && !grids.Exists(grid => grid.Map.AsSpan().SequenceEqual(map)))
            {
                grids.Add(GridOfRanks(map, size, code));
            }
        }
    }

    /// <summary>Cuts the ranks into equal parts, and numbers those that hold a cell.</summary>
    private static int[] BinOfEachCell(int[] quantiles, int parts)
    {
        int[] map = new int[quantiles.Length];
        for (int cell = 1; cell < map.Length; cell++)
        {
            int part = quantiles[cell] * parts / QuantileCount;
            int previousPart = quantiles[cell - 1] * parts / QuantileCount;
            map[cell] = part > previousPart ? map[cell - 1] + 1 : map[cell - 1];
        }

        return map;
    }

    private RankGrid GridOfRanks(int[] map, int parts, CountCode code)
    {
        int[] totals = new int[parts];
        for (int cell = 0; cell < map.Length; cell++)
        {
            totals[map[cell]] += Counts[cell];
        }

        // Bins of rank earn no credit for the margin's complexity: the column's own code is still needed within them.
        double dataBits = code.DataBits(totals);
        var margin = new Cost(dataBits, 0);
        double choiceBits = RankBinsBits + Math.Log2(parts - 1);
        return new RankGrid(map, map[^1] + 1, margin, dataBits, choiceBits);
    }
}
