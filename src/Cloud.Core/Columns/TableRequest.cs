using Cloud.Core.Reading;

namespace Cloud.Core.Columns;

/// <summary>Which columns of a table are wanted. Files and pipeline rows both go through it: first the header, then the cells.</summary>
/// <param name="Names">Columns that must exist, each as a user would name it.</param>
/// <param name="Options">How to read.</param>
internal sealed record TableRequest(IReadOnlyList<string> Names, ReadOptions Options)
{
    /// <summary>Picks further columns from the header.</summary>
    public Func<string[], IEnumerable<int>>? Others { get; init; }

    /// <summary>The rows are going to be analysed as one sample.</summary>
    public bool WarnsOfPooling { get; init; }

    public ReadLog Log { get; } = new();

    /// <summary>The columns that fit any of <paramref name="include"/> (all, if null) and none of <paramref name="exclude"/>.</summary>
    public static TableRequest Matching(
        IReadOnlyList<string>? include,
        IReadOnlyList<string>? exclude,
        ReadOptions options
    ) =>
        new([], options)
        {
            Others = names =>
                (include is null ? Enumerable.Range(0, names.Length) : ColumnNames.MatchesOfAny(names, include)).Except(
                    ColumnNames.MatchesOfAny(names, exclude ?? [])
                ),
        };

    /// <summary>The names that a file offers. Only its header is read, unless its names are in its rows.</summary>
    public static string[] NamesIn(string path, ReadOptions options, Scheduler scheduler)
    {
        string[] header = new FileReader(options, names => new bool[names.Length], new ReadLog(), scheduler)
        {
            HeaderOnly = true,
        }
            .Read([path])[0]
            .Names;
        return LongShape.Of(header) is null && !Sadf.IsHeader(header)
            ? header
            : Matching(null, null, options).ReadCells([path], scheduler).Names;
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

        foreach (int i in Selected(header).Concat(WarnsOfPooling ? Pooling.SourceColumns(header) : []))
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
        return Options.NoPivot
            ? joined
            : LongShape.Of(joined.Names)!.Pivot(joined, isNeeded: true, Options.Culture, Log, scheduler.Cancellation);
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
        bool recurs =
            Enumerable.Range(0, series.Count).Select(row => series[row]).Distinct().Count() * 2 <= series.Count;
        bool isNeeded = Names.Any(name => ColumnNames.Matches(cells.Names, name).Length == 0);
        return recurs || isNeeded ? shape.Pivot(cells, isNeeded, Options.Culture, Log, scheduler.Cancellation) : cells;
    }

    public Table Parse(RawTable cells, Scheduler scheduler)
    {
        int[] selected = Selected(cells.Names);
        if (WarnsOfPooling)
        {
            Pooling.Check(
                cells,
                Pooling.SourceColumns(cells.Names).Except(Names.Select(name => ColumnNames.Resolve(cells.Names, name))),
                Log
            );
        }

        Column[] columns = scheduler.Quiet.Map(selected.Length, i =>
            new ColumnParser(
                cells.Names[selected[i]],
                cells.Stores[selected[i]]!,
                Options.Culture,
                Log.Delimiter,
                scheduler.Cancellation
            ).Parse()
        );
        foreach (Column column in columns.Take(50))
        {
            Log.Note(
                $"Column '{column.Name}': {column.Kind.ToString().ToLowerInvariant()}{(column.Unit.Length > 0 ? " in " + column.Unit : "")}."
            );
        }

        return new Table(columns, cells.RowCount, Log);
    }

    public int[] Selected(string[] header) =>
        [
            .. Names
                .Select(name => ColumnNames.Resolve(header, name))
                .Concat(Others?.Invoke(header) ?? [])
                .Distinct()
                .Order(),
        ];

    private LongShape? PivotFor(string[] header)
    {
        if (Options.NoPivot || LongShape.Of(header) is not { } shape)
        {
            return null;
        }

        int[][] found = [.. Names.Select(name => ColumnNames.Matches(header, name))];
        bool asksForLongColumns = found.Any(match => match.Contains(shape.Value) || match.Contains(shape.Series));
        return !asksForLongColumns && (Others is not null || found.Any(match => match.Length == 0)) ? shape : null;
    }
}
