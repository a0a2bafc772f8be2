using System.Collections.Concurrent;
using Cloud.Core.Metrics;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Columns in canonical order, each ready to be a parent or a child. What is worked out about a column is kept, so
/// that all fits share it, from any thread.
/// </summary>
internal sealed class CodedTable
{
    /// <summary>Differences are rounded above the error of the subtraction, so that equal ones stay equal in any unit.</summary>
    private const int Digits = 9;

    private readonly Lazy<ParentColumn>[] _parents;
    private readonly Lazy<BinnedColumn>[] _binned;
    private readonly Lazy<BinnedColumn>[] _binnedChanges;
    private readonly Lazy<ColumnCode>[] _codes;
    private readonly Lazy<Seasonality?>[] _seasonalities;
    private readonly Lazy<AutoregressiveTerms>[] _pasts;
    private readonly Lazy<double[]>[] _unitScores;
    private readonly Lazy<PackedLevels?> _packed;
    private readonly ConcurrentDictionary<(int, int), double> _sharedVariances = new();
    private readonly ConcurrentDictionary<int, double[]> _complexities = new();

    /// <param name="columns">The columns to relate, then those that are held fixed.</param>
    /// <param name="types">Of each column.</param>
    /// <param name="nodeCount">How many of them are to be related.</param>
    /// <param name="rows">The rows to code.</param>
    /// <param name="clock">The time of each row, for a series.</param>
    public CodedTable(Column[] columns, ColumnType[] types, int nodeCount, int[] rows, Clock? clock)
    {
        Columns = columns;
        Types = types;
        NodeCount = nodeCount;
        Rows = new RowSet(rows);
        Clock = clock;
        _parents = Each(column => AsParent(columns[column], types[column]));
        _binned = Each(column => new BinnedColumn(AsCandidate(column)));
        _binnedChanges = Each(column => new BinnedColumn(AsParent(Changes(column), ColumnType.Auto)));
        _codes = Each(column => new ColumnCode(this, column, RowsOf(column, Rows)));
        _seasonalities = Each(column =>
            clock!.HoldsSteps || IsAbsorbed(column) ? null : Seasonality.Of(AsCandidate(column), columns[column], clock)
        );
        _pasts = Each(column => new AutoregressiveTerms(this, column));
        _unitScores = Each(column => Correlation.Standardised(Parent(column).Scores));
        _packed = new(() => Scratch.Keeping(() => PackedLevels.Of(this)));
    }

    private CodedTable(CodedTable other, int[] kept, int nodeCount, int[] rows)
        : this(Kept(other.Columns, kept), Kept(other.Types, kept), nodeCount, rows, other.Clock)
    {
        Absorbed = [.. Enumerable.Range(0, kept.Length).Where(place => other.IsAbsorbed(kept[place]))];
        _parents = Kept(other._parents, kept);
        _binned = Kept(other._binned, kept);
        _binnedChanges = Kept(other._binnedChanges, kept);
        _seasonalities = Kept(other._seasonalities, kept);
    }

    public Column[] Columns { get; }

    public ColumnType[] Types { get; }

    public int NodeCount { get; }

    public RowSet Rows { get; }

    public Clock? Clock { get; }

    public int MaxLag => Clock?.MaxLag ?? 0;

    /// <summary>The columns that are held fixed.</summary>
    public IEnumerable<int> Given => Enumerable.Range(NodeCount, Columns.Length - NodeCount);

    /// <summary>Those of <see cref="Given"/> that have a fixed effect for each of their groups, in place of terms.</summary>
    public int[] Absorbed { get; init; } = [];

    public bool IsAbsorbed(int column) => Absorbed.AsSpan().Contains(column);

    /// <summary>Null for a table without fixed effects.</summary>
    public WithinGroups? Within(RowSet rows) => Absorbed.Length == 0 ? null : new(Absorbed.Select(Parent), rows);

    /// <summary>The same columns, coded at other rows. What does not depend on those rows is shared.</summary>
    public CodedTable At(int[] rows) => new(this, [.. Enumerable.Range(0, Columns.Length)], NodeCount, rows);

    /// <summary>Two of the columns, in this order, with those that are held fixed.</summary>
    public CodedTable Only(int first, int second)
    {
        int[] kept = [first, second, .. Given];
        return new CodedTable(this, kept, nodeCount: 2, Rows.Rows);
    }

    public ParentColumn Parent(int column) => _parents[column].Value;

    public PackedLevels? Packed => _packed.Value;

