using Cloud.Core.Codes;
using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Inference;

/// <summary>Whether one column can be computed from the other.</summary>
internal enum Determinism
{
    None,
    YFromX,
    XFromY,

    /// <summary>Each from the other, as with a change of units. There is no noise to show a direction.</summary>
    Both,

    /// <summary>It only looks so, because the same rows occur again and again.</summary>
    RepeatedRows,
}

internal static class ExactFunction
{
    /// <summary>Noise below this share of the effect's spread is rounding error.</summary>
    private const double NoNoise = 2e-4;

    public static Determinism Find(Variable x, Variable y, Arrow toY, Arrow toX)
    {
        var table = ContingencyTable.Count(x.Ranks, x.LevelCount, y.Ranks, y.LevelCount);
        bool yFromX = table.Cells.Length == x.LevelCount && Recurs(x),
            xFromY = table.Cells.Length == y.LevelCount && Recurs(y);
        if (!x.IsDiscrete && !y.IsDiscrete && IsMonotone(table))
        {
            return Determinism.Both;
        }

        if (yFromX && xFromY)
        {
            return x.IsDiscrete ? Determinism.Both : Determinism.RepeatedRows;
        }

        (yFromX, xFromY) = (
            yFromX || IsNoiseless(toY) || IsSteps(table, y),
            xFromY || IsNoiseless(toX) || IsSteps(table.Transpose(), x)
        );
        return yFromX && xFromY ? Determinism.Both
            : yFromX ? Determinism.YFromX
            : xFromY ? Determinism.XFromY
            : Determinism.None;
    }

    /// <summary>Any column is a function of one whose values never repeat.</summary>
    private static bool Recurs(Variable variable) =>
        variable.Counts.Count(count => count > 1) * 4 > variable.LevelCount;

    /// <summary>No two rows disagree on the order, though rounding may tie them.</summary>
    private static bool IsMonotone(ContingencyTable table)
    {
        IEnumerable<int> later = Enumerable.Range(1, table.RowCount - 1);
        return later.All(row => table.Columns(row)[0] >= table.Columns(row - 1)[^1])
            || later.All(row => table.Columns(row)[^1] <= table.Columns(row - 1)[0]);
    }

    /// <summary>The effect changes only at a few thresholds of the cause.</summary>
    private static bool IsSteps(ContingencyTable table, Variable effect) =>
        effect.IsDiscrete
        && table.Cells.Length == table.RowCount
        && table.RowCount >= 10 * effect.LevelCount
        && effect.Counts.Min() >= 5
        && Enumerable.Range(1, table.RowCount - 1).Count(row => table.Columns(row)[0] != table.Columns(row - 1)[0])
            <= effect.LevelCount;

    private static bool IsNoiseless(Arrow arrow) =>
        arrow.Curve is { } curve
        && curve.Noise.Where((noise, row) => Math.Abs(noise * curve.Scale[row]) > NoNoise).Count() * 5
            < curve.Noise.Length;
}
