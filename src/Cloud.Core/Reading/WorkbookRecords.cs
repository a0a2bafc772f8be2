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
            Guarded(() =>
            {
                using var zip = new ZipArchive(file.Content(), ZipArchiveMode.Read, leaveOpen: true);
                Limits.CheckUnpacked(zip.Entries.Sum(entry => entry.Length), file.Length);
                return true;
            });
        }

        _reader = Guarded(() =>
            ExcelReaderFactory.CreateReader(file.Content(), new ExcelReaderConfiguration { LeaveOpen = true })
        );
        Guarded(() => MoveTo(worksheet));
    }

    public List<string> SheetNames { get; } = [];

    public string Sheet => _reader.Name;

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
            throw new CloudException(
                CloudError.MalformedFile,
                $"It is not a workbook that can be read: it is damaged, has a password, or is another kind of archive. Save the table as .xlsx or CSV.",
                error
            );
        }
    }

    private bool MoveTo(string? worksheet)
    {
        int firstWithData = -1;
        do
        {
            firstWithData =
                firstWithData < 0 && _reader.FieldCount > 0 && _reader.VisibleState is "visible" or null
                    ? SheetNames.Count
                    : firstWithData;
            SheetNames.Add(_reader.Name);
        } while (_reader.NextResult());

        int index = worksheet is null
            ? Math.Max(0, firstWithData)
            : SheetNames.FindIndex(name => name.Equals(worksheet, StringComparison.OrdinalIgnoreCase));
        if (
            index < 0
            && (
                !int.TryParse(worksheet, CultureInfo.InvariantCulture, out index)
                || --index < 0
                || index >= SheetNames.Count
            )
        )
        {
            throw new CloudException(
                CloudError.WorksheetNotFound,
                $"There is no worksheet '{worksheet}'. Give -Worksheet one of: {Wording.List(SheetNames)}."
            );
        }

        _reader.Reset();
        return Enumerable.Range(0, index).All(_ => _reader.NextResult());
    }
}
