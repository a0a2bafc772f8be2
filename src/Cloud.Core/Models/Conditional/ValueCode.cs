using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// The length of a column's measured values given parents: a regression of the values or of their normal scores, or a
/// density for each level of the parents.
/// </summary>
internal sealed class ValueCode
{
    private readonly CodedTable _table;
    private readonly int _column;
    private readonly double[] _values;
    private readonly double[] _scores;
    private readonly double _centre;
    private readonly double _scale;
    private readonly Cost _own;
    private readonly Cost _rescaling;

    /// <summary>
    /// Densities by level are tried only in a table that is at least half discrete, and for values that mostly differ.
    /// They take no measured parent, and they tell apart persons who repeat in many rows. Either can reverse an arrow.
    /// </summary>
    private readonly bool _mayBeSet;

    public ValueCode(CodedTable table, int column, RowSet rows, Marginal marginal)
    {
        ValuePart part = marginal.Values!;
        _table = table;
        _column = column;
        Places = [.. Enumerable.Range(0, rows.Count).Where(place => !double.IsNaN(part.Values[place]))];
        Rows = rows.Subset(Places);
        _values = Array.ConvertAll(Places, place => part.Values[place]);
        _scores = Array.ConvertAll(Places, place => part.Scores[place]);
        _centre = marginal.Centre;
        _scale = marginal.Scale;
        _rescaling = marginal.Rescaling;
        bool isMostlyDiscrete = 2 * table.Types.Count(type => type == ColumnType.Discrete) >= table.Types.Length;
        _mayBeSet = isMostlyDiscrete && 2 * marginal.Variable.LevelCount >= rows.Count;
        _own = part.Cost + _rescaling;
    }

    /// <summary>The rows that are not on a point mass.</summary>
    public RowSet Rows { get; }

    /// <summary>Their places among the column's rows.</summary>
    public int[] Places { get; }

    /// <summary>The values as they are coded, with ties spread out, where the column's range is 0 to 1.</summary>
    public double[] Positions() => Array.ConvertAll(_values, value => _centre + (value * _scale));

    public PartFit Fit(ParentSet parents)
    {
        double[][] Gradients() => [_scores, Array.ConvertAll(_scores, score => (score * score) - 1)];
        var alone = new PartFit("Density", _own, Gradients, () => _values);
        if (parents.Count == 0)
        {
            return alone;
        }

        var regressors = new Regressors(_table, _column, parents, Rows);

        // Both are fitted to the end. Among outliers, the one that is far behind after a round often wins.
        PartFit onValues = MeasuredFamily.OnValues(_values, _rescaling, regressors);
        PartFit onScores = MeasuredFamily.OnScores(_scores, _own, regressors);
        PartFit best = alone.Or(onValues).Or(onScores);
        return ByLevel(parents, best) ?? best;
    }

    /// <summary>A density for each combination of discrete parents. Null unless that is shorter than a rival.</summary>
    private PartFit? ByLevel(ParentSet parents, PartFit rival)
    {
        bool IsSetting(LaggedColumn input) =>
            _table.IsDiscrete(input.Column)
            && GroupedDensityCode.MayBeSetting(_table.Code(input.Column).Variable.Counts);
        if (
            !_mayBeSet
            || !Array.TrueForAll(parents.Inputs, IsSetting)
            || !Configurations.AreFew(_table, parents, Rows.Count, labelCount: 1)
        )
        {
            return null;
        }

        var cells = Configurations.Of(_table, parents, Rows, new int[Rows.Count], labelCount: 1);
        var code = GroupedDensityCode.Of(_values, cells.OfRow, cells.Counts.Length);
        return code?.ShorterThan(rival.Cost.Bits - _rescaling.Bits, _own.Bits - _rescaling.Bits) is { } cost
            ? new PartFit(GroupedDensityCode.Family, cost + _rescaling, rival.Gradients, code.Scores)
            {
                IsOnScores = rival.IsOnScores,
            }
            : null;
    }
}
