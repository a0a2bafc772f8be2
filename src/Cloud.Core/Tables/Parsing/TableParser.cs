using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Turns the cells of files or of pipeline rows into the columns that a request asks for.</summary>
internal sealed class TableParser(TableRequest request, Scheduler scheduler)
{
    private ReadLog Log => request.Log;

    /// <summary>The rows are events with tags, and no tag names a host that is sampled.</summary>
    private bool ComparesSamples => request.KeepsSources && Log.Samples.Count > 0;

    /// <summary>Pivots a long table whose series are what was asked for.</summary>
    public RawTable Reshape(RawTable cells) => new Reshaping(request, scheduler).Alone(cells);

    public Table Parse(RawTable cells)
    {
        if (request.Options.ForComparison)
        {
            BenchmarkTables.KeepAsWritten(cells);
        }

        (cells, string? timeAsWritten) = WithTimeNamed(cells);
        Column? time = request.TimeName is null
            ? null
            : TimeOf(cells, ColumnNames.Resolve(cells.Names, request.TimeName), timeAsWritten);
        Column? seriesTime = time ?? UnnamedTimeOfSeries(cells);
        cells = seriesTime is null ? cells : new Histograms(cells, request, this).Reduced(seriesTime);
        int[] subjects = request.FindsSubjects && time is not null ? SubjectsOf(cells, time) : [];
        int[] sources = subjects.Length > 0 ? [.. subjects.Except(Named(cells))] : SourcesOf(cells, time);
        Column[] columns = ParseSelected(cells, time, sources);
        if (request.KeepsSources && seriesTime is not null)
        {
            columns = CounterFamilies.WithoutLateStarts(columns, seriesTime);
        }

        if (
            time is not null
            && subjects.Length == 0
            && (ComparesSamples || IsEventLog(time, columns, [.. sources.Select(source => cells.Names[source])]))
            && !ColumnNames.IsNamed(cells.Names, Sampling.TallyName)
        )
        {
            double[] ones = K6Columns.WorkAmong(columns)?.Ones() ?? Vectors.Filled(cells.RowCount, 1);
            var tally = new Column(Sampling.TallyName, ones) { IsTally = true };
            cells = cells.Appending(tally.Name);
            bool isWanted = request.Selected(cells.Names).Contains(cells.Names.Length - 1);
            columns = isWanted ? [.. columns, tally] : columns;
        }

        foreach (string name in request.Names.Except(request.Optional))
        {
            ColumnNames.Resolve(cells.Names, name);
        }

        foreach (Column column in columns.Take(TableRequest.MostColumnsNoted))
        {
            string kind = column.Kind.ToString().ToLowerInvariant();
            string unit = column.Unit.Length > 0 ? " in " + column.Unit : "";
            Log.Note($"Column '{column.Name}': {kind}{unit}.");
            Log.Notes.Add(ColumnNotes.Loss(column));
        }

        string[] unmatched = request.Unmatched(cells.Names);
        Array.ForEach(unmatched, pattern => Log.Warn($"'{pattern}' in -Column fits no column."));
        string? countsWarning = CountsWarning(cells);
        Log.Warnings.AddRange(countsWarning is null ? [] : [countsWarning]);
        return new Table(Recounted(columns), cells.RowCount, Log)
        {
            CountsWarning = countsWarning,
            Header = cells.Names,
            UnmatchedPatterns = unmatched,
            Sources = [.. sources.Select(source => cells.Names[source])],
        };
    }

    public Column ParseColumn(RawTable cells, int index) => ParseColumn(cells.Names[index], cells.Stores[index]!);

    public Column ParseColumn(string name, CellStore cells) =>
        new ColumnParser(name, cells, request.Options.Culture, Log.Marks, scheduler.Cancellation).Parse();

    /// <summary>A column as the time: with the date or the time of day beside it, and through a clock change.</summary>
    public Column Completed(Column time, RawTable cells, int index)
    {
        IEnumerable<Column> companions = TimeColumn
            .Companions(cells.Names, index)
            .Where(column => cells.Stores[column] is not null)
            .Select(column => ParseColumn(cells, column));
        Column joined = TimeColumn.Joined(time, companions, Log);
        bool isUtc = Log.TimesAreUtc && joined.Kind == ValueKind.Date;
        return isUtc ? joined with { DateForm = joined.DateForm | DateForm.Utc } : ClockChange.Undone(joined, Log);
    }

