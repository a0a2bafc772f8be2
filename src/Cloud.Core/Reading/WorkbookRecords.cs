using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Cloud.Core.Reading;

/// <summary>The rows of one sheet of an .xlsx or .xls workbook. Numbers and dates keep their stored values.</summary>
internal sealed class WorkbookRecords : IRecords
{
    private readonly IExcelDataReader _reader;
    private readonly CancellationToken _cancellation;

    public WorkbookRecords(InputFile file, string? worksheet, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        if (file.IsZip)
        {
            Guarded(() => CheckUnpackedSize(file));
        }

        _reader = Guarded(() =>
            ExcelReaderFactory.CreateReader(file.Content(), new ExcelReaderConfiguration { LeaveOpen = true })
        );
        Guarded(() => MoveTo(worksheet));
    }

    public List<string> SheetNames { get; } = [];

    public string Sheet => _reader.Name;

    public long Number => _reader.Depth + 1;

    public string Text => string.Join(' ', this.Fields());

    public int FieldCount => _reader.FieldCount;

    public bool LosesBlanks => false;

    public bool EndsMidRow => false;

    public bool Read()
    {
        _cancellation.ThrowIfCancellationRequested();
        return Guarded(_reader.Read);
    }

    public ReadOnlySpan<char> Field(int index) =>
        Convert.ToString(_reader.GetValue(index), CultureInfo.InvariantCulture);

    public void AddTo(CellStore store, int index) => store.AddValue(_reader.GetValue(index));

    public void Dispose() => _reader.Dispose();

    /// <summary>The library reports damage by whichever exception the bad bytes happen to cause.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (CloudException or OperationCanceledException))
        {
            const string Causes = "it is damaged, has a password, or is another kind of archive";
            throw new CloudException(
                CloudError.MalformedFile,
                $"It is not a workbook that can be read: {Causes}. Save the table as .xlsx or CSV.",
                error
            );
        }
    }

    private static void Guarded(Action read) =>
        Guarded(() =>
        {
            read();
            return true;
        });

    private static void CheckUnpackedSize(InputFile file)
    {
        using var zip = new ZipArchive(file.Content(), ZipArchiveMode.Read, leaveOpen: true);
        Limits.CheckUnpacked(zip.Entries.Sum(entry => entry.Length), file.Length);
    }

    private void MoveTo(string? worksheet)
    {
        int defaultSheet = ListSheets();
        int wanted = worksheet is null ? defaultSheet : IndexOfSheet(worksheet);
        _reader.Reset();
        int current = 0;
        while (current < wanted && _reader.NextResult())
        {
            current++;
        }
    }

    /// <summary>
    /// Fills <see cref="SheetNames"/>. Gives the index of the first visible sheet with data, or else 0.
    /// </summary>
    private int ListSheets()
    {
        int? firstWithData = null;
        do
        {
            if (firstWithData is null && _reader.FieldCount > 0 && _reader.VisibleState is "visible" or null)
            {
                firstWithData = SheetNames.Count;
            }

            SheetNames.Add(_reader.Name);
        } while (_reader.NextResult());

        return firstWithData ?? 0;
    }

    /// <summary>Finds a sheet by its name, or else by its number from 1.</summary>
    private int IndexOfSheet(string worksheet)
    {
        int named = SheetNames.FindIndex(name => name.Equals(worksheet, StringComparison.OrdinalIgnoreCase));
        if (named >= 0)
        {
            return named;
        }

        bool isNumber = int.TryParse(worksheet, CultureInfo.InvariantCulture, out int number);
        if (isNumber && number >= 1 && number <= SheetNames.Count)
        {
            return number - 1;
        }

        throw new CloudException(
            CloudError.WorksheetNotFound,
            $"There is no worksheet '{worksheet}'. Give -Worksheet one of: {Wording.List(SheetNames)}."
        );
    }
}
