using System.Text;
using Sylvan.Data.Csv;

namespace Cloud.Core.Reading;

/// <summary>Reads files into unparsed columns, detecting their format on the way.</summary>
internal sealed class FileReader(ReadOptions options, Func<string[], bool[]> choose, ReadLog log, Scheduler scheduler)
{
    private const int MostRepeatedNameWarnings = 5;
    private const string LockedAdvice = "Close that program, or read a copy.";
    private readonly RowCollector _rows = new(choose, log);

    /// <summary>Stops at the header, and gives a table without rows.</summary>
    public bool HeaderOnly { get; init; }

    /// <summary>The rows of all the files together.</summary>
    public IReadOnlyList<RawTable> Read(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            try
            {
                using var file = new InputFile(path);
                log.Note($"Reading '{path}'.");
                if (file.IsWorkbook)
                {
                    ReadWorkbook(file);
                }
                else
                {
                    ReadText(file);
                }
            }
            catch (Exception error) when (Explain(error, path) is { } explained)
            {
                throw explained;
            }
        }

        return _rows.Sections;
    }

    private static CloudException? Explain(Exception error, string path) =>
        error switch
        {
            CloudException { Error: CloudError.FileUnreadable } => null,
            CloudException known => new(
                known.Error,
                $"'{Path.GetFileName(path)}': {known.Message}",
                known.InnerException
            ),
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

    private static CloudException ExplainBadRow(CsvFormatException error, QuoteFault? fault)
    {
        if (fault is null)
        {
            return new CloudException(
                error is CsvRecordTooLargeException ? CloudError.LimitExceeded : CloudError.MalformedFile,
                $"Row {error.RowNumber} is damaged, or longer than the limit of {Limits.RowLength:N0} characters.",
                error
            );
        }

        const string Advice = "Close it, and double any quote inside the cell.";
        return new CloudException(
            CloudError.MalformedFile,
            $"The quote that opens a cell on line {fault.Line} is not closed at the end of that cell. {Advice}",
            error
        );
    }

    private void ReadWorkbook(InputFile file)
    {
        Layout layout;
        using (var head = new WorkbookRecords(file, options.Worksheet, scheduler.Cancellation))
        {
            log.Note($"Worksheet '{head.Sheet}', of {Wording.List(head.SheetNames)}.");
            layout = Begin(head.Head());
        }

        if (!HeaderOnly)
        {
            using var records = new WorkbookRecords(file, options.Worksheet, scheduler.Cancellation);
            _rows.Collect(records, layout);
        }
    }

    private void ReadText(InputFile file)
    {
        if (options.Worksheet is not null)
        {
            throw new CloudException(
                CloudError.WorksheetNotFound,
                $"This is a text file, so it has no worksheets. Leave out -Worksheet."
            );
        }

        Encoding encoding = FileHead.DetectEncoding(file, options, log);
        string head = FileHead.Read(file, encoding, options.Delimiter, scheduler);
        var dialect = Dialect.Detect(head, options.Delimiter, log);
        log.Delimiter = dialect.Delimiter;
        string packing = file.IsPacked ? ", packed with gzip" : "";
        log.Note($"Encoding {encoding.WebName}{packing}; {dialect}.");
        Layout layout = Begin(dialect.Head(head));
        if (HeaderOnly)
        {
            return;
        }

        try
        {
            using IRecords records = dialect.Open(new FileText(file, encoding, scheduler));
            _rows.Collect(records, layout);
        }
        catch (CsvFormatException error)
        {
            using var text = new FileText(file, encoding, scheduler.Quiet);
            QuoteFault? fault = QuoteFault.Find(text, dialect.Delimiter!.Value);
            if (fault is not { IsUnfinishedLastLine: true })
            {
                throw ExplainBadRow(error, fault);
            }

            _rows.EndAtUnfinishedLine();
        }
    }

    private Layout Begin(List<string[]> head)
    {
        Layout layout = HeaderFinder.Find(head, options.HeaderRow);
        if (layout.HeaderRow < 0)
        {
            log.Note($"No header: the columns are Column1 to Column{layout.Names.Length}.");
        }
        else
        {
            log.Note($"The header is row {layout.HeaderRow + 1}, with {Wording.Count(layout.Names.Length, "column")}.");
        }

        _rows.Begin(layout);
        WarnOfRepeatedNames(layout.Names);
        return layout;
    }

    private void WarnOfRepeatedNames(string[] names)
    {
        IEnumerable<string> repeated = names
            .Where(name => name.Length > 0)
            .GroupBy(name => name)
            .Where(same => same.Count() > 1)
            .Select(same => same.Key);
        foreach (string name in repeated.Take(MostRepeatedNameWarnings))
        {
            log.Warn($"Several columns are named '{name}'. The first keeps the name, and the next is '{name}_2'.");
        }
    }
}
