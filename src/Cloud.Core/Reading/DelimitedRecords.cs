using Sylvan.Data.Csv;

namespace Cloud.Core.Reading;

/// <summary>Rows of delimited text (RFC 4180), parsed by Sylvan.</summary>
internal sealed class DelimitedRecords(TextReader text, char delimiter, bool lenient = false) : IRecords
{
    private const int BufferLength = 1 << 16;
    private CsvDataReader? _csv;

    public int FieldCount { get; private set; }

    public bool LosesBlanks => false;

    public bool EndsMidRow => text is FileText { EndsMidLine: true, IsBeingWritten: true };

    public bool Read()
    {
        if (_csv is null && text.Peek() < 0)
        {
            return false;
        }

        _csv ??= CsvDataReader.Create(
            text,
            new CsvDataReaderOptions
            {
                HasHeaders = false,
                Delimiter = delimiter,
                Comment = '\0', // Not #: headers and data can start with that.
                CsvStyle = lenient ? CsvStyle.Lax : CsvStyle.Standard,
                BufferSize = BufferLength,
                MaxBufferSize = 2 * Limits.RowLength,
            }
        );
        bool more = _csv.Read();
        FieldCount = more ? _csv.RowFieldCount : 0;
        return more;
    }

    public ReadOnlySpan<char> Field(int index) => _csv!.GetFieldSpan(index);

    public void AddTo(CellStore store, int index) => store.AddText(_csv!.GetFieldSpan(index));

    public void Dispose()
    {
        _csv?.Dispose();
        text.Dispose();
    }
}
