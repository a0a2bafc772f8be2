namespace Cloud.Core.Comparisons;

/// <summary>Sorts the columns into the metrics to compare, the keys of groups, and those that are left out.</summary>
internal sealed class ColumnRoles
{
    private const int MostNamesShown = 10;

    /// <summary>Text with more different values than one in so many rows names the rows, as a request's ID does.</summary>
    private const int LeastRowsPerCategory = 2;

    /// <summary>Fewer whole numbers can follow on from each other by chance.</summary>
    private const int LeastNumberedRows = 5;

    private const double SecondsPerHour = 3600;

    private readonly RunTable _table;
    private readonly HashSet<string> _named;

    /// <exception cref="CloudException">An option names a column that no side has, or none can be compared.</exception>
    public ColumnRoles(RunTable table, ComparisonOptions options)
    {
        _table = table;
        string[] header = [.. table.Header.Union([Sampling.TallyName], StringComparer.OrdinalIgnoreCase)];
        HashSet<string> Fitting(IEnumerable<string> patterns) =>
            [.. ColumnNames.MatchesOfAny(header, [.. patterns]).Select(column => header[column])];

        Target = options.Target is null ? null : header[ColumnNames.Resolve(header, options.Target)];
        string[] target = Target is null ? [] : [Target];
        HashSet<string> excluded = Fitting(options.ExcludedColumns ?? []);
        HashSet<string> wanted =
        [
            .. (options.Columns is null ? [.. header] : Fitting(options.Columns)).Except(excluded),
            .. target,
        ];
        _named = [.. Fitting(options.Columns?.Where(pattern => !ColumnNames.IsWildcard(pattern)) ?? []), .. target];
        UnmatchedPatterns =
        [
            .. (options.Columns ?? []).Where(pattern => ColumnNames.Matches(header, pattern).Length == 0),
        ];
        Header = header;

        Given = [.. (options.Given ?? []).Select(table.Named)];
        StackedColumn[] usable = [.. table.Columns.Where(column => !column.Column.IsTally).Except(Given)];
        StackedColumn[] identifiers = Array.FindAll(usable, column => !IsNamed(column.Name) && IsIdentifier(column));
        Grouping = new Grouping(
            table,
            [.. usable.Except(identifiers).Where(column => !IsNamed(column.Name) && !excluded.Contains(column.Name))],
            options
        );

        // In a sample, a key's mix is a result too. Over time, the rate of each group shows it.
        bool comparesKeys = !Grouping.IsDesigned && table.Clock is null;
        StackedColumn[] candidates =
        [
            .. usable.Except(comparesKeys ? [] : Grouping.Keys).Where(column => wanted.Contains(column.Name)),
        ];
        StackedColumn[] leftOut = Array.FindAll(candidates, column =>
            identifiers.Contains(column) || (!IsNamed(column.Name) && NamesTheRows(column))
        );
        StackedColumn[] unclear = [.. candidates.Except(leftOut).Where(column => column.Column.Problem is not null)];
        Metrics = [.. candidates.Except(leftOut).Except(unclear)];
        ComparesRows = wanted.Contains(Sampling.TallyName) && !usable.Any(IsCalledRows) && Given.Length == 0;
        RequireUsable(unclear);
        Notes = Skipped(leftOut, "they name or number the rows. To compare one, name it in -Column");
        Warnings = Skipped(unclear, "the format is unclear. Try -Culture");
    }

    public string[] Header { get; }

    public string? Target { get; }

    public StackedColumn[] Given { get; }

    public Grouping Grouping { get; }

    public StackedColumn[] Metrics { get; }

    /// <summary>Whether the number and the timing of the rows are wanted too.</summary>
    public bool ComparesRows { get; }

    /// <summary>The wildcards among the wanted columns that fit none.</summary>
    public string[] UnmatchedPatterns { get; }

    public string[] Notes { get; }

    public string[] Warnings { get; }

    /// <summary>An option names it outright, so it must be compared.</summary>
    public bool IsNamed(string column) => _named.Contains(column);

    private static bool IsCalledRows(StackedColumn column) =>
        column.Name.Equals(Sampling.TallyName, StringComparison.OrdinalIgnoreCase);

    private static string[] Skipped(StackedColumn[] columns, string reason) =>
        columns.Length == 0
            ? []
            :
            [
                Wording.Line(
                    $"Skipped {Wording.List(columns.Select(column => column.Name), MostNamesShown)}: {reason}."
                ),
            ];

    private void RequireUsable(StackedColumn[] unclear)
    {
        if (Array.Find(unclear, column => IsNamed(column.Name)) is { } named)
        {
            throw named.Column.Problem!;
        }

        if (Array.Find(Metrics, column => column.Column.Kind == ValueKind.Date) is { } dates)
        {
            throw new CloudException(
                CloudError.IdentifierColumn,
                $"'{dates.Name}' holds dates, so it cannot be compared. Pass it as -Time."
            );
        }
    }

    private bool IsIdentifier(StackedColumn stacked)
    {
        Column column = stacked.Column;
        return column.Kind switch
        {
            ValueKind.Date => true,
            ValueKind.Text => ColumnWords.IsIdentifier(column.Name) || ColumnWords.IsActor(column.Name),
            ValueKind.Duration => IsTimeOfDay(column),
            ValueKind.Number => column.Series is null && (IsEpoch(column) || IsNumbering(column)),
            _ => false,
        };
    }

    private bool NamesTheRows(StackedColumn column) =>
        !ColumnWords.IsCode(column.Name)
        && column.Column.Labels.Length > LeastNumberedRows
        && column.Column.Labels.Length * LeastRowsPerCategory > _table.RowCount;

    private static bool IsEpoch(Column column) =>
        TimeChoice.SpeaksOfTime(column.Name)
        && Array.TrueForAll(column.Values, value => double.IsNaN(value) || EpochTime.UnitsPerSecond(value) is not null)
        && column.CountMissing() < column.Count
        && (TimeColumn.IsUsualName(column.Name) || Sorting.IsAscending(column.Values.AsSpan(0, column.Count / 2)));

    /// <summary>Go and JMH write how often they ran each benchmark. Over time, iterations are work done.</summary>
    private bool IsNumbering(Column column)
    {
        bool isCalledSo =
            ColumnWords.IsIdentifier(column.Name)
            || (_table.Clock is null && column.Name is "Iterations" or "iterations" or "Samples");
        bool CountsUp(double[] values) =>
            values.Length >= LeastNumberedRows
            && !Vectors.Steps(Sorting.Ascending(values)).AsSpan().ContainsAnyExcept(1);
        bool MayCountUp() =>
            _table.Clock is null
            && !column.HasGaps()
            && column.Values.AsSpan(0, _table.Runs[0].Rows.Length).ContainsAny(0, 1);
        return (isCalledSo || MayCountUp())
            && Array.TrueForAll(column.Values, value => double.IsNaN(value) || double.IsInteger(value))
            && (isCalledSo || CountsUp(column.Values[.._table.Runs[0].Rows.Length]));
    }

    /// <summary>A time of day that was joined with its date is still a column of its own.</summary>
    private bool IsTimeOfDay(Column column) =>
        _table.Clock is not null
        && _table.Time!.Kind == ValueKind.Date
        && column.CountMissing() < column.Count
        && column
            .Values.Zip(_table.Times)
            .All(pair => !(Math.Abs(Math.IEEERemainder(pair.Second - pair.First, SecondsPerHour)) > 1));
}
