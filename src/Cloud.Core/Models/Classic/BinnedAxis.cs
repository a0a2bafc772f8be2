using System.Runtime.CompilerServices;
using Cloud.Core.Codes;
using Cloud.Core.Columns;

namespace Cloud.Core.Models.Classic;

/// <summary>One way to label a column: its bins (or levels), and the parts of its own code.</summary>
/// <param name="Size">The number of labels.</param>
/// <param name="Bins">The same number for a continuous column, else null.</param>
/// <param name="Map">The label of each fine cell.</param>
/// <param name="DataBits">l(X).</param>
/// <param name="BinningBits">-n log m + log* m, or 0 for a discrete column.</param>
internal sealed record Binning(int Size, int? Bins, int[] Map, double DataBits, double BinningBits);

/// <summary>A column cut once into fine cells, from which each of its binnings is a merge.</summary>
internal sealed class BinnedAxis
{
    private static readonly int[] DefaultBins = [2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];

    public BinnedAxis(Variable variable, IReadOnlyList<int>? bins, CountCode code)
    {
        if (variable.IsDiscrete)
        {
            (Cells, CellCount) = (variable.Ranks, variable.LevelCount);
            Binnings =
            [
                new Binning(CellCount, null, [.. Enumerable.Range(0, CellCount)], code.DataBits(variable.Counts), 0),
            ];
            return;
        }

        int[] sizes = bins is null ? SizesWithinResolution(variable) : [.. bins.Distinct().Order()];
        double[] edges =
        [
            .. sizes.SelectMany(m => Enumerable.Range(0, m).Select(k => (double)k / m)).Distinct().Order(),
        ];
        CellCount = edges.Length;

        int[] totals = new int[CellCount];
        Cells = Cut(variable, edges, totals);
        Binnings = Array.ConvertAll(sizes, size =>
        {
            int[] map = Array.ConvertAll(edges, edge => (int)((edge * size) + 1e-9)),
                counts = new int[size];
            for (int cell = 0; cell < map.Length; cell++)
            {
                counts[map[cell]] += totals[cell];
            }

            return new Binning(
                size,
                size,
                map,
                code.DataBits(counts),
                IntegerCode.Bits(size) - (code.Rows * Math.Log2(size))
            );
        });
    }

    /// <summary>The fine cell of each row.</summary>
    public int[] Cells { get; }

    public int CellCount { get; }

    /// <summary>In ascending size.</summary>
    public Binning[] Binnings { get; }

    /// <summary>The cell of each row, counting the rows of each cell into <paramref name="totals"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Cut(Variable variable, double[] edges, int[] totals)
    {
        // A rounded value often lies exactly on an edge. The slack keeps it in the upper bin in any units.
        double slack = 1e-9 + variable.RoundingError;
        int[] cellOfLevel = new int[variable.LevelCount],
            cells = new int[variable.RowCount];
        for (int level = 0, cell = 0; level < cellOfLevel.Length; level++)
        {
            double position = variable.Position(variable.Levels[level]) + slack;
            while (cell + 1 < edges.Length && position >= edges[cell + 1])
            {
                cell++;
            }

            cellOfLevel[level] = cell;
            totals[cell] += variable.Counts[level];
        }

        for (int row = 0; row < cells.Length; row++)
        {
            cells[row] = cellOfLevel[variable.Ranks[row]];
        }

        return cells;
    }

    /// <summary>Bins finer than the recording resolution would earn bits from rounding alone, so a bin spans at least two steps.</summary>
    private static int[] SizesWithinResolution(Variable variable)
    {
        if (!variable.HasTies)
        {
            return DefaultBins;
        }

        double most = 1 / (2 * variable.Resolution);
        return Array.FindAll(DefaultBins, size => size == 2 || size <= most * (1 + 1e-6));
    }
}
