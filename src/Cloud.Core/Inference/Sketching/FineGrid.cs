using System.Runtime.CompilerServices;

namespace Cloud.Core.Inference.Sketching;

/// <summary>Counts of rows on a grid finer than the heat map's, from which quantiles can be read.</summary>
internal sealed class FineGrid
{
    /// <summary>The steps of this grid along one side of a cell of the heat map.</summary>
    public const int StepsPerCell = 4;

    private readonly int[,] _counts;

    public FineGrid(PlottedColumn x, PlottedColumn y) => _counts = Count(x, y);

    public static int StepCount(SketchAxis axis) => axis.Cells * StepsPerCell;

    /// <summary>The count of each cell of the heat map, all Y cells of one X cell together.</summary>
    public int[] Heat()
    {
        int xSteps = _counts.GetLength(0);
        int ySteps = _counts.GetLength(1);
        int xCells = xSteps / StepsPerCell;
        int yCells = ySteps / StepsPerCell;
        int[] heat = new int[xCells * yCells];
        for (int x = 0; x < xSteps; x++)
        {
            for (int y = 0; y < ySteps; y++)
            {
                int cell = (x / StepsPerCell * yCells) + (y / StepsPerCell);
                heat[cell] += _counts[x, y];
            }
        }

        return heat;
    }

    /// <summary>The count at each step of an arrow's effect, within some steps of its cause.</summary>
    public int[] EffectCounts(Relation arrow, int start, int width)
    {
        bool xIsCause = arrow == Relation.XCausesY;
        int[] counts = new int[_counts.GetLength(xIsCause ? 1 : 0)];
        for (int effect = 0; effect < counts.Length; effect++)
        {
            for (int cause = start; cause < start + width; cause++)
            {
                counts[effect] += xIsCause ? _counts[cause, effect] : _counts[effect, cause];
            }
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[,] Count(PlottedColumn xColumn, PlottedColumn yColumn)
    {
        int[] xRanks = xColumn.Variable.Ranks;
        int[] yRanks = yColumn.Variable.Ranks;
        short[] xSteps = StepOfEachLevel(xColumn);
        short[] ySteps = StepOfEachLevel(yColumn);
        int xSize = StepCount(xColumn.Axis);
        int ySize = StepCount(yColumn.Axis);
        int[,] counts = new int[xSize, ySize];
        for (int row = 0; row < xRanks.Length; row++)
        {
            int x = xSteps[xRanks[row]];
            int y = ySteps[yRanks[row]];

            // As unsigned numbers, outliers below an axis are past its end too.
            if ((uint)x < xSize && (uint)y < ySize)
            {
                counts[x, y]++;
            }
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static short[] StepOfEachLevel(PlottedColumn column)
    {
        short[] steps = new short[column.Variable.LevelCount];
        int size = StepCount(column.Axis);
        Func<int, double> share = column.ShareOfLevel;
        for (int level = 0; level < steps.Length; level++)
        {
            steps[level] = (short)Math.Floor(share(level) * size);
        }

        return steps;
    }
}
