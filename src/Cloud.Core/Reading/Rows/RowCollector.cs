namespace Cloud.Core.Reading;

/// <summary>Sorts the records of a plain table into data, headers, comments and trailers.</summary>
internal sealed class RowCollector
{
    private readonly Layout _layout;
    private readonly LineAccount _account;
    private readonly RawTable _table;
    private readonly int _rowsBefore;
    private readonly SummaryRows _totals = new();

    // The records since the last row of data: what they are if the file ends here, and what if more data follows.
    private readonly LineAccount _ifClosing = new();
    private readonly LineAccount _ifAmongData = new();
    private RowWriter _writer;
    private string[] _header;
    private readonly HashSet<string> _headerNames;

    // Rows up to here are data. Those after it are a trailer, unless more data follows.
    private int _dataRows;
    private int _misfits;
    private int _misfitsAmongData;

    public RowCollector(Layout layout, Destination destination, bool hasNoTotals = false)
    {
        _layout = layout;
        _account = destination.Account;
        _table = destination.Sections.Table(layout.Names);
        _rowsBefore = _table.RowCount;
        _dataRows = _rowsBefore;
        _totals.FirstCell = layout.FirstCell;
        _totals.AreRuledOut = hasNoTotals;
        _header = layout.Written;
        _headerNames = [.. _header];
        _writer = new RowWriter(_table, layout.Names);
    }

    private int Width => _layout.Names.Length;

    [MethodImpl(Compile.HotLoop)]
    public void Collect(IRecords records)
    {
        SkipToData(records);
        while (records.Read())
        {
            int count = records.FieldCount;
            ReadOnlySpan<char> first = count > 0 ? records.Field(0).Trim() : default;
            bool plain = StartsLikeData(first);
            if (plain && count == Width)
            {
                _writer.Add(records, count);
                SawData();
            }
            else if (!plain && PassOver(records, first) is { } cause)
            {
                _account.Skip(cause, records);
            }
            else if (HasWrongWidth(records))
            {
                AddMisfit(records, plain);
            }
            else
            {
                AddRow(records, first, plain);
            }
        }

        if (records.EndsMidRow && _dataRows == _table.RowCount && _dataRows > _rowsBefore)
        {
            _dataRows--;
            _account.Skip(SkipCause.Unfinished, records.Number, "");
        }

        End();
    }

    /// <summary>Drops the trailer.</summary>
    public void End()
    {
        _account.Absorb(_ifClosing);
        _table.Resize(_dataRows);
        _account.Rows = _dataRows - _rowsBefore - _misfitsAmongData;
    }

    private static bool IsSentence(ReadOnlySpan<char> text) => text.Count(' ') >= 2;

    /// <summary>Empty, or only the padding or the DOS mark that can end a file.</summary>
    private static bool IsBlank(IRecords records, ReadOnlySpan<char> first) =>
        first.IsEmpty ? records.IsBlankFrom(0) : first.Trim("\0\x1A").IsEmpty && records.FieldCount == 1;

    private void SkipToData(IRecords records)
    {
        for (int row = 0; row < _layout.FirstDataRow && records.Read(); )
        {
            if (records.IsBlankFrom(0))
            {
                _account.Skip(SkipCause.Blank, records);
                continue;
            }

            _account.Skip(_layout.CauseOf(row), records);
            row++;
        }
    }

    /// <summary>A quick test of the first cell, which spares most rows the search for headers and comments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StartsLikeData(ReadOnlySpan<char> first) =>
        first.Length > 0 && char.IsAsciiDigit(first[^1]) && first[0] != '#' && !first.SequenceEqual(_header[0]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasWrongWidth(IRecords records)
    {
        int count = records.FieldCount;
        return count > Width ? !records.IsBlankFrom(Width) : count < Width && records.LosesBlanks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(IRecords records, ReadOnlySpan<char> first, bool plain)
    {
        _writer.Add(records);
        bool isRemark = IsRemark(records, first, plain);
        if (!plain && !isRemark && _totals.IsSummary(first))
        {
            _ifClosing.Skip(SkipCause.Total, records);
        }
        else if (isRemark)
        {
            _ifClosing.Skip(SkipCause.Trailer, records);
        }
        else
        {
            SawData();
        }
    }

    /// <summary>Puts a row of missing cells in the place of one that has the wrong width.</summary>
    private void AddMisfit(IRecords records, bool plain)
    {
        _table.Resize(_table.RowCount + 1);
        _misfits++;
        _ifAmongData.Skip(SkipCause.Misfit, records);
        bool isFirstRow = _dataRows == _rowsBefore;
        _ifClosing.Skip(isFirstRow || records.LooksLikeData() ? SkipCause.Misfit : SkipCause.Trailer, records);
        if (plain && records.FieldCount > Width)
        {
            SawData();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SawData()
    {
        _dataRows = _table.RowCount;
        if (!_ifClosing.IsEmpty)
        {
            _totals.SawData();
            _ifClosing.Clear();
            _account.Absorb(_ifAmongData);
            _misfitsAmongData = _misfits;
        }
    }

    /// <summary>Words, in a row that is short or where the others have values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsRemark(IRecords records, ReadOnlySpan<char> first, bool plain)
    {
        bool isShort = records.FieldCount < Width;
        if (Width <= 1 || (plain && !isShort))
        {
            return false;
        }

        if (records.IsBlankFrom(1))
        {
            return (isShort || IsSentence(first)) && !CellKeywords.IsValue(first.ToString());
        }

        return _layout.StartsWithValues && records.HasOnlyWords();
    }

    /// <summary>Null unless the row is blank, a comment, a rule or a header. A header takes effect.</summary>
    private SkipCause? PassOver(IRecords records, ReadOnlySpan<char> first)
    {
        if (IsBlank(records, first))
        {
            return SkipCause.Blank;
        }

        if (!StartsLikeHeaderOrComment(first))
        {
            return null;
        }

        string[] fields = records.Fields();
        string[] names = HeaderFinder.Names(fields);
        if (RepeatsHeader(names))
        {
            UseHeader(names);
            return SkipCause.Header;
        }

        if (HeaderFinder.IsRule(fields) && fields.Any(field => field.Length > 2))
        {
            return SkipCause.Header;
        }

        if (!IsComment(first, fields))
        {
            return null;
        }

        return fields.Length > 1 && records.LooksLikeData() ? SkipCause.CommentedData : SkipCause.Comment;
    }

    private bool StartsLikeHeaderOrComment(ReadOnlySpan<char> first) =>
        first is ['#', ..]
        || first is ['-' or '=', '-' or '=', ..]
        || _headerNames.Contains(first.Trim("\uFEFF\0").ToString());

    private bool RepeatsHeader(string[] names) =>
        names.Length == _header.Length && _headerNames.SetEquals(names) && names.Any(name => name.Length > 0);

    private bool IsComment(ReadOnlySpan<char> first, string[] fields) =>
        first is ['#', ..]
        && !CellKeywords.IsMissing(fields[0])
        && (fields.Length != Width || fields[0].StartsWith("# ", StringComparison.Ordinal));

    /// <summary>A header that comes again may have its columns in another order.</summary>
    private void UseHeader(string[] header)
    {
        _account.Absorb(_ifClosing);
        _ifAmongData.Clear();
        _misfits = _misfitsAmongData;
        _totals.Forget();
        _table.Resize(_dataRows);
        if (!header.AsSpan().SequenceEqual(_header))
        {
            _header = header;
            _writer = new RowWriter(_table, header);
        }
    }
}
