namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// A column cut into at most 96 cells at its quantiles, with the coarser grids and the scores of those cells. Two of
/// these give the empirical copula that the joint code works on. Tied values share a cell.
/// </summary>
internal sealed class RankProfile
{
    // Every number of bins divides this.
    private const int QuantileCount = 96;

    /// <summary>The finest grid has so many rows in a bin. Chosen on the generated and the public pairs.</summary>
    private const int LeastRowsPerBin = 2;

    /// <summary>Two bins are allowed however few the rows.</summary>
    private const int LeastBins = 2;

    /// <summary>Says that a grid has bins of rank and not the column's own levels.</summary>
    private const double RankBinsBits = 1;

    /// <summary>The numbers of bins. Chosen on the generated and the public pairs.</summary>
    private static readonly int[] Sizes = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48];

    public RankProfile(Variable variable, MultinomialCode code)
    {
        bool isOrdered = !variable.IsText || variable.LevelCount == 2;
        (int[] firstLevels, int[] counts, int[] quantiles) = CutIntoCells(variable);
        Cells = variable.IsDiscrete ? variable.Ranks : CellOfEachRow(variable, firstLevels);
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

    /// <summary>The first level, count and quantile of each cell. A discrete column's cells are its levels.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static (int[] FirstLevels, int[] Counts, int[] Quantiles) CutIntoCells(Variable variable)
    {
        List<int> firstLevels = [];
        List<int> counts = [];
        List<int> quantiles = [];
        long below = 0;
        for (int level = 0; level < variable.LevelCount; level++)
        {
            int count = variable.Counts[level];
            long twiceMiddleRank = (2 * below) + count;
            int quantile = (int)(twiceMiddleRank * QuantileCount / (2L * variable.RowCount));
            bool startsCell = level == 0 || variable.IsDiscrete || quantile > quantiles[^1];
            if (startsCell)
            {
                firstLevels.Add(level);
                counts.Add(0);
                quantiles.Add(quantile);
            }

            counts[^1] += count;
            below += count;
        }

        return ([.. firstLevels], [.. counts], [.. quantiles]);
    }

    /// <summary>For a measured column, which has so few cells that a byte numbers them.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static int[] CellOfEachRow(Variable variable, int[] firstLevels)
    {
        byte[] cellOfLevel = new byte[variable.LevelCount];
        for (int cell = 0; cell < firstLevels.Length; cell++)
        {
            int end = cell + 1 < firstLevels.Length ? firstLevels[cell + 1] : cellOfLevel.Length;
            cellOfLevel.AsSpan(firstLevels[cell]..end).Fill((byte)cell);
        }

        int[] cells = new int[variable.RowCount];
        for (int row = 0; row < cells.Length; row++)
        {
            cells[row] = cellOfLevel[variable.Ranks[row]];
        }

        return cells;
    }

    private RankGrid GridOfLevels(MultinomialCode code)
    {
        int[] identity = [.. Enumerable.Range(0, CellCount)];
        return new RankGrid(
            identity,
            CellCount,
            Marginal.LabelCost(Counts, code),
            code.DataBits(Counts),
            ChoiceBits: 0
        );
    }

    private void AddGridsOfRanks(List<RankGrid> grids, int[] quantiles, MultinomialCode code)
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
    [MethodImpl(Compile.HotLoop)]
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

    [MethodImpl(Compile.HotLoop)]
    private RankGrid GridOfRanks(int[] map, int parts, MultinomialCode code)
    {
        int[] totals = new int[parts];
        for (int cell = 0; cell < map.Length; cell++)
        {
            totals[map[cell]] += Counts[cell];
        }

        // Bins of rank earn no credit for the marginal's complexity: the column's own code is still needed within them.
        double dataBits = code.DataBits(totals);
        var marginal = new Cost(dataBits, 0);
        double choiceBits = RankBinsBits + Math.Log2(parts - 1);
        return new RankGrid(map, map[^1] + 1, marginal, dataBits, choiceBits);
    }
}
