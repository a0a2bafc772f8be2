using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Reads files as one table: one below the other if they have the same columns, or else joined on time.
/// </summary>
internal sealed class TableFiles(TableRequest request, Scheduler scheduler)
{
    /// <summary>Gives the file of a path.</summary>
    public Func<string, InputFile> Open { get; init; } = InputFile.Open;

    /// <summary>The names that a file offers. Only its header is read, unless its names are in its rows.</summary>
    public static string[] NamesIn(string path, ReadOptions options, Scheduler scheduler)
    {
        var files = new TableFiles(TableRequest.Matching(null, null, options), scheduler);
        return files.HeaderOf(path, new SeriesCatalog(AskedLabels.None)) is { } header && LongShape.Of(header) is null
            ? header
            : files.ReadCells([path]).Names;
    }

    /// <summary>Reads files that may lack the request's time, if <paramref name="mayLackTime"/> allows it.</summary>
    public static Table ReadWithAnyTime(
        IReadOnlyList<string> paths,
        TableRequest request,
        bool mayLackTime,
        Scheduler scheduler
    )
    {
        if (!mayLackTime || request.TimeName is not { } time)
        {
            return new TableFiles(request, scheduler).Read(paths);
        }

        request = request with { Optional = [time, .. request.Optional] };
        return request.Log.Server.Explaining(() => ReadWithOptionalTime(paths, request, time, scheduler));
    }

    public Table Read(IReadOnlyList<string> paths) =>
        request.Log.Server.Explaining(() => new TableParser(request, scheduler).Parse(ReadCells(paths)));

    /// <summary>The unparsed cells, in their final shape.</summary>
    public RawTable ReadCells(IReadOnlyList<string> paths)
    {
        var catalog = new SeriesCatalog(request.AskedLabels) { SpansFiles = paths.Count > 1 };
        var list = new SectionList(request.Choose, request.ChooseForJoin, request.MayWantEach)
        {
            StacksTables = paths.Count == 1 || HaveSameColumns([.. paths.Select(path => HeaderOf(path, catalog))]),
            Catalog = catalog,
        };
        IReadOnlyList<Section> read = new FileReader(request.Options, list, request.Log, scheduler)
        {
            Open = Open,
        }.Read(paths);
        Section[] sections = RunDates.Merge(read, request.Options.Culture, request.Log);
        return sections is [var only]
            ? new TableParser(request, scheduler).Reshape(only.AsTable())
            : new SectionJoin(sections, request, scheduler).Join();
    }

    private static Table ReadWithOptionalTime(
        IReadOnlyList<string> paths,
        TableRequest request,
        string time,
        Scheduler scheduler
    )
    {
        RawTable cells = new TableFiles(request, scheduler).ReadCells(paths);
        bool hasTime = request.WantsUnnamedTime(cells.Names)
            ? TimeColumn.Find(cells) is not null
            : ColumnNames.Matches(cells.Names, time).Length > 0;
        return new TableParser(hasTime ? request : request with { TimeName = null }, scheduler).Parse(cells);
    }

    /// <summary>Null for a format that has no one header. The catalog of several files gets its series.</summary>
    private string[]? HeaderOf(string path, SeriesCatalog catalog)
    {
        static bool[] None(string[] names) => new bool[names.Length];
        var list = new SectionList(None, None, None)
        {
            StacksTables = true,
            WantsHeadersOnly = true,
            Catalog = catalog,
        };
        return new FileReader(request.Options, list, new ReadLog(), scheduler.Quiet).Read([path]) is [var only]
            ? only.Cells.Names
            : null;
    }

    private bool HaveSameColumns(string[]?[] headers)
    {
        HashSet<string>?[] wanted = [.. headers.Select(header => header is null ? null : WantedIn(header))];
        return wanted is [{ } first, ..] && Array.TrueForAll(wanted, names => names?.SetEquals(first) == true);
    }

    /// <summary>Null if the table cannot answer the request alone.</summary>
    private HashSet<string>? WantedIn(string[] header)
    {
        if (request.PivotFor(header) is not null)
        {
            // The tags that k6 writes as JSON differ with what happened in the test.
            return K6Output.ShapeOf(header) is { } k6 ? [header[k6.Series]] : [.. header];
        }

        // Such files each hold one metric, which goes by the file's name.
        if (
            request.TakesOthers
            && header.Length == 2
            && header.Contains(SeriesName.Unnamed, StringComparer.OrdinalIgnoreCase)
        )
        {
            return null;
        }

        try
        {
            int[] unnamedTime = request.WantsUnnamedTime(header) ? TimeColumn.Candidates(header, name: null)[..1] : [];
            return [.. request.Selected(header).Concat(unnamedTime).Select(column => header[column])];
        }
        catch (CloudException error) when (error.Error == CloudError.ColumnNotFound)
        {
            return null;
        }
    }
}
