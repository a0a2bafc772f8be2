using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// The length of a column's labels given parents: its categories or counts, or the point mass that a row is on. It
/// is the shortest of a factorised NML table, a logistic regression, a cyclic shift, a curve in the ranks and urns.
/// </summary>
internal sealed class LabelCode
{
    /// <summary>Naming a family other than the table. Chosen on the generated and the public tables.</summary>
    private const double FamilyBits = 2;

    /// <summary>
    /// With so many ordered levels, they can also be coded as a rounded measurement. Chosen on the generated and the
    /// public tables.
    /// </summary>
    private const int LeastRankedLevels = 5;

    // A table with fewer rows for each parameter than these is sparse. Among many levels a trend is likelier, so a
    // regression is tried sooner. Chosen on the generated and the public tables.
    private const int RowsPerParameter = 10;
    private const int RowsPerParameterOfManyLevels = 100;

    private readonly CodedTable _table;
    private readonly int _column;
    private readonly LabelPart _part;
    private readonly bool _isCounted;
    private readonly MultinomialCode _code;
    private readonly double[] _complexities;
    private readonly double[]? _scores;
    private readonly LabelFamilies _families;
    private readonly Lazy<UrnCode> _urns;

    public LabelCode(CodedTable table, int column, RowSet rows, Marginal marginal, MultinomialCode code)
    {
        _table = table;
        _column = column;
        _part = marginal.Labels!;
        _isCounted = marginal.Values is null && !marginal.Variable.IsText;
        _code = code;
        _complexities = table.Complexities(_part.Count);
        Rows = rows;
        _families = new LabelFamilies(table, column, LabelCount, rows.Count);
        _urns = new(() => new UrnCode(new Partition(Labels, LabelCount)));
        _scores =
            _isCounted && _part.Count >= LeastRankedLevels ? NormalScores.Spread(Labels, LabelCount, Random()) : null;
    }

    public RowSet Rows { get; }

    public int[] Labels => _part.Labels;

    public int LabelCount => _part.Count;

    public MultinomialCode Code => _code;

    public PartFit Fit(ParentSet parents)
    {
        PartFit? best = _families.HasTable(parents) ? Tabled(parents) : Regressed(parents);
        PartFit? byUrns = _families.HasUrns(parents) ? ByUrns(parents) : null;
        return best?.Or(byUrns) ?? byUrns!;
    }

    private PartFit ByUrns(ParentSet parents)
    {
        var urns = new UrnFit(_urns.Value, _table, Rows, parents);
        Cost cost = _part.Cost + urns.Change + new Cost(0, 0, FamilyBits);
        return new PartFit("Urns", cost, () => [], () => urns.Noise(Random())) { Loss = urns.Loss, Gain = urns.Gain };
    }

    private PartFit Tabled(ParentSet parents)
    {
        var configurations = Configurations.Of(_table, parents, Rows, Labels, LabelCount);
        return Tabled(parents, configurations) with { Table = configurations };
    }

    private PartFit Tabled(ParentSet parents, Configurations configurations)
    {
        var table = new LabelTable(configurations, LabelCount, _code);
        var free = new PartFit("Table", table.Free(Complexity), table.Gradients, () => table.Noise(Random()));
        if (parents.Count == 0)
        {
            return free with { Family = "Multinomial", Cost = _part.Cost };
        }

        PartFit best = free;
        if (IsSparse(table.CombinationCount, parents) && _families.HasRegression(parents))
        {
            best = best.Or(Regressed(parents, LabelCells.Of(configurations, LabelCount)));
            best = best.Or(ReferenceEquals(best, free) ? null : Ranked(parents));
        }

        // One noise for all combinations fits no more closely than a free table does.
        bool canCycle =
            _isCounted && LabelCount > 2 && free.Cost.Data + table.CyclicModel.Bits + FamilyBits < best.Cost.Bits;
        return best.Or(
            canCycle ? free with { Family = "Cyclic", Cost = table.Cyclic() + new Cost(0, 0, FamilyBits) } : null
        );
    }

    /// <summary>The multinomial NML complexity of so many rows.</summary>
    private double Complexity(int rows)
    {
        // Two threads may both fill a place, with the same value.
        if (_complexities[rows] == 0)
        {
            _complexities[rows] = ParametricComplexity.Bits(LabelCount, rows);
        }

        return _complexities[rows];
    }

    /// <summary>
    /// A regression fits no more closely than the table, and can only save its parameters. That takes a table with
    /// many of them for its rows.
    /// </summary>
    private bool IsSparse(int combinations, ParentSet parents)
    {
        long parameters = (long)combinations * (LabelCount - 1);
        int mostLevels = parents.Inputs.Max(input => _table.Parent(input.Column).LevelCount);
        bool hasManyLevels = Math.Max(mostLevels, LabelCount) >= LeastRankedLevels;
        int needed = hasManyLevels ? RowsPerParameterOfManyLevels : RowsPerParameter;
        return parameters > LabelCount - 1 + parents.Count && parameters * needed > Rows.Count;
    }

    private SeededRandom Random() => new(1, _column);

    /// <summary>Null only where there are urns.</summary>
    private PartFit? Regressed(ParentSet parents) =>
        _families.HasRegression(parents)
            ? Regressed(parents, LabelCells.OneEach(Labels)).Or(Ranked(parents))
            : Ranked(parents);

    private PartFit Regressed(ParentSet parents, LabelCells cells)
    {
        IEnumerable<NestedTerms> TermsAt(int[] places) =>
            new Regressors(_table, _column, parents, Rows.Subset(places)).Location(onScores: true);

        var tree = new NestedDichotomies(cells, LabelCount, isOrdered: _isCounted || LabelCount == 2, TermsAt);
        Cost cost = _part.Cost + tree.Change + new Cost(0, 0, FamilyBits);
        return new PartFit("Logistic", cost, tree.Gradients, () => tree.Noise(Random())) { Loss = tree.Loss };
    }

    /// <summary>
    /// Spreading each level over its ranks can only lengthen the code, so this is a valid length for the levels.
    /// </summary>
    private PartFit? Ranked(ParentSet parents)
    {
        if (_scores is null)
        {
            return null;
        }

        var regressors = new Regressors(_table, _column, parents, Rows);
        return MeasuredFamily.OnScores(_scores, _part.Cost + new Cost(0, 0, FamilyBits), regressors);
    }
}
