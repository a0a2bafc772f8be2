using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>The output of k6 as it is written, in CSV or JSON: a row for each sample of each metric.</summary>
internal sealed class K6Output
{
    private const string DeclaredType = "data.type";

    // The metric, the time and the value.
    private static readonly string[] CsvColumns = ["metric_name", "timestamp", "metric_value"];
    private static readonly string[] JsonColumns = ["metric", "data.time", "data.value"];

    private K6Output(RawTable cells, LongShape shape)
    {
        (Written, Shape) = (cells, shape);
        Cells = ExtraTags.Split(cells);
        Metrics = Categories.Verbatim(cells.Names[shape.Series], cells.Stores[shape.Series]!);
        int[] named = Metrics.RowsWithValue([.. Enumerable.Range(0, cells.RowCount)]);
        bool HasValue(int row) => cells.Stores[shape.Value]![row].Kind != CellKind.Missing;
        Samples = Array.FindAll(named, HasValue);
        Kinds = Array.ConvertAll(Metrics.Labels, K6Names.KindOf);

        int[] declarations = Array.FindAll(named, row => DeclaredKind(row) != SampleKind.Unstated);
        foreach (int row in declarations.Where(row => Kinds[MetricOf(row)] == SampleKind.Unstated))
        {
            Kinds[MetricOf(row)] = DeclaredKind(row);
        }

        UnreadCount = cells.RowCount - Samples.Length - declarations.Count(row => !HasValue(row));
    }

    public RawTable Written { get; }

    /// <summary>With a column for each of the script's own tags.</summary>
    public RawTable Cells { get; }

    public LongShape Shape { get; }

    /// <summary>The metric of each row.</summary>
    public Column Metrics { get; }

    /// <summary>The type of each metric.</summary>
    public SampleKind[] Kinds { get; }

    /// <summary>The rows that have a metric and a value.</summary>
    public int[] Samples { get; }

    /// <summary>The rows that are no sample, and declare no metric.</summary>
    public int UnreadCount { get; }

    /// <summary>What describes a sample. The rest of the JSON belongs to the lines that declare a metric.</summary>
    public int[] Tags =>
        [
            .. Enumerable
                .Range(0, Cells.Names.Length)
                .Except([Shape.Series, Shape.Time, Shape.Value])
                .Where(column => !IsJson || IsJsonTag(Cells.Names[column])),
        ];

    private bool IsJson => Cells.Names[Shape.Series] == JsonColumns[0];

    public static bool IsTimeName(string name) => name == CsvColumns[1] || name == JsonColumns[1];

    /// <summary>Null unless the header is k6's.</summary>
    public static LongShape? ShapeOf(string[] header)
    {
        int[] Find(string[] names) => Array.ConvertAll(names, name => Array.IndexOf(header, name));
        int[]? found = Array.Find([Find(CsvColumns), Find(JsonColumns)], columns => !columns.Contains(-1));
        return found is null ? null : new LongShape(found[0], found[1], [found[2]]);
    }

    /// <summary>Null for any other table, such as a sampler's that has the same header.</summary>
    public static K6Output? Of(RawTable cells)
    {
        if (ShapeOf(cells.Names) is not { } shape || cells.Stores.Contains(null))
        {
            return null;
        }

        var output = new K6Output(cells, shape);
        bool hasK6Columns = output.IsJson || cells.Names.Contains(K6Names.ExtraTags);
        bool isK6 =
            output.Metrics.Labels.Any(K6Names.IsBuiltIn)
            || output.Kinds.Any(kind => kind != SampleKind.Unstated)
            || (hasK6Columns && output.RepeatsTimes());
        return isK6 && output.Samples.Length > 0 ? output : null;
    }

    public int MetricOf(int row) => (int)Metrics.Values[row];

    private bool IsJsonTag(string name) =>
        name.StartsWith(K6Names.TagPrefix, StringComparison.Ordinal)
        || name.StartsWith("data.metadata.", StringComparison.Ordinal)
        || (name == K6Names.LineType && !Cells.Names.Contains(K6Names.TagPrefix + name));

    private bool RepeatsTimes() =>
        Samples.DistinctBy(row => (MetricOf(row), Cells.Stores[Shape.Time]![row])).Count() < Samples.Length;

    private SampleKind DeclaredKind(int row)
    {
        int column = IsJson ? Array.IndexOf(Cells.Names, DeclaredType) : -1;
        return (column < 0 ? "" : Cells.Stores[column]!.Text(Cells.Stores[column]![row])) switch
        {
            "counter" => SampleKind.Counter,
            "rate" => SampleKind.Rate,
            "gauge" => SampleKind.Gauge,
            "trend" => SampleKind.Trend,
            _ => SampleKind.Unstated,
        };
    }
}
