using Cloud.Core.Models.Conditional;

namespace Cloud.Core.Verdicts;

/// <summary>
/// Any two columns of an arranged table as they were recorded, for a result's counts, doubts and chart.
/// </summary>
internal sealed class TablePairs
{
    private readonly ArrangedTable _arranged;
    private readonly Lazy<Variable?>[] _complete;

    public TablePairs(ArrangedTable arranged)
    {
        _arranged = arranged;
        _complete = [.. arranged.Whole.Select((_, column) => new Lazy<Variable?>(() => IfComplete(column)))];
    }

    /// <summary>A column at all rows; null if it misses some.</summary>
    public Variable? Complete(int column) => _complete[column].Value;

    /// <summary>Null if the two share too few rows, or one of them does not vary in those.</summary>
    public Pair? Of(int x, int y)
    {
        if (Complete(x) is { } wholeX && Complete(y) is { } wholeY)
        {
            return IfUsable(wholeX, wholeY);
        }

        int[] rows = _arranged.SharedRows(x, y);
        return rows.Length < CompleteRows.Least ? null : IfUsable(At(x, rows), At(y, rows));
    }

    /// <summary>The chart of a pair. With a lag, the leading series is drawn as it was so many steps earlier.</summary>
    public ChartData Chart(Pair pair, int x, int y, InferenceResult result)
    {
        if (result.Lag is not > 0)
        {
            return ChartDataBuilder.Of(pair);
        }

        int lag = result.Lag.Value;
        bool xIsCause = result.BestModel == Relation.XCausesY;
        Column leader = _arranged.Whole[xIsCause ? x : y];
        int[] rows = Array.FindAll(_arranged.SharedRows(x, y), row =>
            row >= lag && !double.IsNaN(leader.Values[row - lag])
        );
        int[] earlier = Array.ConvertAll(rows, row => row - lag);
        string note = $", {Wording.Count(lag, "step")} earlier";
        Pair? lagged =
            rows.Length < CompleteRows.Least
                ? null
                : IfUsable(At(x, xIsCause ? earlier : rows), At(y, xIsCause ? rows : earlier));
        return lagged is null
            ? ChartDataBuilder.Of(pair)
            : ChartDataBuilder.Of(lagged, xNote: xIsCause ? note : "", yNote: xIsCause ? "" : note);
    }

    private Pair? IfUsable(Variable x, Variable y) =>
        x.LevelCount > 1 && y.LevelCount > 1 ? new Pair(x, y, _arranged.InputRowCount - x.RowCount) : null;

    private Variable At(int column, int[] rows) =>
        Variable.Unchecked(_arranged.Whole[column].Take(rows), _arranged.Table.Types[column]);

    private Variable? IfComplete(int column)
    {
        bool isSeries = _arranged.Table.Clock is not null;
        int[] rows = CodedTable.CodableRows(_arranged.Whole[column], _arranged.Rows, isSeries);
        return rows.Length == _arranged.Rows.Length ? At(column, rows) : null;
    }
}
