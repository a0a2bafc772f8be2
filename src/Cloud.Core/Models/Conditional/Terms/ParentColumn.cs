using Cloud.Core.Metrics;
using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// A column in the forms from which its terms as a parent are made. A missing value is a state of its own, so that
/// every set of parents codes the same rows, and none gains by dropping some.
/// </summary>
internal sealed class ParentColumn
{
    /// <summary>The most categories that get a term of their own; the rest share one.</summary>
    private const int MostCategories = 200;

    private readonly Clock? _clock;
    private int[][]? _rowsOfRarerLevels;

    // Made on first use, since a discrete child is mostly coded from the levels alone.
    private readonly Lazy<double[]> _values;
    private readonly Lazy<double[]> _scores;
    private readonly Lazy<double[]> _cosine;
    private readonly Lazy<double[]> _states;

    /// <param name="column">NaN where missing. Categories are numbered from the commonest.</param>
    /// <param name="present">Its values without the missing ones.</param>
    /// <param name="clock">
    /// In a series, a gap carries the last value forward. Without a clock, a missing value counts as typical.
    /// </param>
    public ParentColumn(Column column, Variable present, Clock? clock)
    {
        _clock = clock;
        Present = present;
        Levels = LevelsOfRows(column, present);
        MissingCount = column.Count - present.RowCount;
        int[] masses = present.IsDiscrete || present.LevelCount < 2 ? [] : Marginal.PointMasses(present);
        CurveLength = present.IsText ? 0 : present.LevelCount - 1 - masses.Length;

        double[] shares = Ranking.MiddleShares(present.Counts);
        double[] standard = CurveLength > 0 ? Winsorised(present) : new double[present.LevelCount];
        _values = new(() => ByRow(standard));
        _scores = new(() => ByRow(Array.ConvertAll(shares, share => NormalScores.At(share))));
        _cosine = new(() => ByRow(CosineOf(standard, shares)));

        List<int[]> states = StatesOf(masses);
        StateSizes = [.. states.Select(levels => levels.Sum(CountOf))];
        _states = new(() => NumberStates(states));
    }

    public Variable Present { get; }

    public int MissingCount { get; }

    /// <summary>Each row's level, where one past the last stands for a missing value.</summary>
    public int[] Levels { get; }

    /// <summary>The number of levels, with that of missing values if there are any.</summary>
    public int LevelCount => Present.LevelCount + (MissingCount > 0 ? 1 : 0);

    /// <summary>The most terms that a curve in the values can have. Categories have none.</summary>
    public int CurveLength { get; }

    /// <summary>Standardised.</summary>
    public double[] Values => _values.Value;

    /// <summary>The normal scores of the ranks.</summary>
    public double[] Scores => _scores.Value;

    /// <summary>What a straight line is fitted to: the values, or the scores of a column that has no curve.</summary>
    public double[] Linear => CurveLength > 0 ? Values : Scores;

    /// <summary>cos(π s), where s runs from 0 to 1 over the values. Its harmonics fit any smooth shape.</summary>
    public double[] Cosine => _cosine.Value;

    /// <summary>For each row, the number from 1 of its category, point mass or absence; 0 for any other row.</summary>
    public double[] States => _states.Value;

    /// <summary>The rows in each state.</summary>
    public int[] StateSizes { get; }

    /// <summary>For a discrete column: the rows of each level but the commonest.</summary>
    public int[][] RowsOfRarerLevels =>
        _rowsOfRarerLevels ??= [
            .. Enumerable
                .Range(0, Levels.Length)
                .GroupBy(row => Levels[row])
                .Select(rows => rows.ToArray())
                .OrderByDescending(rows => rows.Length)
                .Skip(1),
        ];

    private static int[] LevelsOfRows(Column column, Variable present)
    {
        int[] levels = new int[column.Count];
        int next = 0;
        for (int row = 0; row < levels.Length; row++)
        {
            levels[row] = double.IsNaN(column.Values[row]) ? present.LevelCount : present.Ranks[next++];
        }

        return levels;
    }

    /// <summary>
    /// A lone value that is further from the rest than they are wide moves to their edge. A line could otherwise be
    /// fitted to that one row, and a spike in two columns would pass for a link.
    /// </summary>
    private static double[] Winsorised(Variable variable)
    {
        double[] standard = Marginal.Standardise(variable).Standard;
        if (variable.IsDiscrete || standard.Length < 4)
        {
            return standard;
        }

        double width = standard[^2] - standard[1];
        if (variable.Counts[0] == 1 && standard[1] - standard[0] > width)
        {
            standard[0] = standard[1];
        }

        if (variable.Counts[^1] == 1 && standard[^1] - standard[^2] > width)
        {
            standard[^1] = standard[^2];
        }

        return standard;
    }

    /// <summary>
    /// Halfway between rank, which resolves where the rows are dense, and value, which resolves the tails.
    /// </summary>
    private static double[] CosineOf(double[] standard, double[] shares)
    {
        double[] damped = Array.ConvertAll(standard, Math.Asinh);
        double[] wave = new double[standard.Length];
        for (int level = 0; level < wave.Length && damped[^1] > damped[0]; level++)
        {
            double position = (damped[level] - damped[0]) / (damped[^1] - damped[0]);
            wave[level] = Math.Cos(Math.PI * (position + shares[level]) / 2);
        }

        return wave;
    }

    private int CountOf(int level) => level < Present.LevelCount ? Present.Counts[level] : MissingCount;

    private double[] ByRow(double[] byLevel)
    {
        double[] byRow = new double[Levels.Length];
        double last = 0;
        for (int row = 0; row < byRow.Length; row++)
        {
            double whenMissing = _clock is not null ? last : 0;
            byRow[row] = last = Levels[row] < byLevel.Length ? byLevel[Levels[row]] : whenMissing;
        }

        if (_clock is { IsPanel: true })
        {
            FillLeadIns(byRow, _clock);
        }

        return byRow;
    }

    /// <summary>Before its first value a subject has that value, and not the last one of another subject.</summary>
    private void FillLeadIns(double[] byRow, Clock panel)
    {
        foreach (Range subject in panel.Stretches)
        {
            Span<double> values = byRow.AsSpan(subject);
            int first = Levels.AsSpan(subject).IndexOfAnyExcept(Present.LevelCount);
            if (first < 0)
            {
                values.Clear();
            }
            else
            {
                values[..first].Fill(values[first]);
            }
        }
    }

    /// <summary>The levels of each state.</summary>
    private List<int[]> StatesOf(int[] masses)
    {
        List<int[]> states =
        [
            [Present.LevelCount],
            .. masses.Select(level => new[] { level }),
        ];
        if (Present.IsText)
        {
            // The commonest category is the constant of a fit.
            int[] others = [.. Enumerable.Range(0, Present.LevelCount).Skip(1)];
            bool IsCommon(int level) => level <= MostCategories && CountOf(level) >= Predictor.RowsPerCoefficient;
            states.AddRange(others.Where(IsCommon).Select(level => new[] { level }));
            states.Add([.. others.Where(level => !IsCommon(level))]);
        }

        return states.FindAll(levels => levels.Sum(CountOf) >= Predictor.RowsPerCoefficient);
    }

    private double[] NumberStates(List<int[]> states)
    {
        double[] byLevel = new double[Present.LevelCount + 1];
        for (int state = 0; state < states.Count; state++)
        {
            foreach (int level in states[state])
            {
                byLevel[level] = state + 1;
            }
        }

        return ByRow(byLevel);
    }
}
