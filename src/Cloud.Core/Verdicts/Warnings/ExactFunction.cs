using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Verdicts;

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

/// <summary>Finds the <see cref="Determinism"/> of a pair.</summary>
internal static class ExactFunction
{
    /// <summary>
    /// Noise below this share of the effect's spread is rounding error. Chosen on the generated and the public pairs.
    /// </summary>
    private const double NoNoise = 2e-4;

    /// <summary>
    /// A fit is exact if fewer than one row in this many has noise. Chosen on the generated and the public pairs.
    /// </summary>
    private const int RowsPerNoisyRow = 5;

    /// <summary>
    /// A column recurs if more than one value in this many is repeated. Chosen on the generated and the public pairs.
    /// </summary>
    private const int LevelsPerRepeat = 4;

    // A step function needs so many levels of the cause, and so many rows, for each step. Chosen on the generated and
    // the public pairs.
    private const int LeastCauseLevelsPerStep = 10;
    private const int LeastRowsPerStep = 5;

    public static Determinism Find(Variable x, Variable y, DirectionFit? toY = null, DirectionFit? toX = null)
    {
        var table = ContingencyTable.Count(x.Ranks, x.LevelCount, y.Ranks, y.LevelCount);
        if (!x.IsDiscrete && !y.IsDiscrete && IsMonotone(table))
        {
            return Determinism.Both;
        }

        bool xLooksUpY = table.Cells.Length == x.LevelCount && Recurs(x);
        bool yLooksUpX = table.Cells.Length == y.LevelCount && Recurs(y);
        if (xLooksUpY && yLooksUpX)
        {
            return x.IsDiscrete ? Determinism.Both : Determinism.RepeatedRows;
        }

        bool yFromX = xLooksUpY || IsNoiseless(toY) || IsSteps(table, y);
        bool xFromY = yLooksUpX || IsNoiseless(toX) || IsSteps(table.Transpose(), x);
        return (yFromX, xFromY) switch
        {
            (true, true) => Determinism.Both,
            (true, false) => Determinism.YFromX,
            (false, true) => Determinism.XFromY,
            (false, false) => Determinism.None,
        };
    }

    /// <summary>Any column is a function of one whose values never repeat.</summary>
    private static bool Recurs(Variable variable)
    {
        int repeatedLevels = variable.LevelCount - variable.Counts.AsSpan().Count(1);
        return repeatedLevels * LevelsPerRepeat > variable.LevelCount;
    }

    /// <summary>No two rows disagree on the order, though rounding may tie them.</summary>
    private static bool IsMonotone(ContingencyTable table)
    {
        IEnumerable<int> later = Enumerable.Range(1, table.RowCount - 1);
        return later.All(row => table.Columns(row)[0] >= table.Columns(row - 1)[^1])
            || later.All(row => table.Columns(row)[^1] <= table.Columns(row - 1)[0]);
    }

    /// <summary>The effect changes only at a few thresholds of the cause.</summary>
    private static bool IsSteps(ContingencyTable table, Variable effect)
    {
        bool isFunction = table.Cells.Length == table.RowCount;
        if (!effect.IsDiscrete || !isFunction)
        {
            return false;
        }

        bool stepsAreWide =
            table.RowCount >= LeastCauseLevelsPerStep * effect.LevelCount && effect.Counts.Min() >= LeastRowsPerStep;
        return stepsAreWide && ThresholdCount(table) <= effect.LevelCount;
    }

    private static int ThresholdCount(ContingencyTable table) =>
        Enumerable.Range(1, table.RowCount - 1).Count(row => table.Columns(row)[0] != table.Columns(row - 1)[0]);

    private static bool IsNoiseless(DirectionFit? arrow)
    {
        if (arrow?.Curve is not { } curve)
        {
            return false;
        }

        int noisyRows = 0;
        foreach (double residual in Vectors.Product(curve.Noise, curve.Scale))
        {
            noisyRows += Math.Abs(residual) > NoNoise ? 1 : 0;
        }

        return noisyRows * RowsPerNoisyRow < curve.Noise.Length;
    }
}
