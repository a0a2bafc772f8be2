using Cloud.Core.Reading;

namespace Cloud.Core;

/// <summary>Columns of equal length, read from a file.</summary>
public sealed class Table
{
    internal Table(IReadOnlyList<Column> columns, int rowCount, ReadLog log)
    {
        Columns = new ValueList<Column>(columns);
        RowCount = rowCount;
        Notes = new ValueList<string>(log.Notes);
        Warnings = new ValueList<string>(log.Warnings);
        Server = log.Server;
    }

    /// <summary>The columns that were asked for, in the file's order.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The number of data rows.</summary>
    public int RowCount { get; }

    /// <summary>What was detected: encoding, delimiter, header and the kind of each column.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Rows that were left out, and other reasons for doubt.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The names of all the columns that there were to choose from.</summary>
    internal string[] Header { get; init; } = [];

    /// <summary>The columns that were found to tell hosts apart, if the request asked for those.</summary>
    internal string[] Sources { get; init; } = [];

    /// <summary>The wildcards that were asked for and fit no column.</summary>
    internal string[] UnmatchedPatterns { get; init; } = [];

    /// <summary>The one of <see cref="Warnings"/> that says that the rows look like counts, if they do.</summary>
    internal string? CountsWarning { get; init; }

    /// <summary>What the server said, if the table is its reply.</summary>
    internal ServerRemarks Server { get; }

    /// <summary>A column by its name in any case, by a unique ending, or by a wildcard.</summary>
    /// <exception cref="CloudException">No column fits, or several do.</exception>
    public Column this[string name] => Columns[ColumnNames.Resolve([.. Columns.Select(column => column.Name)], name)];

    /// <summary>
    /// The rows split by the values of one column, in ascending order of those values. Rows without a value are in no
    /// group.
    /// </summary>
    /// <exception cref="CloudException">No column fits the name, or several do.</exception>
    public IReadOnlyList<KeyValuePair<string, Table>> GroupBy(string name) =>
        [.. RowGroups.ByValue(this[name]).Select(group => KeyValuePair.Create(group.Group, Take(group.Rows)))];

    /// <summary>Reads a text table or a workbook.</summary>
    /// <param name="path">The file.</param>
    /// <param name="columns">The columns to keep; null for all. The others cost no memory.</param>
    /// <param name="options">Overrides for what is detected.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="CloudException">The file cannot be read, or lacks a column.</exception>
    public static Table Read(
        string path,
        IReadOnlyList<string>? columns = null,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        options ??= new ReadOptions();
        TableRequest request = columns is null
            ? TableRequest.Matching(null, null, options)
            : new TableRequest(columns, options) { WarnsOfPooling = true };
        return new TableFiles(request, new Scheduler(Environment.ProcessorCount, null, cancellation)).Read([path]);
    }

    /// <summary>An error that comes of too few rows gains the advice to use the counts, if the table has any.</summary>
    internal CloudException Explain(CloudException error) =>
        CountsWarning is not null && error.Error is CloudError.TooFewRows or CloudError.TooFewColumns
            ? new CloudException(error.Error, $"{error.Text} {CountsWarning}", error)
            : error;

    internal Table Take(int[] rows)
    {
        Column[] columns = [.. Columns.Select(column => column.Take(rows))];
        return new Table(columns, rows.Length, new ReadLog());
    }
}
