namespace Cloud.Core.Tables;

/// <summary>A column ready to be coded: no missing values, at least two levels, and a settled type.</summary>
internal sealed class Variable
{
    /// <summary>Numbers with more distinct values than this are continuous. It admits the hours of a day.</summary>
    public const int FewValues = 24;

    /// <summary>The function search costs rows × levels a sweep.</summary>
    public const int MostLevels = 10_000;

    private const int RowsPerLevel = 3;

    /// <summary>This many values may occur once in any discrete column.</summary>
    private const int OneOffsAlwaysAllowed = 3;

    /// <summary>A few units in the last place of a double.</summary>
    private const double RelativeRoundingError = 1e-15;
    private const double LargestRoundingError = 1e-4;

    private double? _resolution;

    private Variable(Column source, Ranking ranking, ColumnType type)
    {
        Source = source;
        (Levels, Counts, Ranks) = ranking;
        IsDiscrete = type switch
        {
            ColumnType.Discrete => true,
            ColumnType.Auto => IsText || HasFewLevels(),
            _ => false,
        };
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

    /// <summary>What decides the type where the user does not.</summary>
    public string TypeReason
    {
        get
        {
            string values = $"since it has {Wording.Count(LevelCount, "distinct value")}";
            return this switch
            {
                { IsText: true } => $"since it holds categories ({Wording.Count(LevelCount, "label")})",
                { LevelCount: 2 } => values,
                { LevelCount: > FewValues } => Wording.Line($"{values}, more than {FewValues}"),
                { IsDiscrete: true } => Wording.Line($"{values}, at most {FewValues}, which recur"),
                _ => $"{values}, which recur too seldom to be levels",
            };
        }
    }

    public int RowCount => Ranks.Length;

    public int LevelCount => Levels.Length;

    public bool HasTies => LevelCount < RowCount;

    /// <summary>The median gap between distinct values, as a share of the range.</summary>
    public double Resolution => _resolution ??= MedianGap();

    /// <summary>How far floating-point rounding can move a <see cref="Position"/>.</summary>
    public double RoundingError
    {
        get
        {
            double magnitude = Math.Max(Math.Abs(Levels[0]), Math.Abs(Levels[^1]));
            double range = Levels[^1] - Levels[0];
            return Math.Min(LargestRoundingError, RelativeRoundingError * (magnitude / range));
        }
    }

    /// <summary>
    /// Checks a column that has no missing values, and settles its type. Errors name <paramref name="typeOption"/> as
    /// the fix.
    /// </summary>
    public static Variable Of(
        Column column,
        ColumnType type,
        string typeOption,
        CancellationToken cancellation = default
    )
    {
        var variable = new Variable(column, Ranking.Of(column.Values, cancellation), type);
        variable.Check(type, typeOption);
        return variable;
    }

    /// <summary>For a column without gaps that has one value only.</summary>
    public static CloudException ConstantError(Column column)
    {
        string value = Wording.Clip(column.Label(column.Values[0] + 0.0));
        string message =
            Wording.Line($"Column '{column.Name}' is '{value}' in all {column.Count:N0} rows used, ")
            + "so it can neither drive nor follow anything. "
            + "Choose a column that varies, or include rows where this one does.";
        return new CloudException(CloudError.ConstantColumn, [message]);
    }

    /// <summary>For a column that the engine made itself, which may have one level only.</summary>
    public static Variable Unchecked(Column column, ColumnType type) => new(column, Ranking.Of(column.Values), type);

    /// <summary>Some rows, with the same type.</summary>
    public Variable Take(int[] rows) => Unchecked(Source.Take(rows), Type);

    /// <summary>The categories renumbered in ascending order of a key for each level.</summary>
    public Variable WithLevelsOrderedBy(ulong[] keys)
    {
        int[] order = [.. Enumerable.Range(0, LevelCount).OrderBy(level => keys[level])];
        int[] places = Sorting.PlacesIn(order);

        int[] ranks = Array.ConvertAll(Ranks, rank => places[rank]);
        Column column = Source with
        {
            Values = Array.ConvertAll(ranks, rank => (double)rank),
            Labels = Array.ConvertAll(order, level => Source.Label(Levels[level])),
        };
        double[] levels = [.. Enumerable.Range(0, LevelCount).Select(place => (double)place)];
        int[] counts = Array.ConvertAll(order, level => Counts[level]);
        return new Variable(column, new Ranking(levels, counts, ranks), Type);
    }

    /// <summary>
    /// A value scaled to [0, 1] by the minimum and maximum. Halves keep the range of huge values finite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Position(double value)
    {
        double low = Levels[0];
        double high = Levels[^1];
        if (double.IsFinite(high - low))
        {
            return (value - low) / (high - low);
        }

        return ((value / 2) - (low / 2)) / ((high / 2) - (low / 2));
    }

    private bool HasFewLevels()
    {
        if (LevelCount == 2)
        {
            return true;
        }

        return LevelCount <= FewValues && LevelCount * RowsPerLevel <= RowCount && !IsMostlyOneOffs();
    }

    /// <summary>Many zeros and a few measurements have few distinct values, but those are no levels.</summary>
    private bool IsMostlyOneOffs()
    {
        int oneOffs = Counts.Count(count => count == 1);
        bool areOverTwoThirds = oneOffs * 3 > 2 * LevelCount;
        return oneOffs > OneOffsAlwaysAllowed && areOverTwoThirds;
    }

    private void Check(ColumnType requested, string typeOption)
    {
        if (LevelCount < 2)
        {
            throw ConstantError(Source);
        }

        if (IsText && requested == ColumnType.Continuous)
        {
            string message =
                Wording.Line($"Column '{Name}' holds text such as '{Example(Levels[^1])}', ")
                + "so it cannot be continuous. "
                + Wording.Line($"Leave out -{typeOption}, or convert the text to numbers.");
            throw new CloudException(CloudError.NotNumeric, [message]);
        }

        if (IsText && requested == ColumnType.Auto && LevelCount * 2 > RowCount)
        {
            string message =
                Wording.Line($"Column '{Name}' has {LevelCount:N0} different texts in {RowCount:N0} rows, ")
                + Wording.Line($"such as '{Example(Levels[0])}', so it looks like an identifier. ")
                + "Choose another column, group its values, "
                + Wording.Line($"or pass -{typeOption} Discrete to use it anyway.");
            throw new CloudException(CloudError.IdentifierColumn, [message]);
        }

        if (IsDiscrete && LevelCount > MostLevels)
        {
            string message =
                Wording.Line($"Column '{Name}' has {LevelCount:N0} levels, ")
                + Wording.Line($"and the limit for a discrete column is {MostLevels:N0}. ")
                + Wording.Line($"Group the rare values, or pass -{typeOption} Continuous if they are measurements.");
            throw new CloudException(CloudError.TooManyLevels, [message]);
        }
    }

    private string Example(double value) => Wording.Clip(Source.Label(value));

    [MethodImpl(Compile.HotLoop)]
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
