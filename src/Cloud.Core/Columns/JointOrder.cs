using System.Runtime.CompilerServices;

namespace Cloud.Core.Columns;

/// <summary>The order of rows by one column, and among its ties by a second.</summary>
internal static class JointOrder
{
    private const int NotGathered = -1;

    public static int[] AllRows(Variable first, Variable second)
    {
        int[] bySecond = Sorting.ByLabel(second.Ranks, second.LevelCount);
        return Sorting.ByLabel(first.Ranks, first.LevelCount, bySecond);
    }

    /// <summary>
    /// The rows at some ascending places in that order. Only the levels of the first column that hold a place are
    /// gathered and sorted.
    /// </summary>
    public static int[] RowsAt(int[] places, Variable first, Variable second)
    {
        Layout layout = LayOut(places, first.Counts);
        int[] gathered = GatherRows(first.Ranks, layout);
        SortWithinLevels(gathered, first, second);
        return gathered.At(layout.Places);
    }

    [MethodImpl(Compile.HotLoop)]
    private static Layout LayOut(int[] places, int[] rowsOfLevel)
    {
        int[] starts = new int[rowsOfLevel.Length];
        int[] gatheredPlaces = new int[places.Length];
        int found = 0;
        int rowsBelow = 0;
        int gatheredCount = 0;
        for (int level = 0; level < starts.Length; level++)
        {
            int foundBelow = found;
            for (; found < places.Length && places[found] < rowsBelow + rowsOfLevel[level]; found++)
            {
                gatheredPlaces[found] = gatheredCount + places[found] - rowsBelow;
            }

            bool holdsPlace = found > foundBelow;
            starts[level] = holdsPlace ? gatheredCount : NotGathered;
            gatheredCount += holdsPlace ? rowsOfLevel[level] : 0;
            rowsBelow += rowsOfLevel[level];
        }

        return new Layout(gatheredCount, starts, gatheredPlaces);
    }

    [MethodImpl(Compile.HotLoop)]
    private static int[] GatherRows(int[] levelOfRow, Layout layout)
    {
        int[] gathered = new int[layout.RowCount];
        int[] nextOfLevel = layout.NextOfLevel;
        for (int row = 0; row < levelOfRow.Length; row++)
        {
            ref int next = ref nextOfLevel[levelOfRow[row]];
            if (next != NotGathered)
            {
                gathered[next] = row;
                next++;
            }
        }

        return gathered;
    }

    /// <summary>Sorts the rows of each level of the first column, which are together, by the second.</summary>
    private static void SortWithinLevels(int[] rows, Variable first, Variable second)
    {
        int count;
        for (int start = 0; start < rows.Length; start += count)
        {
            count = first.Counts[first.Ranks[rows[start]]];
            if (count > 1)
            {
                int[] secondRanks = second.Ranks.At(rows[start..(start + count)]);
                secondRanks.AsSpan().Sort(rows.AsSpan(start, count));
            }
        }
    }

    /// <param name="RowCount">How many rows are gathered.</param>
    /// <param name="NextOfLevel">Where the next row of each level goes among them. Gathering moves it on.</param>
    /// <param name="Places">Where the wanted places lie among them.</param>
    private sealed record Layout(int RowCount, int[] NextOfLevel, int[] Places);
}
