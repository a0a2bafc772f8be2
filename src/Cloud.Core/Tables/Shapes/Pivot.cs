using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Turns a long table into one with a column for each series and a row for each time and key. Only the series that may
/// be wanted get cells, or add rows.
/// </summary>
internal sealed class Pivot
{
    private const long MostCells = 200_000_000;

    /// <summary>A cell, and the number that it is parsed into.</summary>
    private const int BytesPerCell = 17;
    private const int MostClashesShown = 5;

    private readonly RawTable _table;
    private readonly LongShape _shape;
    private readonly ReadLog _log;
    private readonly Scheduler _scheduler;
    private readonly TableParser _parser;
    private readonly Column _series;
    private readonly Column _times;
    private readonly CellStore _timeCells;
    private readonly bool[] _isWanted;
    private readonly int _unplacedCount;
    private readonly bool _isForTimeGrid;

    // The rows of the wanted series that have a time.
    private readonly int[] _rows;
    private readonly List<string> _clashes = [];
    private PivotKeys? _roles;

    public Pivot(RawTable table, LongShape shape, TableRequest request, Scheduler scheduler)
    {
        _table = table;
        _shape = shape;
        _log = request.Log;
        _isForTimeGrid = request.TimeName is not null;
        _scheduler = scheduler;
        _parser = new TableParser(request, scheduler);
        _series = Categories.Of(table.Names[shape.Series], table.Stores[shape.Series]!);
        _isWanted = request.MayWantEach(_series.Labels);

        Column written = _parser.ParseColumn(table, shape.Time);
        _times = ClockChange.Undone(written, _log);
        _timeCells = ReferenceEquals(_times, written) ? table.Stores[shape.Time]! : _times.ToCells();

        int[] placed = [.. Enumerable.Range(0, table.RowCount).Where(HasSeriesAndTime)];
        _unplacedCount = table.RowCount - placed.Length;
        _rows = Array.FindAll(placed, row => _isWanted[(int)_series.Values[row]]);
    }

    /// <summary>Series that are wanted, but have no rows in the long table. They are missing in every row.</summary>
    public IReadOnlyList<string> EmptySeries { get; init; } = [];

    /// <summary>Series that have no rows in the long table, since nobody wants them.</summary>
    public IReadOnlyList<string> OtherSeries { get; init; } = [];

    /// <summary>Columns that an option names. Each joins the time in naming a row, so that it is kept.</summary>
    public string[] NamedKeys { get; init; } = [];

    public bool HasWantedSeries => _isWanted.Contains(true);

    private int[] Others =>
        [
            .. Enumerable
                .Range(0, _table.Names.Length)
                .Where(column => column != _shape.Time && _table.Stores[column] is not null)
                .Where(column =>
                    (column != _shape.Series && column != _shape.Value) || NamedKeys.Contains(_table.Names[column])
                ),
        ];

    private PivotKeys Roles =>
        _roles ??= new PivotKeys(_table, Others, _rows, _series.Values, _times.Values, NamedKeys);

    /// <summary>Whether a column of data has no place in the pivoted table.</summary>
    public bool LosesData() => Roles.Data.Length > 0;

    public RawTable Widen()
    {
        PivotKeys roles = Roles;
        CellStore[] keys = Array.ConvertAll(roles.Keys, column => _table.Stores[column]!);
        var rows = new PivotRows(keys, _rows, _series.Values, _times, CheckSize, keepsEventTimes: _isForTimeGrid);
        CheckSize(rows.Leaders.Count);
        RawTable wide = Fill(rows, roles.Keys);
        Report(rows, [.. Others.Except(roles.Keys)], roles.Data);
        return wide;
    }

    /// <summary>The cells of some rows, and a missing one for each negative row.</summary>
    public static CellStore Taken(CellStore cells, IEnumerable<int> rows)
    {
        var taken = new CellStore { HoldsNames = cells.HoldsNames };
        foreach (int row in rows)
        {
            if (row < 0)
            {
                taken.Add(default);
            }
            else
            {
                taken.AddFrom(cells, row);
            }
        }

        return taken;
    }

    private bool HasSeriesAndTime(int row) => !double.IsNaN(_series.Values[row]) && !double.IsNaN(_times.Values[row]);

    private void CheckSize(int rowCount)
    {
        _scheduler.Cancellation.ThrowIfCancellationRequested();
        CheckSize(rowCount, _isWanted.AsSpan().Count(true));
    }

    /// <exception cref="CloudException">A table of that size passes a limit.</exception>
    public static void CheckSize(int rowCount, int seriesCount)
    {
        Limits.CheckColumns(seriesCount);
        long mostCells = Math.Min(MostCells, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerCell);
        if ((long)rowCount * seriesCount > mostCells)
        {
            string message =
                Wording.Line($"Pivoting {seriesCount:N0} series over {rowCount:N0} times ")
                + Wording.Line($"would pass the limit of {mostCells:N0} cells. ")
                + "Name fewer series with -Column, or round the times to a common step.";
            throw new CloudException(CloudError.LimitExceeded, [message]);
        }
    }

