using System.Text;

namespace Cloud.Core.Reading;

/// <summary>Reads files into sections of unparsed columns, detecting their format on the way.</summary>
internal sealed class FileReader(ReadOptions options, SectionList sections, ReadLog log, Scheduler scheduler)
{
    private const string LockedAdvice = "Close that program, or read a copy.";

    /// <summary>Gives the file of a path. A reply from the pipeline has a name, and is in memory.</summary>
    public Func<string, InputFile> Open { get; init; } = InputFile.Open;

    public IReadOnlyList<Section> Read(IReadOnlyList<string> paths)
    {
        string lastFormat = "";
        long rows = 0;
        foreach (string path in paths)
        {
            try
            {
                var account = new LineAccount();
                lastFormat = ReadFile(path, new Destination(sections, account, log));
                rows += account.Rows;
            }
            catch (Exception error) when (Explain(error, path) is { } explained)
            {
                throw explained;
            }
        }

        log.WarnOfServer();
        return rows > 0 || sections.WantsHeadersOnly ? sections.All : throw NoRows(paths, lastFormat);
    }

    private static CloudException NoRows(IReadOnlyList<string> paths, string format)
    {
        const string Advice = "Check that the export finished, and that it found data.";
        string files = Wording.List(paths.Select(path => Path.GetFileName(path)), most: 3);
        return new CloudException(CloudError.NoRows, $"There are no rows in {files}, read as {format}. {Advice}");
    }

    private static CloudException? Explain(Exception error, string path) =>
        error switch
        {
            CloudException { Error: CloudError.FileUnreadable } => null,
            CloudException known => new(known.Error, $"'{Path.GetFileName(path)}': {known.Text}", known.InnerException),
            FileNotFoundException or DirectoryNotFoundException => new(
                CloudError.FileNotFound,
                $"There is no file '{path}'. Check the path.",
                error
            ),
            InvalidDataException => new(
                CloudError.MalformedFile,
                $"'{path}' is a damaged or incomplete gzip file. Copy or pack it again.",
                error
            ),
            UnauthorizedAccessException => new(
                CloudError.FileUnreadable,
                $"You do not have permission to read '{path}'.",
                error
            ),
            IOException => new(
                CloudError.FileUnreadable,
                $"'{path}' cannot be read; another program may have locked it. {LockedAdvice} ({error.Message})",
                error
            ),
            _ => null,
        };

    /// <summary>Gives the name of the file's format.</summary>
    private string ReadFile(string path, Destination destination)
    {
        using var file = Open(path);
        log.Note($"Reading '{path}'.");
        sections.File = Path.GetFileName(path);
        Format format = file.IsWorkbook ? ReadWorkbook(file, destination) : ReadText(file, destination);
        destination.Account.Close(sections.File, format.Advice, log);
        return format.Name;
    }

    private Format ReadWorkbook(InputFile file, Destination destination)
    {
        RowCollector rows;
        using (var head = new WorkbookRecords(file, options.Worksheet, scheduler.Cancellation))
        {
            log.Note($"Worksheet '{head.Sheet}', of {Wording.List(head.SheetNames)}.");
            List<string[]> headRows = head.Head();
            if (options.HeaderRow is null)
            {
                OtherFiles.RefuseUnsplitSheet(headRows);
            }

            rows = new RowCollector(PlainTable.LayoutOf(headRows, options, log), destination);
        }

        if (!sections.WantsHeadersOnly)
        {
            using var records = new WorkbookRecords(file, options.Worksheet, scheduler.Cancellation);
            rows.Collect(records);
        }

        return PlainTable.With(options) with
        {
            Name = "a workbook",
        };
    }

    private Format ReadText(InputFile file, Destination destination)
    {
        if (options.Worksheet is not null)
        {
            throw new CloudException(
                CloudError.WorksheetNotFound,
                $"This is a text file, so it has no worksheets. Leave out -Worksheet."
            );
        }

        OtherFiles.RefuseBinary(file);
        Encoding encoding = FileHead.DetectEncoding(file, options, log);
        var text = new TextFile(file, encoding, scheduler);
        Format format = FormatList.Recognise(text.Start, options);
        string packing = file.IsPacked ? ", packed with gzip" : "";
        log.Note($"Encoding {encoding.WebName}{packing}; read as {format.Name}.");
        if (format.Marks is { } marks)
        {
            log.Hint(marks);
        }

        if (format.IsOneTable || !sections.WantsHeadersOnly)
        {
            format.Read(text, destination);
        }
        else if (sections.Catalog.SpansFiles)
        {
            sections.Catalog.Add(format.ListSeries?.Invoke(text, sections) ?? []);
        }

        return format;
    }
}
