using Cloud.Core;
using MathNet.Numerics.Distributions;

namespace Cloud.Benchmarks.Parts;

/// <summary>
/// Seeded tables of the size of a cloud bill, in shapes that give a search much to fit. Each is mostly categories, and
/// ends with amounts that they set.
/// </summary>
internal sealed class AwkwardTables(int seed)
{
    public const string Target = "amount0";

    private const int Rows = 1000;
    private const int CategoryCount = 32;
    private const int AmountCount = 6;

    private readonly Random _random = new(seed);

    public static IEnumerable<(string Name, Column[] Columns)> All(int seed)
    {
        var tables = new AwkwardTables(seed);
        yield return ("many levels", tables.Table(tables.ManyLevels));
        yield return ("nested categories", tables.Table(tables.Nested));
        yield return ("near identifiers", tables.Table(tables.NearIdentifier));
        yield return ("near copies", tables.Table(tables.NearCopy));
    }

    /// <param name="next">Makes a column of categories from those before it.</param>
    private Column[] Table(Func<List<int[]>, int[]> next)
    {
        List<int[]> categories = [Skewed(levels: 300)];
        while (categories.Count < CategoryCount)
        {
            categories.Add(next(categories));
        }

        IEnumerable<Column> amounts = Enumerable
            .Range(0, AmountCount)
            .Select(i => Column.FromNumbers($"amount{i}", Amounts(AnyOf(categories))));
        return [.. categories.Select((levels, i) => AsText($"c{i}", levels)), .. amounts];
    }

    private static Column AsText(string name, int[] levels) =>
        Column.FromValues(name, Array.ConvertAll(levels, level => $"v{level}"));

    private int[] ManyLevels(List<int[]> earlier)
    {
        int levels = _random.Next(10, 150);
        return Mixed(Grouped(AnyOf(earlier), levels), Skewed(levels), otherShare: 0.3);
    }

    /// <summary>Groups the levels of one of the first few columns, which are the finest.</summary>
    private int[] Nested(List<int[]> earlier)
    {
        int[] finer = earlier[_random.Next((earlier.Count + 2) / 3)];
        return Grouped(finer, levels: _random.Next(3, Math.Max(4, finer.Distinct().Count())));
    }

    /// <summary>Every other column has about three rows for each level, and the rest group those.</summary>
    private int[] NearIdentifier(List<int[]> earlier)
    {
        const int Levels = Rows / 3;
        int[] own = [.. Enumerable.Range(0, Rows).Select(_ => _random.Next(Levels))];
        return earlier.Count % 2 == 0
            ? Mixed(earlier[^2], own, otherShare: 0.3)
            : Grouped(earlier[^1], levels: _random.Next(2, 40));
    }

    /// <summary>Sets of eight columns that differ in a few rows.</summary>
    private int[] NearCopy(List<int[]> earlier) =>
        earlier.Count % 8 == 0
            ? Grouped(earlier[0], levels: _random.Next(4, 60))
            : Mixed(earlier[^1], Skewed(earlier[^1].Max() + 1), otherShare: 0.02);

    /// <summary>A price for each level, times a quantity. A fifth of the levels are free.</summary>
    private double[] Amounts(int[] levels)
    {
        double Price() => _random.NextDouble() < 0.2 ? 0 : LogNormal.Sample(_random, 0, 2);
        double[] prices = [.. Enumerable.Range(0, levels.Max() + 1).Select(_ => Price())];
        return Array.ConvertAll(levels, level => Math.Round(prices[level] * LogNormal.Sample(_random, 0, 1), 6));
    }

    private int[] AnyOf(List<int[]> columns) => columns[_random.Next(columns.Count)];

    /// <summary>A few common levels and a long tail of rare ones.</summary>
    private int[] Skewed(int levels) =>
        [.. Enumerable.Range(0, Rows).Select(_ => (int)Math.Pow(levels + 1, _random.NextDouble()) - 1)];

    private int[] Grouped(int[] finer, int levels)
    {
        int[] groups = [.. Enumerable.Range(0, finer.Max() + 1).Select(_ => _random.Next(levels))];
        return Array.ConvertAll(finer, level => groups[level]);
    }

    private int[] Mixed(int[] usual, int[] other, double otherShare) =>
        [.. usual.Select((level, row) => _random.NextDouble() < otherShare ? other[row] : level)];
}
