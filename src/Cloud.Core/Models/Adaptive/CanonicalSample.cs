using System.Runtime.CompilerServices;
using Cloud.Core.Columns;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// The rows that the arrows are fitted on, in a form that depends on the data alone: not on the order of the rows,
/// the units, the names of categories, or which column was called X.
/// </summary>
/// <param name="First">One column, cut to the sample.</param>
/// <param name="Second">The other.</param>
/// <param name="IsSwapped">The first is Y.</param>
internal sealed record CanonicalSample(Variable First, Variable Second, bool IsSwapped)
{
    /// <summary>The most rows to fit curves to.</summary>
    public const int MostRows = 5000;

    /// <summary>Two discrete columns are fitted on counts, which is cheap.</summary>
    public const int MostDiscreteRows = 100_000;

    public static CanonicalSample Of(Variable x, Variable y)
    {
        (Variable first, Variable second, bool swap) = Arrange(x, y);
        int[] rows = Choose(first, second, x.IsDiscrete && y.IsDiscrete ? MostDiscreteRows : MostRows);
        return new CanonicalSample(first.Take(rows), second.Take(rows), swap);
    }

    /// <summary>All rows, in the canonical order.</summary>
    public static int[] Order(Variable x, Variable y)
    {
        (Variable first, Variable second, _) = Arrange(x, y);
        return Sorting.ByLabel(first.Ranks, first.LevelCount, Sorting.ByLabel(second.Ranks, second.LevelCount));
    }

    private static (Variable First, Variable Second, bool IsSwapped) Arrange(Variable x, Variable y)
    {
        (ulong[] xKeys, ulong[] yKeys) = (Keys(x), Keys(y));
        for (int round = 0; round < 3 && (x.IsText || y.IsText); round++)
        {
            (xKeys, yKeys) = (Refine(x, xKeys, y, yKeys), Refine(y, yKeys, x, xKeys));
        }

        (x, y) = (x.IsText ? x.WithLevelsOrderedBy(xKeys) : x, y.IsText ? y.WithLevelsOrderedBy(yKeys) : y);
        int order = (x.LevelCount, x.IsText, x.IsDiscrete).CompareTo((y.LevelCount, y.IsText, y.IsDiscrete));
        order = order != 0 ? order : Fingerprint(x.Ranks, y.Ranks).CompareTo(Fingerprint(y.Ranks, x.Ranks));
        order =
            order != 0
                ? order
                : x
                    .Levels.Zip(y.Levels, (a, b) => x.Position(a) - y.Position(b))
                    .Where(gap => Math.Abs(gap) > 1e-7)
                    .Select(gap => Math.Sign(gap))
                    .FirstOrDefault();
        bool swap = (order != 0 ? order : string.CompareOrdinal(x.Name, y.Name)) > 0;
        return swap ? (y, x, true) : (x, y, false);
    }

    /// <summary>A number is known by its rank, and a category at first by how often it occurs.</summary>
    private static ulong[] Keys(Variable variable) =>
        variable.IsText ? Array.ConvertAll(variable.Counts, count => (ulong)count) : [];

    /// <summary>Tells categories apart by the company they keep in the other column.</summary>
    private static ulong[] Refine(Variable variable, ulong[] keys, Variable other, ulong[] otherKeys)
    {
        ulong[] refined = Array.ConvertAll(keys, SeededRandom.Mix);
        for (int row = 0; variable.IsText && row < variable.RowCount; row++)
        {
            refined[variable.Ranks[row]] += SeededRandom.Mix(
                1 + (other.IsText ? otherKeys[other.Ranks[row]] : (ulong)other.Ranks[row])
            );
        }

        return refined;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Fingerprint(int[] first, int[] second)
    {
        ulong sum = 0;
        for (int row = 0; row < first.Length; row++)
        {
            sum += SeededRandom.Mix(((ulong)first[row] << 32) | (uint)second[row]);
        }

        return sum;
    }

    /// <summary>Seeded random places in the rows sorted by both columns. Only the levels of the first column that are hit get sorted.</summary>
    private static int[] Choose(Variable first, Variable second, int most)
    {
        int n = first.RowCount;
        var random = new SeededRandom(0);
        HashSet<int> chosen = n <= most ? [.. Enumerable.Range(0, n)] : [];
        for (int last = n - most; n > most && last < n; last++)
        {
            // Floyd's sampling without replacement.
            _ = chosen.Add(random.Integer(0, last)) || chosen.Add(last);
        }

        int[] rows = Sorting.ByLabel(first.Ranks, first.LevelCount),
            places = [.. chosen.Order()];
        for (int level = 0, start = 0, next = 0; next < places.Length; start += first.Counts[level++])
        {
            int end = start + first.Counts[level];
            if (places[next] < end)
            {
                Array.ConvertAll(rows[start..end], row => second.Ranks[row]).AsSpan().Sort(rows.AsSpan(start..end));
            }

            for (; next < places.Length && places[next] < end; next++)
            {
                places[next] = rows[places[next]];
            }
        }

        return places;
    }
}
