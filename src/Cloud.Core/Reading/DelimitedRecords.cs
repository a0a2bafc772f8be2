using Sylvan.Data.Csv;

namespace Cloud.Core.Reading;

/// <summary>Rows of delimited text (RFC 4180), parsed by Sylvan.</summary>
internal sealed class DelimitedRecords(TextReader text, char delimiter, bool lenient = false) : IRecords
{
    private const int BufferLength = 1 << 16;
    private CsvDataReader? _csv;
    private long _nextLine = 1;

    public long Number { get; private set; }

    public string Text => _csv!.GetRawRecordSpan().ToString();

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
            new DelimitedText(text, delimiter),
            new CsvDataReaderOptions
            {
                HasHeaders = false,
                Delimiter = delimiter,
                Comment = '\uFFFF', // No character: the parser would drop such a line without a word.
                CsvStyle = lenient ? CsvStyle.Lax : CsvStyle.Standard,
                BufferSize = BufferLength,
                MaxBufferSize = 2 * Limits.RowLength,
            }
        );
        bool more = _csv.Read();
        FieldCount = more ? _csv.RowFieldCount : 0;
        Number = _nextLine;
        _nextLine += more ? LineCount(_csv.GetRawRecordSpan()) : 0;
        return more;
    }

    public ReadOnlySpan<char> Field(int index) => _csv!.GetFieldSpan(index);

    public void AddTo(CellStore store, int index) => store.AddText(_csv!.GetFieldSpan(index));

    public void Dispose()
    {
        _csv?.Dispose();
        text.Dispose();
    }

    /// <summary>A quoted cell can hold line breaks.</summary>
    private static int LineCount(ReadOnlySpan<char> record) => Math.Max(1, record.Count('\n'));
}