    private static bool IsEventLog(Column time, Column[] columns, string[] sources)
    {
        if (time.Kind is ValueKind.Text or ValueKind.Boolean)
        {
            return false;
        }

        Column[] keys = Array.FindAll(columns, column => sources.Contains(column.Name));
        int[][] groups = [.. RowGroups.Of(keys, time.Count).Values];
        return groups.Length > 0
            && Sampling.Of(time, [.. columns.Where(column => column.Name != time.Name).Except(keys)], groups).IsEvents;
    }

    private Column TimeOf(RawTable cells, int index, string? writtenName)
    {
        Column time = Completed(ParseColumn(cells, index), cells, index);
        time = Midnight.Crossed(SpreadsheetDays.AsDates(time, writtenName ?? time.Name), Log);
        return Log.ClockShifts.Length > 0 ? time with { Shifts = Log.ClockShifts } : time;
    }

    /// <summary>The chosen column takes the name that the user gave, unless that name already finds it.</summary>
    private (RawTable Cells, string? WrittenName) WithTimeNamed(RawTable cells)
    {
        if (!request.WantsUnnamedTime(cells.Names))
        {
            return (cells, null);
        }

        int time = TimeColumn.Find(cells)
            ?? throw new CloudException(
                CloudError.ColumnNotFound,
                $"There is no column '{request.TimeName}', and none holds times that change. Use one of: {Wording.List(cells.Names)}."
            );
        string[] rivals =
        [
            .. TimeChoice
                .Ranked(cells)
                .Except([time, .. TimeColumn.Companions(cells.Names, time)])
                .Select(i => cells.Names[i]),
        ];
        Log.Note($"The time is column '{cells.Names[time]}'.");
        if (rivals.Length > 0)
        {
            Log.Warn($"'{cells.Names[time]}' was taken for the time. To use {Wording.List(rivals)}, name it in -Time.");
        }

        bool keepsName = ColumnNames.Matches(cells.Names, request.TimeName!).SequenceEqual([time]);
        return (keepsName ? cells : cells.With(time, request.TimeName!, cells.Stores[time]), cells.Names[time]);
    }

    /// <summary>
    /// A selector needs the time, and a comparison of a server's series finds it by itself. Import-CloudData names no
    /// column, and keeps every series as it is.
    /// </summary>
    private Column? UnnamedTimeOfSeries(RawTable cells)
    {
        bool IsSeries(string name) => Log.Series.ContainsKey(name) || SeriesName.Parse(name).Labels.Count > 0;
        bool isNeeded =
            request.SelectsSeries(cells.Names) || (request.Options.ForComparison && cells.Names.Any(IsSeries));
        return isNeeded && TimeColumn.Find(cells) is { } time
            ? ParseColumn(cells.Names[time], cells.Opening(time)!)
            : null;
    }

    /// <summary>
    /// The columns that tell hosts apart, if the analysis can use them. Otherwise they are warned of.
    /// </summary>
    private int[] SourcesOf(RawTable cells, Column? time)
    {
        if (ComparesSamples)
        {
            return [];
        }

        int? timeColumn = time is null ? null : Array.IndexOf(cells.Names, time.Name);
        int[] named = Named(cells);
        int[] sources = request.KeepsSources ? Pooling.Sources(cells, timeColumn, named) : [];
        if (request.WarnsOfPooling && sources.Length == 0)
        {
            Log.Warnings.AddRange(Pooling.Warnings(cells, timeColumn, named));
        }

        return sources;
    }