    /// <summary>The time, the keys, and then each series.</summary>
    private RawTable Fill(PivotRows rows, int[] keys)
    {
        ILookup<int, int> rowsOfSeries = _rows.ToLookup(row => (int)_series.Values[row]);
        string[] names =
        [
            _times.Name,
            .. keys.Select(column => _table.Names[column]),
            .. _series.Labels,
            .. EmptySeries,
            .. OtherSeries,
        ];
        CellStore?[] stores =
        [
            Taken(_timeCells, rows.Leaders),
            .. keys.Select(column => Taken(_table.Stores[column]!, rows.Leaders)),
            .. _series.Labels.Select((name, i) => _isWanted[i] ? Values(name, [.. rowsOfSeries[i]], rows) : null),
            .. EmptySeries.Select(name => Values(name, longRows: [], rows)),
            .. new CellStore?[OtherSeries.Count],
        ];
        return new RawTable(RawTable.UniqueNames(names, StringComparer.Ordinal), stores, rows.Leaders.Count);
    }

    private CellStore Values(string name, int[] longRows, PivotRows rows)
    {
        _scheduler.Cancellation.ThrowIfCancellationRequested();
        CellStore values = _table.Stores[_shape.Value]!;
        if (_log.Samples.GetValueOrDefault(name) is (SampleKind.Counter or SampleKind.Rate) and var kind)
        {
            Column samples = K6Columns.Typed(_parser.ParseColumn(name, Taken(values, longRows)), kind);
            return Combined(samples, Array.ConvertAll(longRows, rows.PlaceOf), rows.Leaders.Count);
        }

        int[] sources = new int[rows.Leaders.Count];
        Array.Fill(sources, -1);
        HashSet<int> clashes = [];
        foreach (int row in longRows.Where(row => values[row].Kind != CellKind.Missing))
        {
            int place = rows.PlaceOf(row);
            if (sources[place] >= 0 && values[sources[place]] != values[row])
            {
                clashes.Add(place);
            }

            sources[place] = row;
        }

        if (clashes.Count == 0)
        {
            return Taken(values, sources);
        }

        _clashes.Add(name);
        Column parsed = _parser.ParseColumn(name, Taken(values, longRows));
        return parsed.Kind is ValueKind.Number or ValueKind.Duration
            ? Combined(parsed, Array.ConvertAll(longRows, rows.PlaceOf), sources.Length)
            : Taken(values, sources.Select((row, place) => clashes.Contains(place) ? -1 : row));
    }

    /// <summary>The mean of the samples in each place, or the sum for a Counter.</summary>
    private CellStore Combined(Column samples, int[] places, int placeCount)
    {
        _log.Warnings.AddRange(samples.Warnings);
        double[] combined = new double[placeCount];
        Array.Fill(combined, double.NaN);
        IEnumerable<int> present = Enumerable.Range(0, places.Length).Where(i => !double.IsNaN(samples.Values[i]));
        foreach (IGrouping<int, double> same in present.GroupBy(i => places[i], i => samples.Values[i]))
        {
            // Sorted, so that the sum does not depend on the order of the rows.
            combined[same.Key] = samples.Sample == SampleKind.Counter ? same.Order().Sum() : same.Order().Average();
        }

        return (samples with { Values = combined }).ToCells();
    }

    private void Report(PivotRows rows, int[] leftOut, int[] data)
    {
        string NamesOf(int[] columns) => Wording.List(columns.Select(column => _table.Names[column]));
        string columnCount = Wording.Count(_series.Labels.Length, "column");
        _log.Note($"Pivoted {columnCount} out of '{_series.Name}', joined on '{_times.Name}'.");
        if (rows.LargestShift > 0)
        {
            string unit = _times.Kind == ValueKind.Number ? "" : " s";
            _log.Note($"Aligned the series by moving their times up to {rows.LargestShift:G4}{unit}.");
        }

        if (leftOut.Length > 0)
        {
            _log.Note($"The pivot leaves out {NamesOf(leftOut)}; Import-CloudData -NoPivot keeps every column.");
        }

        if (_unplacedCount > 0)
        {
            _log.Warn(
                $"Left out {Wording.Count(_unplacedCount, "row")} with no '{_series.Name}' or no '{_times.Name}'."
            );
        }

        if (_clashes.Count > 0)
        {
            string advice =
                data.Length == 0
                    ? "If they come from several hosts, add the column that tells them apart."
                    : Wording.Line($"To keep them apart, filter the rows by {NamesOf(data)}.");
            string series = Wording.List(_clashes, MostClashesShown);
            _log.Warn(
                $"Series {series} had different values at one time: numbers were averaged, and text left out. {advice}"
            );
        }
    }
}
