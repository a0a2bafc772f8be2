namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Rows in groups, numbered from 0. Splitting them takes time in proportion to the rows, however many combinations of
/// levels are possible.
/// </summary>
/// <param name="OfRow">The group of each row.</param>
/// <param name="Count">One more than the highest number.</param>
internal sealed record Partition(int[] OfRow, int Count)
{
    /// <summary>All rows in one group.</summary>
    public static Partition Whole(int rows) => new(new int[rows], 1);

    /// <summary>A group for each pair of groups that occurs.</summary>
    [MethodImpl(Compile.HotLoop)]
    public Partition SplitBy(Partition other)
    {
        // The other's groups are visited in turn, so one place for each of these groups is enough.
        int[] lastSeenIn = new int[Count];
        int[] numbers = new int[Count];
        Array.Fill(lastSeenIn, -1);

        int[] split = new int[OfRow.Length];
        int count = 0;
        foreach (int row in other.RowsByGroup())
        {
            int group = OfRow[row];
            if (lastSeenIn[group] != other.OfRow[row])
            {
                lastSeenIn[group] = other.OfRow[row];
                numbers[group] = count++;
            }

            split[row] = numbers[group];
        }

        return new Partition(split, count);
    }

    /// <summary>The rows in each group.</summary>
    [MethodImpl(Compile.HotLoop)]
    public int[] Sizes()
    {
        int[] sizes = new int[Count];
        foreach (int group in OfRow)
        {
            sizes[group]++;
        }

        return sizes;
    }

    /// <summary>A counting sort.</summary>
    [MethodImpl(Compile.HotLoop)]
    private int[] RowsByGroup()
    {
        int[] ends = Sizes();
        for (int group = 1; group < ends.Length; group++)
        {
            ends[group] += ends[group - 1];
        }

        int[] rows = new int[OfRow.Length];
        for (int row = rows.Length - 1; row >= 0; row--)
        {
            rows[--ends[OfRow[row]]] = row;
        }

        return rows;
    }
}
