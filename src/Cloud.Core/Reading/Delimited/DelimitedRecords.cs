using Sylvan.Data.Csv;

namespace Cloud.Core.Reading;

/// <summary>Rows of delimited text (RFC 4180). Sylvan parses them from where they are more than plain lines.</summary>
internal sealed class DelimitedRecords : IRecords
{
    private const int BufferLength = 1 << 16;

    /// <summary>The parser learns the kind of line break from its first line, so this stands for those split.</summary>
    private const string EarlierLine = "-\n";

    private readonly TextReader _source;
    private readonly char _delimiter;
    private readonly bool _isLenient;
    private readonly DelimitedText _text;
    private readonly UnquotedLines _lines;
    private CsvDataReader? _csv;
    private long _nextLine = 1;

    public DelimitedRecords(TextReader text, char delimiter, bool lenient = false)
    {
        _source = text;
        _delimiter = char.IsAscii(delimiter) ? delimiter : AsciiDelimiter.StandIn;
        _isLenient = lenient;
        _text = new DelimitedText(char.IsAscii(delimiter) ? text : new AsciiDelimiter(text, delimiter), _delimiter);
        _lines = new UnquotedLines(_text, _delimiter);
    }

    /// <summary>Is shown the cells of each record that has several lines.</summary>
    public SwallowedRows? Swallowed { get; init; }

    public long Number { get; private set; }

    public string Text => (_csv is null ? _lines.Line : _csv.GetRawRecordSpan()).ToString();

    public int FieldCount
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get;
        private set;
    }

    public bool LosesBlanks => false;

    public bool EndsMidRow => _source is FileText { EndsInUnfinishedLine: true };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read()
    {
        if (_csv is null && _lines.Read())
        {
            FieldCount = _lines.FieldCount;
            Number = _nextLine;
            _nextLine++;
            return true;
        }

        FieldCount = 0;
        return (_csv is not null || !_lines.Unsplit.IsEmpty) && Parse();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<char> Field(int index) => _csv is null ? _lines.Field(index) : _csv.GetFieldSpan(index);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(CellStore store, int index) => store.AddText(Field(index));

    public void Dispose()
    {
        _csv?.Dispose();
        _source.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Parse()
    {
        _csv ??= OpenParser();
        if (!_csv.Read())
        {
            return false;
        }

        FieldCount = _csv.RowFieldCount;
        Number = _nextLine;
        _nextLine += _text.HasQuotes ? LineCount(_csv.GetRawRecordSpan()) : 1;
        if (_text.HasQuotes && _csv.GetRawRecordSpan().TrimEnd("\r\n").ContainsAny('\n', '\r'))
        {
            CheckForSwallowedRows();
        }

        return true;
    }

    private void CheckForSwallowedRows()
    {
        for (int i = 0; i < FieldCount; i++)
        {
            Swallowed?.Check(Field(i), Number);
        }
    }

    private CsvDataReader OpenParser()
    {
        bool followsLines = Number > 0;
        _text.Unread(string.Concat(followsLines ? EarlierLine : "", _lines.Unsplit));
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = _delimiter,
            Comment = '\uFFFF', // No character: the parser would drop such a line without a word.
            CsvStyle = _isLenient ? CsvStyle.Lax : CsvStyle.Standard,
            BufferSize = BufferLength,
            MaxBufferSize = 2 * Limits.RowLength,
        };
        var csv = CsvDataReader.Create(_text, options);
        if (followsLines)
        {
            csv.Read();
        }

        return csv;
    }

    /// <summary>A quoted cell can hold line breaks.</summary>
    private static int LineCount(ReadOnlySpan<char> record) => Math.Max(1, record.Count('\n'));
}
