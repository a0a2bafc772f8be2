using Cloud.Core.Reading;

namespace Cloud.Core.Columns;

/// <summary>
/// Which columns of a table are wanted. Files and pipeline rows both go through it: first the header, then the cells.
/// </summary>
/// <param name="Names">Columns that must exist, each as a user would name it.</param>
/// <param name="Options">How to read.</param>
internal sealed record TableRequest(IReadOnlyList<string> Names, ReadOptions Options)
{
    public const int MostColumnsNoted = 50;

    /// <summary>Picks further columns from the header.</summary>
    public Func<string[], IEnumerable<int>>? Others { get; init; }

    /// <summary>The rows are going to be analysed as one sample.</summary>
    public bool WarnsOfPooling { get; init; }

    /// <summary>The one of <see cref="Names"/> that is the time.</summary>
    public string? TimeName { get; init; }

    public ReadLog Log { get; } = new();

    /// <summary>
    /// The columns that fit any of <paramref name="include"/> (all, if null) and none of <paramref name="exclude"/>.
    /// </summary>
    public static TableRequest Matching(
        IReadOnlyList<string>? include,
        IReadOnlyList<string>? exclude,
        ReadOptions options
    ) => new([], options) { Others = names => Filter(names, include, exclude) };

    /// <summary>The names that a file offers. Only its header is read, unless its names are in its rows.</summary>
    public static string[] NamesIn(string path, ReadOptions options, Scheduler scheduler)
    {
        var reader = new FileReader(options, names => new bool[names.Length], new ReadLog(), scheduler)
        {
            HeaderOnly = true,
        };
        string[] header = reader.Read([path])[0].Names;
        if (LongShape.Of(header) is null && !Sadf.IsHeader(header))
        {
            return header;
        }

        TableRequest everything = Matching(null, null, options);
        return everything.ReadCells([path], scheduler).Names;
    }

    /// <summary>The columns whose cells must be kept. An unknown name fails here, before any row is read.</summary>
    public bool[] Choose(string[] header)
    {
        bool[] wanted = new bool[header.Length];
        if (PivotFor(header) is not null)
        {
            Array.Fill(wanted, true);
            return wanted;
        }

        int[] selected = Selected(header);
        int[] sources = WarnsOfPooling ? Pooling.SourceColumns(header) : [];
        foreach (int i in selected.Concat(sources))
        {
            wanted[i] = true;
        }

        return wanted;
    }

    public Table Read(IEnumerable<string> paths, Scheduler scheduler) => Parse(ReadCells(paths, scheduler), scheduler);

    /// <summary>The unparsed cells of files, in their final shape.</summary>
    public RawTable ReadCells(IEnumerable<string> paths, Scheduler scheduler)
    {
        IReadOnlyList<RawTable> sections = new FileReader(Options, Choose, Log, scheduler).Read(paths);
        if (sections.Count == 1)
        {
            return Reshape(sections[0], scheduler);
        }

        Log.Note($"Joining {sections.Count} sadf sections on host and time.");
        RawTable joined = Sadf.Lengthen(sections);
        if (Options.NoPivot)
        {
            return joined;
        }

        return Widen(joined, LongShape.Of(joined.Names)!, isNeeded: true, scheduler);
    }

    /// <summary>Pivots a long table whose series are what was asked for.</summary>
    public RawTable Reshape(RawTable cells, Scheduler scheduler)
    {
        if (PivotFor(cells.Names) is not { } shape || cells.RowCount == 0)
        {
            return cells;
        }

        // Columns that happen to be called name, date and value are not series unless the names recur.
        CellStore series = cells.Stores[shape.Series]!;
        int seriesCount = Enumerable.Range(0, series.Count).Select(row => series[row]).Distinct().Count();
        bool recurs = seriesCount * 2 <= series.Count;
        bool isNeeded = Names.Any(name => ColumnNames.Matches(cells.Names, name).Length == 0);
        return recurs || isNeeded ? Widen(cells, shape, isNeeded, scheduler) : cells;
    }

    public Table Parse(RawTable cells, Scheduler scheduler)
    {
        int[] selected = Selected(cells.Names);
        if (WarnsOfPooling)
        {
            int[] named = [.. Names.Select(name => ColumnNames.Resolve(cells.Names, name))];
            int? time = TimeName is null ? null : ColumnNames.Resolve(cells.Names, TimeName);
            Log.Warnings.AddRange(Pooling.Warnings(cells, time, named));
        }

        Column[] columns = scheduler.Quiet.Map(selected.Length, i => ParseColumn(cells, selected[i], scheduler));
        foreach (Column column in columns.Take(MostColumnsNoted))
        {
            string kind = column.Kind.ToString().ToLowerInvariant();
            string unit = column.Unit.Length > 0 ? " in " + column.Unit : "";
            Log.Note($"Column '{column.Name}': {kind}{unit}.");
            Log.Notes.Add(ColumnNotes.Loss(column));
        }

        return new Table(columns, cells.RowCount, Log);
    }

    public int[] Selected(string[] header)
    {
        IEnumerable<int> named = Names.Select(name => ColumnNames.Resolve(header, name));
        IEnumerable<int> others = Others?.Invoke(header) ?? [];
        return [.. named.Concat(others).Distinct().Order()];
    }

    private static IEnumerable<int> Filter(
        string[] names,
        IReadOnlyList<string>? include,
        IReadOnlyList<string>? exclude
    )
    {
        IEnumerable<int> included = include is null
            ? Enumerable.Range(0, names.Length)
            : ColumnNames.MatchesOfAny(names, include);
        IEnumerable<int> excluded = ColumnNames.MatchesOfAny(names, exclude ?? []);
        return included.Except(excluded);
    }

    private Column ParseColumn(RawTable cells, int index, Scheduler scheduler)
    {
        var parser = new ColumnParser(
            cells.Names[index],
            cells.Stores[index]!,
            Options.Culture,
            Log.Delimiter,
            scheduler.Cancellation
        );
        return parser.Parse();
    }

    private RawTable Widen(RawTable cells, LongShape shape, bool isNeeded, Scheduler scheduler) =>
        new Pivot(cells, shape, Options.Culture, Log, scheduler.Cancellation).Widen(isNeeded);

    private LongShape? PivotFor(string[] header)
    {
        if (Options.NoPivot || LongShape.Of(header) is not { } shape)
        {
            return null;
        }

        int[][] found = [.. Names.Select(name => ColumnNames.Matches(header, name))];
        bool asksForLongColumns = found.Any(match => match.Contains(shape.Value) || match.Contains(shape.Series));
        bool mayAskForSeries = Others is not null || found.Any(match => match.Length == 0);
        return mayAskForSeries && !asksForLongColumns ? shape : null;
    }
}
