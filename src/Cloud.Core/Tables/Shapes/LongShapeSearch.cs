using System.Text.RegularExpressions;
using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Finds a long table by its cells: a time, one column of values, and labels that recur. Where the cells leave a
/// choice, the names of the columns settle it.
/// </summary>
internal sealed partial class LongShapeSearch(RawTable cells, TableRequest request)
{
    /// <summary>A label recurs at least this often, on average.</summary>
    private const int LeastRowsPerLabel = 3;

    private const int RowsJudged = 20_000;

    private string[] Names => cells.Names;

    private int RowCount => Math.Min(cells.RowCount, RowsJudged);

    /// <summary>Null unless the table is long, and its series are what the request is after.</summary>
    public LongShape? Find()
    {
        bool isNamed = request.Options.NamesLongColumns;
        bool mayBeLong = isNamed || LongShape.CanHave(Names.Length);
        if (request.Options.NoPivot || !mayBeLong || cells.RowCount == 0 || cells.Stores.Contains(null))
        {
            return null;
        }

        LongShape? shape = TimeOf() is { } time ? ShapeAround(time) : null;
        if (isNamed)
        {
            return shape
                ?? throw new CloudException(
                    CloudError.ColumnNotFound,
                    $"A long table needs a time, names and values. Pass -NameColumn and -ValueColumn, of: {Wording.List(Names)}."
                );
        }

        return shape is not null && !request.AsksForOwnColumns(Names, shape) && IsWanted(shape) ? shape : null;
    }

    private int? TimeOf() =>
        request.TimeName is not null && !request.WantsUnnamedTime(Names)
            ? ColumnNames.Matches(Names, request.TimeName).Cast<int?>().FirstOrDefault()
            : TimeColumn.Find(cells);

    private LongShape? ShapeAround(int time)
    {
        int[] given = [.. (request.Options.NameColumns ?? []).Select(name => ColumnNames.Resolve(Names, name))];
        int[] others =
        [
            .. Enumerable.Range(0, Names.Length).Except([time, .. given]).Where(column => DistinctCount(column) > 1),
        ];
        if (ValueAmong(others) is not { } value)
        {
            return null;
        }

        int[] labels = [.. others.Except([value, .. Pooling.SourceColumns(Names)]).Where(IsLabel)];
        int[] series =
            given.Length > 0
                ? given
                :
                [
                    .. labels
                        .OrderByDescending(HoldsLackingName)
                        .ThenByDescending(column => SeriesWord().Count(Names[column]))
                        .ThenByDescending(DistinctCount)
                        .Take(1),
                ];
        return series.Length == 0 ? null : new LongShape(series[0], time, [value]) { Qualifiers = series[1..] };
    }

    private int? ValueAmong(int[] columns)
    {
        if (request.Options.ValueColumn is { } name)
        {
            return ColumnNames.Resolve(Names, name);
        }

        int[] usual = Array.FindAll(columns, column => LongShape.IsUsualValueName(Names[column]));
        int[] measures = Array.FindAll(columns, column => NumberShare(column) > 0.5 && !IsId(column));
        return (usual, measures) is ([var only], _) ? only
            : measures is [var measure] ? measure
            : null;
    }

    private bool IsWanted(LongShape shape)
    {
        if (HoldsLackingName(shape.Series) || MixesStatesWithNumbers(shape))
        {
            return true;
        }

        if (request.TimeName is null || !request.TakesOthers)
        {
            return false;
        }

        // Under the name of a real measure, as in time, region and orders, the labels are more likely hosts.
        bool isValueUnnamed = LongShape.IsUsualValueName(Names[shape.Value]) || ValueWord().IsMatch(Names[shape.Value]);
        bool isPanel = Panel.SourceColumn(cells, shape.Time, named: []) is not null;
        return isPanel
            ? isValueUnnamed || SpeaksOfSeries(shape.Series) || !request.KeepsSources
            : isValueUnnamed && SpeaksOfSeries(shape.Series);
    }

    private bool HoldsLackingName(int column) =>
        request.Lacking(Names) is [_, ..] lacking
        && Categories.Of(Names[column], cells.Stores[column]!).Labels is var labels
        && lacking.Any(name => ColumnNames.Matches(labels, name).Length > 0);

    /// <summary>Read as one column, the states would be dropped as stray words.</summary>
    private bool MixesStatesWithNumbers(LongShape shape)
    {
        CellStore series = cells.Stores[shape.Series]!;
        CellStore values = cells.Stores[shape.Value]!;
        bool IsState(int row) =>
            values[row].Kind == CellKind.Text && CellKeywords.Boolean(values.Text(values[row])) is not null;
        IGrouping<Cell, int>[] groups = [.. Enumerable.Range(0, RowCount).GroupBy(row => series[row])];
        return groups.Any(rows => rows.Count() >= LeastRowsPerLabel && rows.All(IsState))
            && NumberShare(shape.Value) > 0.5;
    }

    private bool SpeaksOfSeries(int column) => SeriesWord().IsMatch(Names[column]);

    private bool IsLabel(int column) =>
        DistinctCount(column) * LeastRowsPerLabel <= RowCount && (NumberShare(column) <= 0.5 || IsId(column));

    private bool IsId(int column) => Names[column].EndsWith("id", StringComparison.OrdinalIgnoreCase);

    private int DistinctCount(int column) =>
        Enumerable.Range(0, RowCount).Select(row => cells.Stores[column]![row]).Distinct().Count();

    private double NumberShare(int column)
    {
        CellStore store = cells.Stores[column]!;
        bool IsNumber(Cell cell) =>
            cell.Kind is CellKind.Number or CellKind.Digits or CellKind.CommaDigits
            || (cell.Kind == CellKind.Text && NumberText.Parse(store.Text(cell).Trim()) is not null);
        Cell[] filled =
        [
            .. Enumerable.Range(0, RowCount).Select(row => store[row]).Where(cell => cell.Kind != CellKind.Missing),
        ];
        return (double)filled.Count(IsNumber) / Math.Max(1, filled.Length);
    }

    [GeneratedRegex(
        "name|metric|counter|series|query|item|sensor|signal|entity|measure|variable|(?<![a-z])(?:key|tag)|(?-i:Key|Tag)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SeriesWord();

    [GeneratedRegex("value|state|reading|wert", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ValueWord();
}
