namespace Cloud.Core.Models.Conditional;

/// <summary>
/// An <see cref="UrnCode"/> with a group for each combination of the parents. A measured parent is cut into cells.
/// </summary>
internal sealed class UrnFit
{
    private readonly UrnCode _code;
    private readonly CodedTable _table;
    private readonly RowSet _rows;
    private readonly Partition[] _parents;
    private readonly Partition _groups;
    private readonly double _concentration;

    public UrnFit(UrnCode code, CodedTable table, RowSet rows, ParentSet parents)
    {
        _code = code;
        _table = table;
        _rows = rows;
        _parents = Array.ConvertAll(parents.Inputs, LevelsOf);
        _groups = Combinations(_parents);
        (Change, _concentration) = code.Fit(_groups);
    }

    /// <summary>The length less that of the labels on their own.</summary>
    public Cost Change { get; }

    /// <summary>The bits that one more parent would save.</summary>
    public double Gain(LaggedColumn candidate) => Change.Bits - Bits(_groups.SplitBy(LevelsOf(candidate)));

    /// <summary>The bits that would be lost without the parent at some place in their set.</summary>
    public double Loss(int parent) => Bits(Combinations(_parents.Where((_, place) => place != parent))) - Change.Bits;

    /// <summary>Where each row lies among the chances that all rows of its group give the labels.</summary>
    public double[] Noise(SeededRandom random)
    {
        int[] labels = _code.Labels.OfRow;
        double[] sharesBelow = new double[_code.Labels.Count];
        for (int label = 1; label < sharesBelow.Length; label++)
        {
            sharesBelow[label] = sharesBelow[label - 1] + _code.Share(label - 1);
        }

        // Cells are numbered label by label, so each group meets its own in the order of their labels.
        Partition cells = _groups.SplitBy(_code.Labels);
        int[] counts = cells.Sizes();
        int[] sizes = _groups.Sizes();
        int[] rowsBelow = new int[_groups.Count];
        double[] below = new double[cells.Count];
        double[] own = new double[cells.Count];
        IEnumerable<int> oneRowEach = Enumerable.Range(0, labels.Length).DistinctBy(row => cells.OfRow[row]);
        foreach (int row in oneRowEach.OrderBy(row => cells.OfRow[row]))
        {
            (int cell, int group, int label) = (cells.OfRow[row], _groups.OfRow[row], labels[row]);
            double total = sizes[group] + _concentration;
            below[cell] = (rowsBelow[group] + (_concentration * sharesBelow[label])) / total;
            own[cell] = (counts[cell] + (_concentration * _code.Share(label))) / total;
            rowsBelow[group] += counts[cell];
        }

        return LabelCells.Noise(cells.OfRow, below, own, random);
    }

    private double Bits(Partition groups) => _code.Fit(groups).Change.Bits;

    private Partition Combinations(IEnumerable<Partition> parents) =>
        parents.Aggregate(Partition.Whole(_rows.Count), (groups, parent) => groups.SplitBy(parent));

    private Partition LevelsOf(LaggedColumn input)
    {
        if (_table.IsDiscrete(input.Column))
        {
            ParentColumn parent = _table.Parent(input.Column);
            return new Partition(_rows.Take(parent.Levels, input.Lag), parent.LevelCount);
        }

        byte[] cells = _rows.Take(_table.Binned(input.Column).Cells, input.Lag);
        return new Partition(Array.ConvertAll(cells, cell => (int)cell), BinnedColumn.CellCount);
    }
}