    /// <summary>The columns that name the subjects of a panel. Those that the user did not name are announced.</summary>
    private int[] SubjectsOf(RawTable cells, Column time)
    {
        bool sharesTimes = Subjects.ShareTimes(time);
        bool IsCandidate(int column) =>
            cells.Names[column] != time.Name
            && cells.Opening(column)?.Count == cells.RowCount
            && (sharesTimes || Pooling.IsSourceName(cells.Names[column]));
        IEnumerable<Column> Parsed(IEnumerable<int> columns) =>
            columns.Where(IsCandidate).Select(column => ParseColumn(cells.Names[column], cells.Opening(column)!));

        Column[] named = Subjects.Among(Parsed(Named(cells).Distinct()), time);
        Column[] keys =
            named.Length > 0 ? named : Subjects.Among(Parsed(Enumerable.Range(0, cells.Names.Length)), time);
        int[] subjects = Array.ConvertAll(keys, key => Array.IndexOf(cells.Names, key.Name));
        string[] found = [.. subjects.Except(Named(cells)).Select(column => cells.Names[column])];
        Log.Warnings.AddRange(found.Length > 0 ? [Pooling.PanelWarning(found)] : []);
        return subjects;
    }

    private int[] Named(RawTable cells) =>
        [.. request.Names.SelectMany(name => ColumnNames.Matches(cells.Names, name))];

    private string? CountsWarning(RawTable cells)
    {
        Column Opening(int column) => ParseColumn(cells.Names[column], cells.Opening(column)!);
        return request is { WarnsOfCounts: true, FrequencyName: null, TimeName: null }
            ? CountTable.Warning(cells, Named(cells), request.Selected(cells.Names), Opening)
            : null;
    }

    private Column[] Recounted(Column[] columns)
    {
        if (request.FrequencyName is null)
        {
            return columns;
        }

        string[] names = Array.ConvertAll(columns, column => column.Name);
        Column frequency = columns[ColumnNames.Resolve(names, request.FrequencyName)];
        return Array.ConvertAll(columns, column => Categories.Recounted(column, frequency));
    }

    private Column[] ParseSelected(RawTable cells, Column? time, int[] sources)
    {
        int[] times = time is null ? [] : [Array.IndexOf(cells.Names, time.Name)];
        int[] selected = [.. request.Selected(cells.Names).Union([.. times, .. sources]).Order()];

        // A source that nobody asked for may have been kept only as opening rows, which are then all the rows.
        Column Parsed(int column) =>
            AsSamples(AsSeries(ParseColumn(cells.Names[column], cells.Opening(column)!), cells.Opening(column)!));
        return scheduler.Quiet.Map(selected.Length, i =>
            cells.Names[selected[i]] == time?.Name ? time : Parsed(selected[i])
        );
    }

    /// <summary>Only a comparison knows tags, Trends and Gauges. Any analysis over time sums up the others.</summary>
    private Column AsSamples(Column column)
    {
        SampleKind kind = Log.Samples.GetValueOrDefault(column.Name);
        bool isSummedUp = request.TimeName is not null && kind is SampleKind.Counter or SampleKind.Rate;
        return ComparesSamples || isSummedUp ? K6Columns.Typed(column, kind) : column;
    }

    /// <summary>Adds what the server said of a column. In an analysis over time, +Inf is above every value.</summary>
    private Column AsSeries(Column column, CellStore cells)
    {
        const double BeyondLargest = 2;
        if (!Log.Series.TryGetValue(column.Name, out SeriesName? series))
        {
            return column;
        }

        column = column with { Series = series, IsPartial = Log.Server.IsPartial(column.Name) };
        column = series.Digest == HistogramDigest.ShareAbove ? column with { Unit = "%" } : column;
        bool isOverTime = request.TimeName is not null || request.Options.ForComparison;
        double largest = column.Values.Where(double.IsFinite).DefaultIfEmpty().Max();
        if (!isOverTime || largest <= 0 || !cells.Pool.Texts.Contains(SeriesName.Overflow))
        {
            return column;
        }

        double ValueOf(double value, int row) =>
            cells.Text(cells[row]) == SeriesName.Overflow ? BeyondLargest * largest : value;
        string warning = Wording.Line(
            $"'{column.Name}' is +Inf at times, which was counted as twice its largest value."
        );
        return column with
        {
            Values = [.. column.Values.Select(ValueOf)],
            Ceiling = largest,
            Warnings = [.. column.Warnings, warning],
        };
    }
}
