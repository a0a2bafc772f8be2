using System.Runtime.CompilerServices;
using Cloud.Core.Columns;

namespace Cloud.Core.Inference.Effects;

/// <summary>Takes a seeded random row from each of some equal stretches, since fixed steps can match a cycle.</summary>
internal static class Thinning
{
    /// <summary>Of rows that are in a canonical order already.</summary>
    public static int[] Of(int[] rows, int most) =>
        rows.Length <= most ? rows : Array.ConvertAll(Places(rows.Length, most), place => rows[place]);

    /// <summary>In the order by two columns. Only the levels of the first that are hit get sorted.</summary>
    public static int[] Of(Variable first, Variable second, int most)
    {
        if (first.RowCount <= most)
        {
            return Order(first.Ranks, first.LevelCount, second.Ranks, second.LevelCount);
        }

        int[] places = Places(first.RowCount, most);
        bool[] isHit = KeepHitLevels(places, first.Counts);
        int[] hit = RowsOf(isHit, first.Ranks);
        (int[] firstRanks, int firstLevels) = RanksAmong(first, hit);
        (int[] secondRanks, int secondLevels) = RanksAmong(second, hit);
        int[] order = Order(firstRanks, firstLevels, secondRanks, secondLevels);
        return hit.At(order.At(places));
    }

    [MethodImpl(Compile.HotLoop)]
    private static int[] RowsOf(bool[] isHit, int[] ranks)
    {
        List<int> rows = [];
        for (int row = 0; row < ranks.Length; row++)
        {
            if (isHit[ranks[row]])
            {
                rows.Add(row);
            }
        }

        return [.. rows];
    }

    /// <summary>Sorting takes room for each level, so a few rows among many levels are ranked afresh.</summary>
    private static (int[] Ranks, int LevelCount) RanksAmong(Variable column, int[] rows)
    {
        if (rows.Length >= column.LevelCount)
        {
            return (column.Ranks.At(rows), column.LevelCount);
        }

        Variable taken = column.Take(rows);
        return (taken.Ranks, taken.LevelCount);
    }

    private static int[] Order(int[] first, int firstLevels, int[] second, int secondLevels) =>
        Sorting.ByLabel(first, firstLevels, Sorting.ByLabel(second, secondLevels));

    private static int[] Places(int rowCount, int count)
    {
        var random = new SeededRandom(0);
        int Start(int stretch) => (int)((long)stretch * rowCount / count);
        return
        [
            .. Enumerable.Range(0, count).Select(stretch => random.Integer(Start(stretch), Start(stretch + 1) - 1)),
        ];
    }

    /// <summary>Tells which levels hold a place, and renumbers the places as if there were no other levels.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static bool[] KeepHitLevels(int[] places, int[] counts)
    {
        bool[] isHit = new bool[counts.Length];
        int end = 0;
        int skipped = 0;
        int next = 0;
        for (int level = 0; next < places.Length; level++)
        {
            end += counts[level];
            isHit[level] = places[next] < end;
            skipped += isHit[level] ? 0 : counts[level];
            for (; next < places.Length && places[next] < end; next++)
            {
                places[next] -= skipped;
            }
        }

        return isHit;
    }
}
