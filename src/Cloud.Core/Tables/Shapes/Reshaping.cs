using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Decides whether a long table gets a column for each series, and what a row then stands for.</summary>
internal sealed class Reshaping(TableRequest request, Scheduler scheduler)
{
    /// <summary>The rows go to a script, and to no analysis.</summary>
    private bool IsImport =>
        request is { TakesOthers: true, WarnsOfPooling: false, KeepsSources: false, TimeName: null };

    /// <summary>For a table that is analysed alone. A comparison gets k6's events, and not their means.</summary>
    public RawTable Alone(RawTable cells)
    {
        K6Output? k6 = K6In(cells);
        if (k6 is null)
        {
            K6Columns.Recognise(cells, request.Log);
        }

        RawTable shaped = k6 is not null && WantsEvents(k6) ? Events(k6) : ByTime(cells, k6);
        bool comparesSamples = request.KeepsSources && request.Log.Samples.Count > 0;
        shaped = comparesSamples ? K6Columns.ForComparison(shaped, request) : shaped;
        return WithMentioned(shaped, k6?.Cells ?? cells);
    }

    /// <summary>For one that is going to be joined with others on time.</summary>
    public RawTable ForJoin(RawTable cells) => ByTime(cells, K6In(cells));

    private K6Output? K6In(RawTable cells) =>
        K6Output.ShapeOf(cells.Names) is not null && request.PivotFor(cells.Names) is not null
            ? K6Output.Of(cells)
            : null;

    private bool WantsEvents(K6Output k6)
    {
        if (!IsImport || !request.MayWantEach(k6.Metrics.Labels).Contains(true))
        {
            return request.KeepsSources;
        }

        // A script that gets the samples as they are written goes on getting them.
        TableRequest quiet = request with { Log = new ReadLog() };
        RawTable written = k6.Written;
        return request.Lacking(written.Names).Length > 0 || !new Pivot(written, k6.Shape, quiet, scheduler).LosesData();
    }

    private RawTable Events(K6Output k6)
    {
        string[] metrics = k6.Metrics.Labels;
        bool[] isWanted = IsImport ? request.MayWantEach(metrics) : Array.ConvertAll(metrics, _ => true);
        return new K6Events(k6, isWanted, scheduler.Cancellation).Widen(request.Log);
    }

    /// <summary>With a row for each time and key.</summary>
    private RawTable ByTime(RawTable cells, K6Output? k6)
    {
        LongShape? byNames = k6?.Shape ?? ShapeByNames(cells);
        if ((byNames ?? new LongShapeSearch(cells, request).Find()) is not { } shape)
        {
            return cells;
        }

        // Over time, a table left long would have its metrics averaged together.
        bool analysesAll = request.TimeName is not null && request.TakesOthers;
        bool isNeeded = byNames is null || analysesAll || request.Lacks(cells.Names);
        RawTable source = k6 is null || IsImport ? cells : k6.Cells;
        string[] named = NamedIn(source, shape);
        (RawTable samples, LongShape plain) = LongSamples.Of(QualifiedNames.Joined(source, shape, named), shape, named);
        samples = analysesAll && k6 is null ? QualifiedNames.Separated(samples, plain, named) : samples;

        var pivot = new Pivot(samples, plain, request, scheduler) { NamedKeys = named };
        bool wantsOnlyOwnColumns = !pivot.HasWantedSeries && request.Lacking(cells.Names).Length == 0;
        if (wantsOnlyOwnColumns || (!isNeeded && pivot.LosesData()))
        {
            return cells;
        }

        if (k6 is not null)
        {
            NoteCountersAndRates(k6);
        }

        return pivot.Widen();
    }

    /// <summary>These two are summed up in their own way, at one time and in a step.</summary>
    private void NoteCountersAndRates(K6Output k6)
    {
        var parser = new TableParser(request, scheduler);
        Column values = parser.ParseColumn(k6.Cells, k6.Shape.Value);
        foreach (IGrouping<int, int> rows in k6.Samples.GroupBy(k6.MetricOf))
        {
            SampleKind kind = (values.Take([.. rows]) with { Sample = k6.Kinds[rows.Key] }).SampleByValues();
            if (kind is SampleKind.Counter or SampleKind.Rate)
            {
                request.Log.Samples[k6.Metrics.Labels[rows.Key]] = kind;
            }
        }
    }

    private LongShape? ShapeByNames(RawTable cells)
    {
        if (request.PivotFor(cells.Names) is not { } shape || cells.RowCount == 0)
        {
            return null;
        }

        // Columns that happen to be called name, date and value are not series unless the names recur.
        CellStore series = cells.Stores[shape.Series]!;
        int seriesCount = Enumerable.Range(0, series.Count).Select(row => series[row]).Distinct().Count();
        return seriesCount * 2 <= series.Count || request.Lacks(cells.Names) ? shape : null;
    }

    /// <summary>The long table's own columns that an option wants by name, unless it means a series.</summary>
    private string[] NamedIn(RawTable cells, LongShape shape)
    {
        if (!request.WantedByName.Any())
        {
            return [];
        }

        string[] series = Categories.Of(cells.Names[shape.Series], cells.Stores[shape.Series]!).Labels;
        return
        [
            .. request
                .WantedByName.Where(name => !ColumnNames.IsNamed(series, name))
                .Where(name => ColumnNames.IsNamed(cells.Names, name) || ColumnNames.Matches(series, name).Length == 0)
                .SelectMany(name => ColumnNames.Matches(cells.Names, name))
                .Except([shape.Time])
                .Select(column => cells.Names[column]),
        ];
    }

    /// <summary>A column that the new shape has no place for stays, empty, if -ExcludeColumn names it.</summary>
    private RawTable WithMentioned(RawTable shaped, RawTable written)
    {
        if (ReferenceEquals(shaped, written))
        {
            return shaped;
        }

        IEnumerable<string> lost = request
            .Unwanted.Where(name =>
                !ColumnNames.IsWildcard(name) && ColumnNames.Matches(shaped.Names, name).Length == 0
            )
            .SelectMany(name => ColumnNames.Matches(written.Names, name))
            .Select(column => written.Names[column]);
        return shaped.WithEmpty([.. lost]);
    }
}
