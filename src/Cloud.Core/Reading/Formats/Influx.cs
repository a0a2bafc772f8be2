using Sylvan.Data.Csv;

namespace Cloud.Core.Reading;

/// <summary>
/// InfluxDB's annotated CSV: tables of one series each, under headers that change with the series' tags. A result that
/// the query has pivoted has no _field, and is read as it stands.
/// </summary>
internal static class Influx
{
    private const string Time = "_time";
    private const string Field = "_field";
    private const string Value = "_value";
    private const string Measurement = "_measurement";
    private const string HeaderStart = ",result,table,";
    private const string ErrorHeader = ",error,reference";
    private static readonly string[] Bookkeeping = ["", "result", "table", "_start", "_stop"];

    public static Format Format { get; } =
        new("InfluxDB's annotated CSV", Recognises, Read)
        {
            Delimiter = ',',
            ListSeries = (file, sections) => Listed(TablesIn(file), sections.File),
        };

    private static bool Recognises(string start) => HasHeader(start, HeaderStart) || HasHeader(start, ErrorHeader);

    private static bool HasHeader(string start, string header) =>
        start.StartsWith(header, StringComparison.Ordinal)
        || (start.StartsWith('#') && start.Contains('\n' + header, StringComparison.Ordinal));

    private static void Read(TextFile file, Destination destination)
    {
        // The first pass finds the series, since their names depend on each other.
        Table[] tables = TablesIn(file);
        if (tables.Length == 0)
        {
            return;
        }

        RowTarget[] targets = Listed(tables, destination.Sections.File) is { Length: > 0 } series
            ? AsSeries(tables, series, destination)
            : AsOneTable(tables, destination.Sections);
        var targetOf = tables.Select(table => table.Key).Zip(targets).ToDictionary();
        ForEachRow(file, destination.Account, row =>
        {
            targetOf.GetValueOrDefault(row.Table.Key)?.Invoke(row.Record);
            destination.Account.Rows++;
        });
    }

    private static Table[] TablesIn(TextFile file)
    {
        Dictionary<string, Table> tables = [];
        ForEachRow(file, new LineAccount(), row => tables.TryAdd(row.Table.Key, row.Table));
        return [.. tables.Values];
    }

    /// <summary>None, unless all tables are series.</summary>
    private static ListedSeries[] Listed(Table[] tables, string file) =>
        Array.TrueForAll(tables, table => table.IsSeries) ? Array.ConvertAll(tables, table => table.Listed(file)) : [];

    private static void ForEachRow(TextFile file, LineAccount account, Action<Row> take)
    {
        try
        {
            foreach (Row row in Rows(file, account))
            {
                take(row);
            }
        }
        catch (CsvFormatException error)
        {
            throw new CloudException(CloudError.MalformedFile, $"Row {error.RowNumber} has a stray quote.", error);
        }
    }

    /// <summary>A tag that all series have stays a column. The others are part of the names.</summary>
    private static RowTarget[] AsSeries(Table[] tables, ListedSeries[] series, Destination destination)
    {
        SectionList sections = destination.Sections;
        string[] names = sections.Catalog.Name(series, destination.Log);
        string[] shared = sections.Catalog.SharedTags!;
        bool[] wanted = sections.Wanted(names);
        var roles = new SectionRoles { Time = Time, Sources = shared };
        RowTarget TargetOf(Table table, int i)
        {
            RawTable cells = sections.Series([Time, .. shared, names[i]], roles, wanted[i]);
            return new RowWriter(cells, [.. table.Header.Select(name => name == Value ? names[i] : name)]).Add;
        }

        return [.. tables.Select(TargetOf)];
    }

    private static RowTarget[] AsOneTable(Table[] tables, SectionList sections)
    {
        RawTable cells = sections.Table([.. tables.SelectMany(table => table.Header).Except(Bookkeeping)]);
        return [.. tables.Select(table => (RowTarget)new RowWriter(cells, table.Header).Add)];
    }

    private static IEnumerable<Row> Rows(TextFile file, LineAccount account)
    {
        using var records = new DelimitedRecords(file.Open(), ',');
        string[] header = [];
        string result = "";
        Table? table = null;
        while (records.Read())
        {
            if (records.FieldCount > 2 && records.Field(1) is "result" && records.Field(2) is "table")
            {
                (header, table) = (records.Fields(), null);
                account.Skip(SkipCause.Header, records);
            }
            else if (records.FieldCount > 2 && records.Field(1) is "error" && records.Field(2) is "reference")
            {
                throw ServerRemarks.Error(records.Read() && records.FieldCount > 1 ? records.Field(1).ToString() : "");
            }
            else if (NoRow(records, header.Length) is { } cause)
            {
                // A row leaves its result blank if the table has a default for it.
                result =
                    records.FieldCount > 1 && records.Field(0) is "#default" ? records.Field(1).ToString() : result;
                account.Skip(cause, records);
            }
            else
            {
                table = table?.Holds(records) == true ? table : new Table(header, records, result);
                yield return new Row(table, records);
            }
        }
    }

    private static SkipCause? NoRow(DelimitedRecords record, int width)
    {
        if (record.IsBlankFrom(0))
        {
            return SkipCause.Blank;
        }

        if (record.Field(0) is "#group" or "#datatype" or "#default")
        {
            return SkipCause.Header;
        }

        return record.FieldCount == width ? null : SkipCause.Misfit;
    }

    private delegate void RowTarget(IFields record);

    private readonly record struct Row(Table Table, IFields Record);

    /// <summary>The rows that share a header and, if they are a series, its tags.</summary>
    private sealed class Table
    {
        private readonly (int Field, string Text)[] _tags;
        private readonly string _writtenResult;

        public Table(string[] header, DelimitedRecords record, string defaultResult)
        {
            Header = header;
            _writtenResult = record.Field(1).ToString();
            Result = _writtenResult.Length > 0 ? _writtenResult : defaultResult;
            IsSeries = header.Contains(Time) && header.Contains(Field) && header.Contains(Value);
            bool IsTag(int field) =>
                IsSeries && !Bookkeeping.Contains(header[field]) && header[field] is not (Time or Value);
            _tags = [.. Enumerable.Range(0, header.Length).Where(IsTag).Select(i => (i, record.Field(i).ToString()))];
            foreach ((int field, string text) in _tags.Where(tag => tag.Text.Length > 0))
            {
                Tags[header[field]] = text;
            }

            Key = string.Join('\n', [Result, .. header, .. _tags.Select(tag => tag.Text)]);
        }

        public string[] Header { get; }

        public bool IsSeries { get; }

        public Dictionary<string, string> Tags { get; } = [];

        public string Key { get; }

        /// <summary>The name that the query gave with yield().</summary>
        public string Result { get; }

        public bool Holds(DelimitedRecords record) =>
            record.Field(1).SequenceEqual(_writtenResult)
            && Array.TrueForAll(_tags, tag => record.Field(tag.Field).SequenceEqual(tag.Text));

        public ListedSeries Listed(string file)
        {
            var labels = new Dictionary<string, string>(Tags) { ["result"] = Result };
            var identity = new SeriesName(Tags.GetValueOrDefault(Field, SeriesName.Unnamed), labels);
            return new ListedSeries(identity, file) { Tags = [.. Tags.Keys.Except([Field, Measurement])] };
        }
    }
}
