using System.Runtime.CompilerServices;

namespace Cloud.Core.Columns;

/// <summary>A column ready to be coded: no missing values, at least two levels, and a settled type.</summary>
internal sealed class Variable
{
    /// <summary>Numbers with more distinct values than this are continuous. It admits the hours of a day.</summary>
    public const int FewValues = 24;

    /// <summary>The function search costs rows × levels a sweep.</summary>
    public const int MostLevels = 10_000;

    private const int RowsPerLevel = 3;
    private double? _resolution;

    private Variable(Column source, Ranking ranking, ColumnType type)
    {
        Source = source;
        (Levels, Counts, Ranks) = ranking;
        bool few =
            LevelCount == 2 || (LevelCount <= FewValues && LevelCount * RowsPerLevel <= RowCount && !IsMostlyOneOffs);
        IsDiscrete = type == ColumnType.Discrete || (type == ColumnType.Auto && (IsText || few));
    }

    public Column Source { get; }

    public string Name => Source.Name;

    /// <summary>The distinct values, ascending.</summary>
    public double[] Levels { get; }

    public int[] Counts { get; }

    /// <summary>Each row's index into <see cref="Levels"/>.</summary>
    public int[] Ranks { get; }

    public bool IsDiscrete { get; }

    /// <summary>The order of the levels means nothing.</summary>
    public bool IsText => Source.Kind == ValueKind.Text;

    public ColumnType Type => IsDiscrete ? ColumnType.Discrete : ColumnType.Continuous;

    public int RowCount => Ranks.Length;

    public int LevelCount => Levels.Length;

    public bool HasTies => LevelCount < RowCount;

    /// <summary>The median gap between distinct values, as a share of the range.</summary>
    public double Resolution => _resolution ??= MedianGap();

    /// <summary>How far floating-point rounding can move a <see cref="Position"/>.</summary>
    public double RoundingError =>
        Math.Min(1e-4, 1e-15 * (Math.Max(Math.Abs(Levels[0]), Math.Abs(Levels[^1])) / (Levels[^1] - Levels[0])));

    /// <summary>Many zeros and a few measurements have few distinct values, but those are no levels.</summary>
    private bool IsMostlyOneOffs =>
        Counts.Count(count => count == 1) is int once && once > 3 && once * 3 > 2 * LevelCount;

    /// <summary>Checks a column that has no missing values, and settles its type. Errors name <paramref name="typeOption"/> as the fix.</summary>
    public static Variable Of(
        Column column,
        ColumnType type,
        string typeOption,
        CancellationToken cancellation = default
    )
    {
        var variable = new Variable(column, Ranking.Of(column.Values, cancellation), type);
        (string name, int levels, int rows) = (column.Name, variable.LevelCount, variable.RowCount);
        if (levels < 2)
        {
            throw new CloudException(
                CloudError.ConstantColumn,
                $"Column '{name}' is '{Wording.Clip(column.Label(variable.Levels[0]))}' in all {rows:N0} rows used, so it can neither drive nor follow anything. Choose a column that varies, or include rows where this one does."
            );
        }

        if (variable.IsText && type == ColumnType.Continuous)
        {
            throw new CloudException(
                CloudError.NotNumeric,
                $"Column '{name}' holds text such as '{Wording.Clip(column.Label(variable.Levels[^1]))}', so it cannot be continuous. Leave out -{typeOption}, or convert the text to numbers."
            );
        }

        if (variable.IsText && type == ColumnType.Auto && levels * 2 > rows)
        {
            throw new CloudException(
                CloudError.IdentifierColumn,
                $"Column '{name}' has {levels:N0} different texts in {rows:N0} rows, such as '{Wording.Clip(column.Label(variable.Levels[0]))}', so it looks like an identifier. Choose another column, group its values, or pass -{typeOption} Discrete to use it anyway."
            );
        }

        if (variable.IsDiscrete && levels > MostLevels)
        {
            throw new CloudException(
                CloudError.TooManyLevels,
                $"Column '{name}' has {levels:N0} levels, and the limit for a discrete column is {MostLevels:N0}. Group the rare values, or pass -{typeOption} Continuous if they are measurements."
            );
        }

        return variable;
    }

    /// <summary>For a column that the engine made itself, which may have one level only.</summary>
    public static Variable Unchecked(Column column, ColumnType type) => new(column, Ranking.Of(column.Values), type);

    /// <summary>Some rows, with the same type.</summary>
    public Variable Take(int[] rows) => Unchecked(Source.Take(rows), Type);

    /// <summary>The categories renumbered in ascending order of a key for each level.</summary>
    public Variable WithLevelsOrderedBy(ulong[] keys)
    {
        int[] order = [.. Enumerable.Range(0, LevelCount).OrderBy(level => keys[level])],
            places = new int[LevelCount];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        int[] ranks = Array.ConvertAll(Ranks, rank => places[rank]);
        Column column = Source with
        {
            Values = Array.ConvertAll(ranks, rank => (double)rank),
            Labels = Array.ConvertAll(order, level => Source.Label(Levels[level])),
        };
        return new Variable(
            column,
            new Ranking(
                [.. order.Select((_, place) => (double)place)],
                Array.ConvertAll(order, level => Counts[level]),
                ranks
            ),
            Type
        );
    }

    /// <summary>A value scaled to [0, 1] by the minimum and maximum. Halves keep the range of huge values finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Position(double value) =>
        double.IsFinite(Levels[^1] - Levels[0])
            ? (value - Levels[0]) / (Levels[^1] - Levels[0])
            : ((value / 2) - (Levels[0] / 2)) / ((Levels[^1] / 2) - (Levels[0] / 2));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MedianGap()
    {
        double[] gaps = new double[LevelCount - 1];
        for (int i = 0; i < gaps.Length; i++)
        {
            gaps[i] = Position(Levels[i + 1]) - Position(Levels[i]);
        }

        return Quantile.Median(gaps);
    }
}
