namespace Cloud.Core.Numerics;

internal static class Sorting
{
    /// <summary>The rows in ascending order of their values, and equal values in the order of their rows.</summary>
    public static int[] ByValue(double[] values)
    {
        var ranking = Ranking.Of(values);
        return ByLabel(ranking.Ranks, ranking.Levels.Length);
    }

    /// <summary>A sorted copy.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static double[] Ascending(double[] values)
    {
        var ranking = Ranking.Of(values);
        double[] ascending = new double[values.Length];
        for (int level = 0, start = 0; level < ranking.Levels.Length; start += ranking.Counts[level++])
        {
            ascending.AsSpan(start, ranking.Counts[level]).Fill(ranking.Levels[level]);
        }

        return ascending;
    }

    [MethodImpl(Compile.HotLoop)]
    public static bool IsAscending(ReadOnlySpan<double> values)
    {
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] < values[i - 1])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The inverse permutation: for each item, its place in an order.</summary>
    public static int[] PlacesIn(int[] order)
    {
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        return places;
    }

    /// <summary>How many of some ascending values lie below a limit.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static int CountBelow(double[] ascending, double limit)
    {
        int below = 0;
        for (int left = ascending.Length; left > 0; left /= 2)
        {
            int step = (left + 1) / 2;
            below += ascending[below + step - 1] < limit ? step : 0;
        }

        return below;
    }

    /// <summary>The rows in ascending order of one label, and among its ties of a second.</summary>
    public static int[] ByTwoLabels(int[] first, int firstCount, int[] second, int secondCount) =>
        ByLabel(first, firstCount, ByLabel(second, secondCount));

    /// <summary>
    /// The rows in ascending order of label. Equal labels keep their order in <paramref name="rows"/>, by default all
    /// rows.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    public static int[] ByLabel(int[] labels, int labelCount, int[]? rows = null)
    {
        int[] next = new int[labelCount + 1];
        int[] sorted = new int[labels.Length];
        foreach (int label in labels)
        {
            next[label + 1]++;
        }

        for (int label = 0; label < labelCount; label++)
        {
            next[label + 1] += next[label];
        }

        for (int i = 0; i < labels.Length; i++)
        {
            int row = rows is null ? i : rows[i];
            ref int at = ref next[labels[row]];
            sorted[at] = row;
            at++;
        }

        return sorted;
    }
}