    /// <summary>A place for the parametric complexity of each number of rows, which columns with as many labels share.</summary>
    public double[] Complexities(int labelCount) => _complexities.GetOrAdd(labelCount, _ => new double[Rows.Count + 1]);

    public BinnedColumn Binned(int column) => _binned[column].Value;

    public BinnedColumn BinnedChanges(int column) => _binnedChanges[column].Value;

    public ColumnCode Code(int column) => _codes[column].Value;

    public Seasonality? SeasonalityOf(int column) => _seasonalities[column].Value;

    /// <summary>Null unless the rows are a time series.</summary>
    public AutoregressiveTerms? Past(int column) => Clock is null ? null : _pasts[column].Value;

    /// <summary>Whether its values can be counted in a table. Groups with fixed effects are too many for that.</summary>
    public bool IsDiscrete(int column) => Types[column] == ColumnType.Discrete && !IsAbsorbed(column);

    /// <summary>A column held fixed, or the child's own past: it explains without making a link.</summary>
    public bool IsNuisance(LaggedColumn input, int child) => input.Column >= NodeCount || input.Column == child;

    /// <summary>Whether the step before an input is within reach, so that its change is a term too.</summary>
    public bool HasChange(LaggedColumn input) => input.Lag < MaxLag && Parent(input.Column).CurveLength > 0;

    /// <summary>The parents that a column always has: the columns held fixed, and its own last step.</summary>
    public ParentSet FixedParents(int child)
    {
        IEnumerable<LaggedColumn> given = Given.Select(column => new LaggedColumn(column));
        return ParentSet.Of(Clock is null ? given : given.Append(new LaggedColumn(child, 1)));
    }

    /// <summary>Those of some rows in which a column can be coded.</summary>
    public RowSet RowsOf(int column, RowSet rows) =>
        new(CodableRows(Columns[column], rows.Rows, isSeries: Clock is not null));

    /// <summary>Those of some rows that <see cref="CanCode"/> allows.</summary>
    public static int[] CodableRows(Column column, int[] rows, bool isSeries) =>
        isSeries ? Array.FindAll(rows, row => CanCode(column, row, isSeries)) : column.RowsWithValue(rows);

    /// <summary>A row needs a value, and a step in time needs one in the step before it too.</summary>
    public static bool CanCode(Column column, int row, bool isSeries) =>
        !double.IsNaN(column.Values[row]) && (!isSeries || (row > 0 && !double.IsNaN(column.Values[row - 1])));

    /// <summary>The squared correlation of two columns' normal scores.</summary>
    public double SharedVariance(int a, int b) =>
        _sharedVariances.GetOrAdd((Math.Min(a, b), Math.Max(a, b)), static (pair, table) => table.Share(pair), this);

    private static T[] Kept<T>(T[] all, int[] kept) => Array.ConvertAll(kept, column => all[column]);

    private double Share((int A, int B) pair) =>
        Math.Pow(Vectors.Dot(_unitScores[pair.A].Value, _unitScores[pair.B].Value), 2);

    private ParentColumn AsParent(Column column, ColumnType type)
    {
        Column present = column.WithoutGaps();
        return new ParentColumn(column, Variable.Unchecked(present, type), Clock);
    }

    /// <summary>A column as the search for parents and cycles sees it: without its groups' levels, which would drown the rest.</summary>
    private ParentColumn AsCandidate(int column)
    {
        if (Absorbed.Length == 0 || Parent(column).Present.IsText)
        {
            return Parent(column);
        }

        var rows = new RowSet(Columns[column].RowsWithValue([.. Enumerable.Range(0, Columns[column].Count)]));
        double[] deviations = Within(rows)!.Deviations(rows.Take(Parent(column).Linear));
        double[] rounded = Array.ConvertAll(deviations, value => Math.Round(value, Digits));
        return AsParent(new Column("", rows.Scatter(rounded, Columns[column].Count, double.NaN)), ColumnType.Auto);
    }

    private Column Changes(int column)
    {
        double[] values = Parent(column).Values;
        return new Column(
            "",
            [.. values.Select((value, row) => Math.Round(value - values[Math.Max(0, row - 1)], Digits))]
        );
    }

    private Lazy<T>[] Each<T>(Func<int, T> compute) =>
        [
            .. Enumerable
                .Range(0, Columns.Length)
                .Select(column => new Lazy<T>(() => Scratch.Keeping(() => compute(column)))),
        ];
}
