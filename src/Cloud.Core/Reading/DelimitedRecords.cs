using System.Runtime.CompilerServices;
using Sylvan.Data.Csv;

namespace Cloud.Core.Reading;

/// <summary>Rows of delimited text (RFC 4180), parsed by Sylvan.</summary>
internal sealed class DelimitedRecords(TextReader text, char delimiter, bool lenient = false) : IRecords
{
    private const int BufferLength = 1 << 16;
    private readonly DelimitedText _text = new(text, delimiter);
    private CsvDataReader? _csv;
    private long _nextLine = 1;

    public long Number { get; private set; }

    public string Text => _csv!.GetRawRecordSpan().ToString();

    public int FieldCount
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get;
        private set;
    }

    public bool LosesBlanks => false;

    public bool EndsMidRow => text is FileText { EndsMidLine: true, IsBeingWritten: true };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read()
    {
        if (_csv is null && text.Peek() < 0)
        {
            return false;
        }

        _csv ??= Open();
        bool more = _csv.Read();
        FieldCount = more ? _csv.RowFieldCount : 0;
        Number = more ? _nextLine : Number;
        _nextLine += more && _text.HasQuotes ? LineCount(_csv.GetRawRecordSpan()) : 1;
        return more;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<char> Field(int index) => _csv!.GetFieldSpan(index);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(CellStore store, int index) => store.AddText(_csv!.GetFieldSpan(index));

    public void Dispose()
    {
        _csv?.Dispose();
        text.Dispose();
    }

    private CsvDataReader Open() =>
        CsvDataReader.Create(
            _text,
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

    /// <summary>A quoted cell can hold line breaks.</summary>
    private static int LineCount(ReadOnlySpan<char> record) => Math.Max(1, record.Count('\n'));
}
