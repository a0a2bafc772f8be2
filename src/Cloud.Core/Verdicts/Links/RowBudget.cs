namespace Cloud.Core.Verdicts;

/// <summary>
/// Which rows of a table get coded. All lengths of one table must be of the same rows, so there is one sample.
/// </summary>
/// <param name="NeedsAllValues">A row counts only if every column has a value, and not merely those held fixed.</param>
/// <param name="MostCells">The rows times the columns that curves are fitted on.</param>
internal sealed record RowBudget(bool NeedsAllValues, int MostCells)
{
    // Limits on work: the fewest and the most rows that a search takes.
    private const int LeastRows = 2000;
    private const int MostMeasuredRows = 50_000;

    /// <summary>Discrete columns are coded from counts, which is so much cheaper.</summary>
    private const int DiscreteFactor = 50;

    /// <summary>A pair takes only a few fits.</summary>
    public static RowBudget Pair { get; } = new(NeedsAllValues: true, MostCells: 200_000);

    public static RowBudget Screen { get; } = new(NeedsAllValues: false, MostCells: 20_000);

    /// <summary>Each column takes only a few fits, but of more terms than a pair has.</summary>
    public static RowBudget WeakLinks { get; } = new(NeedsAllValues: false, MostCells: 1_000_000);

    public int MostRows(ColumnType[] types)
    {
        bool isDiscrete = Array.TrueForAll(types, type => type == ColumnType.Discrete);
        int factor = isDiscrete ? DiscreteFactor : 1;
        return Math.Max(LeastRows, Math.Min(MostMeasuredRows, MostCells / types.Length) * factor);
    }
}
