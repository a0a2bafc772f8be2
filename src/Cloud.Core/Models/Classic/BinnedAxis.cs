namespace Cloud.Core.Models.Classic;

/// <summary>A column cut once into fine cells, from which each of its binnings is a merge.</summary>
internal sealed class BinnedAxis
{
    /// <summary>Keeps a position that lies exactly on an edge in the upper bin, whatever the rounding.</summary>
    private const double EdgeSlack = 1e-9;

    /// <summary>The relative error allowed in a measured resolution.</summary>
    private const double ResolutionSlack = 1e-6;

    /// <summary>Thousands of sizes have millions of edges, nearly all around empty cells. Then each value is a cell.</summary>
    private const int MostEdges = 100_000;

    private const int FewestBins = 2;
    private const int LeastStepsPerBin = 2;

    private static readonly int[] DefaultBins = [2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];

    public BinnedAxis(Variable variable, IReadOnlyList<int>? bins, MultinomialCode code, CancellationToken cancellation)
    {
        if (variable.IsDiscrete)
        {
            Cells = variable.Ranks;
            CellCount = variable.LevelCount;
            int[] identity = [.. Enumerable.Range(0, CellCount)];
            Binnings = [new Binning(CellCount, Bins: null, identity, code.DataBits(variable.Counts), BinningBits: 0)];
            return;
        }

        int[] sizes = bins is null ? SizesWithinResolution(variable) : [.. bins.Distinct().Order()];
        double[] edges = sizes.Sum() <= MostEdges ? LowerEdges(sizes) : Positions(variable);
        CellCount = edges.Length;

        int[] totals = new int[CellCount];
        Cells = Cut(variable, edges, totals);
        Binnings = Array.ConvertAll(sizes, size =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Merge(edges, totals, size, code);
        });
    }

    /// <summary>The fine cell of each row.</summary>
    public int[] Cells { get; }

    public int CellCount { get; }

    /// <summary>In ascending size.</summary>
    public Binning[] Binnings { get; }

    /// <summary>
    /// Where any bin starts, on a range of 0 to 1, when that is cut into each of some numbers of bins.
    /// </summary>
    private static double[] LowerEdges(int[] sizes)
    {
        double[] edges = new double[sizes.Sum()];
        int count = 0;
        foreach (int size in sizes)
        {
            for (int bin = 0; bin < size; bin++)
            {
                edges[count] = (double)bin / size;
                count++;
            }
        }

        return Ranking.Of(edges).Levels;
    }

    /// <summary>
    /// Of a value, on a range of 0 to 1. A rounded value often lies exactly on an edge, and the slack keeps it in the
    /// upper bin in any units.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PositionOf(Variable variable, double level) =>
        variable.Position(level) + (EdgeSlack + variable.RoundingError);

    private static double[] Positions(Variable variable) =>
        Array.ConvertAll(variable.Levels, level => PositionOf(variable, level));

    /// <summary>Merges the fine cells into <paramref name="size"/> equal bins.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static Binning Merge(double[] edges, int[] totals, int size, MultinomialCode code)
    {
        int[] binOfCell = new int[edges.Length];
        int[] counts = new int[size];
        for (int cell = 0; cell < binOfCell.Length; cell++)
        {
            binOfCell[cell] = Math.Min(size - 1, (int)((edges[cell] * size) + EdgeSlack));
            counts[binOfCell[cell]] += totals[cell];
        }

        double binningBits = IntegerCode.Bits(size) - (code.Rows * Math.Log2(size));
        return new Binning(size, Bins: size, binOfCell, code.DataBits(counts), binningBits);
    }

    /// <summary>The cell of each row, counting the rows of each cell into <paramref name="totals"/>.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static int[] Cut(Variable variable, double[] edges, int[] totals)
    {
        int[] cellOfLevel = new int[variable.LevelCount];
        int cell = 0;
        for (int level = 0; level < cellOfLevel.Length; level++)
        {
            double position = PositionOf(variable, variable.Levels[level]);
            while (cell + 1 < edges.Length && position >= edges[cell + 1])
            {
                cell++;
            }

            cellOfLevel[level] = cell;
            totals[cell] += variable.Counts[level];
        }

        int[] cells = new int[variable.RowCount];
        for (int row = 0; row < cells.Length; row++)
        {
            cells[row] = cellOfLevel[variable.Ranks[row]];
        }

        return cells;
    }

    /// <summary>Bins finer than the recording resolution would earn bits from rounding alone.</summary>
    private static int[] SizesWithinResolution(Variable variable)
    {
        if (!variable.HasTies)
        {
            return DefaultBins;
        }

        double most = 1 / (LeastStepsPerBin * variable.Resolution);
        return Array.FindAll(DefaultBins, size => size == FewestBins || size <= most * (1 + ResolutionSlack));
    }
}
