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

    private static short[] StepOfEachLevel(PlottedColumn column)
    {
        short[] steps = new short[column.Variable.LevelCount];
        FillSteps(column, steps, first: 0, last: steps.Length - 1);
        return steps;
    }

    /// <summary>Numbers ascend along their axis, so the levels between two of one step need no look.</summary>
    private static void FillSteps(PlottedColumn column, short[] steps, int first, int last)
    {
        short step = StepOf(column, first);
        bool isOneStep = first == last || (!column.Axis.IsCategorical && step == StepOf(column, last));
        if (isOneStep)
        {
            steps.AsSpan(first..(last + 1)).Fill(step);
            return;
        }

        int middle = (first + last) / 2;
        FillSteps(column, steps, first, middle);
        FillSteps(column, steps, middle + 1, last);
    }

    private static short StepOf(PlottedColumn column, int level) =>
        (short)Math.Floor(column.ShareOfLevel(level) * StepCount(column.Axis));
}
