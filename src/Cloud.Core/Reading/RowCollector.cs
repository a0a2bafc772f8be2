using System.Runtime.CompilerServices;

namespace Cloud.Core.Reading;

/// <summary>
/// Sorts the rows below a header into data, further headers, comments and trailers, over one or more files.
/// </summary>
internal sealed class RowCollector(Func<string[], bool[]> choose, ReadLog log)
{
    private const int MisfitExampleLength = 60;

    // A file may have this many rows of the wrong width, or one in this many rows if that is more.
    private const int MisfitsAlwaysAllowed = 2;
    private const int RowsPerAllowedMisfit = 10;
    private readonly List<RawTable> _sections = [];
    private RawTable _table = new([]);
    private string[] _header = [];
    private HashSet<string> _headerNames = [];
    private (int Field, CellStore Store)[] _targets = [];
    private (int Field, CellStore Store)[] _openingTargets = [];
    private int _openingRows;
    private bool _isSadf;

    // Rows up to here are data. Those after it are a trailer, unless more data follows.
    private int _dataRows;

    /// <summary>One table, or one for each activity of a sadf file.</summary>
    public IReadOnlyList<RawTable> Sections => _sections;

    public void Begin(Layout layout) => UseHeader(layout.Names);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect(IRecords records, Layout layout)
    {
        for (int skipped = 0; skipped < layout.FirstDataRow; skipped++)
        {
            records.ReadFilled();
        }

        var misfits = new List<Misfit>();
        var totals = new SummaryRows();
        int rowsBefore = _table.RowCount;
        while (records.Read())
        {
            ReadOnlySpan<char> first = records.FieldCount > 0 ? records.Field(0).Trim() : default;
            bool plain = StartsLikeData(first);
            if (!plain && PassOver(records, first))
            {
                continue;
            }

            if (HasWrongWidth(records))
            {
                AddMisfit(records, plain, misfits);
                continue;
            }

            bool isTotal = !plain && totals.IsSummary(first);
            bool isRemark = IsRemark(records, first, plain);
            AddRow(records);
            if (!isTotal && !isRemark)
            {
                _dataRows = _table.RowCount;
                totals.SawData();
            }
        }

        if (records.EndsMidRow && _dataRows == _table.RowCount && _dataRows > rowsBefore)
        {
            _dataRows--;
            WarnOfUnfinishedLine();
        }

        End(totals);
        ReportMisfits(misfits, _table.RowCount - rowsBefore);
    }

    /// <summary>Ends a file whose last line stops inside a quoted cell.</summary>
    public void EndAtUnfinishedLine()
    {
        WarnOfUnfinishedLine();
        End(new SummaryRows());
    }

    private static bool IsSentence(ReadOnlySpan<char> text) => text.Count(' ') >= 2;

    /// <summary>A quick test of the first cell, which spares most rows the search for headers and comments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StartsLikeData(ReadOnlySpan<char> first) =>
        first.Length > 0
        && char.IsAsciiDigit(first[^1])
        && first[0] != '#'
        && !first.SequenceEqual(_header[0])
        && !_isSadf;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasWrongWidth(IRecords records)
    {
        int count = records.FieldCount;
        int width = _header.Length;
        if (count > width)
        {
            return !records.IsBlankFrom(width);
        }

        return count < width && records.LosesBlanks;
    }

    /// <summary>Words alone in the first cell, of a row that is short or as a sentence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsRemark(IRecords records, ReadOnlySpan<char> first, bool plain)
    {
        bool isShort = records.FieldCount < _header.Length;
        if (_header.Length <= 1 || (plain && !isShort))
        {
            return false;
        }

        bool wordsAlone = records.IsBlankFrom(1) && !CellKeywords.IsValue(first.ToString());
        return wordsAlone && (isShort || IsSentence(first));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(IRecords records)
    {
        int count = records.FieldCount;
        foreach ((int field, CellStore store) in _table.RowCount < _openingRows ? _openingTargets : _targets)
        {
            if (field < count)
            {
                records.AddTo(store, field);
            }
            else
            {
                store.Add(default);
            }
        }

        _table.EndRow();
    }

    /// <summary>Puts a row of missing cells in the place of one that has the wrong width.</summary>
    private void AddMisfit(IRecords records, bool plain, List<Misfit> misfits)
    {
        string example = "";
        if (misfits.Count == 0)
        {
            string line = string.Join(log.Delimiter ?? ' ', records.Fields());
            example = Wording.Clip(line, MisfitExampleLength);
        }

        misfits.Add(new Misfit(_table.RowCount, example));
        _table.Resize(_table.RowCount + 1);
        if (plain && records.FieldCount > _header.Length)
        {
            _dataRows = _table.RowCount;
        }
    }

    private void WarnOfUnfinishedLine() =>
        log.Warn($"The last line is unfinished, as in a log that is still being written, and was left out.");

    private void End(SummaryRows totals)
    {
        bool warnedOfTotals = totals.Warn(log);
        if (!warnedOfTotals && _dataRows < _table.RowCount)
        {
            log.Note($"Skipped {Wording.Count(_table.RowCount - _dataRows, "trailer line")}.");
        }

        _table.Resize(_dataRows);
    }

    /// <summary>Reading a row of the wrong width would put its values under the wrong names.</summary>
    private void ReportMisfits(List<Misfit> misfits, int rows)
    {
        List<Misfit> amongData = misfits.FindAll(misfit => misfit.Row < _table.RowCount);
        string columns = Wording.Count(_header.Length, "column");
        bool tooMany = amongData.Count > Math.Max(MisfitsAlwaysAllowed, rows / RowsPerAllowedMisfit);
        bool noneFits = misfits.Count > 0 && rows == amongData.Count;
        if (tooMany || noneFits)
        {
            const string Advice =
                "Quote the values that contain the delimiter, or pass the right -Delimiter or -HeaderRow.";
            string example = amongData.Count > 0 ? $", the first being '{amongData[0].Example}'" : "";
            throw new CloudException(
                CloudError.MalformedFile,
                $"{Wording.Count(misfits.Count, "row")} do not have the header's {columns}{example}. {Advice}"
            );
        }

        if (amongData.Count > 0)
        {
            string leftOut = Wording.Count(amongData.Count, "row");
            log.Warn($"Left out {leftOut} without the header's {columns}, such as '{amongData[0].Example}'.");
        }
    }

    /// <summary>Whether the row is blank, a comment, a rule, a sadf event or a header. A header takes effect.</summary>
    private bool PassOver(IRecords records, ReadOnlySpan<char> first)
    {
        if (IsBlank(records, first))
        {
            return true;
        }

        if (!StartsLikeHeaderOrComment(first))
        {
            return _isSadf && Sadf.IsEvent(records);
        }

        string[] fields = records.Fields();
        string[] names = HeaderFinder.Names(fields);
        if (RepeatsHeader(names) || (_isSadf && Sadf.IsHeader(names)))
        {
            UseHeader(names);
            return true;
        }

        bool isRule = HeaderFinder.IsRule(fields) && fields.Any(field => field.Length > 2);
        return isRule || IsComment(first, fields);
    }

    /// <summary>Empty, or only the padding or the DOS mark that can end a file.</summary>
    private static bool IsBlank(IRecords records, ReadOnlySpan<char> first) =>
        first.IsEmpty ? records.IsBlankFrom(0) : first.Trim("\0\x1A").IsEmpty && records.FieldCount == 1;

    private bool StartsLikeHeaderOrComment(ReadOnlySpan<char> first) =>
        first is ['#', ..]
        || first is ['-' or '=', '-' or '=', ..]
        || _headerNames.Contains(first.Trim('\uFEFF').ToString())
        || (_isSadf && first is "hostname");

    private bool RepeatsHeader(string[] names) =>
        names.Length == _header.Length && _headerNames.SetEquals(names) && names.Any(name => name.Length > 0);

    private bool IsComment(ReadOnlySpan<char> first, string[] fields) =>
        first is ['#', ..]
        && !CellKeywords.IsMissing(fields[0])
        && (fields.Length != _header.Length || fields[0].StartsWith("# ", StringComparison.Ordinal));

    private void UseHeader(string[] header)
    {
        _table.Resize(_dataRows);
        _header = header;
        _headerNames = [.. header];
        _isSadf = Sadf.IsHeader(header);

        string[] names = RawTable.UniqueNames(header, StringComparer.Ordinal);
        RawTable section = SectionFor(names);
        var fieldOf = names.Select((name, field) => KeyValuePair.Create(name, field)).ToDictionary();
        if (!Fits(section, names, fieldOf))
        {
            const string Advice = "Read files with different columns one at a time.";
            string expected = Wording.List(_sections[0].Names);
            throw new CloudException(
                CloudError.ColumnNotFound,
                $"Its columns are {Wording.List(names)}, but the first file has {expected}. {Advice}"
            );
        }

        _table = section;
        _dataRows = section.RowCount;
        _targets = [.. WantedColumns(section).Select(column => (fieldOf[column.Name], column.Store))];
        _openingTargets = [.. _targets, .. Glimpses(section, fieldOf)];
        _openingRows = section.OpeningRowCount;
    }

    /// <summary>A later file may lack a column that nobody asked for. Its field is then beyond every row.</summary>
    private static IEnumerable<(int Field, CellStore Store)> Glimpses(
        RawTable table,
        Dictionary<string, int> fieldOf
    ) =>
        table
            .Names.Zip(table.Glimpses)
            .Where(column => column.Second is not null)
            .Select(column => (fieldOf.GetValueOrDefault(column.First, int.MaxValue), column.Second!));

    private static IEnumerable<(string Name, CellStore Store)> WantedColumns(RawTable table) =>
        table
            .Names.Zip(table.Stores)
            .Where(column => column.Second is not null)
            .Select(column => (column.First, column.Second!));

    /// <summary>The table that takes the rows under these names, which is added if there is none yet.</summary>
    private RawTable SectionFor(string[] names)
    {
        RawTable? known = _isSadf
            ? _sections.Find(section => section.Names.SequenceEqual(names))
            : _sections.FirstOrDefault();
        if (known is not null)
        {
            return known;
        }

        // Which section holds a wanted column is not known until all are read.
        var added = new RawTable(names, _isSadf ? null : choose);
        _sections.Add(added);
        return added;
    }

    private bool Fits(RawTable section, string[] names, Dictionary<string, int> fieldOf)
    {
        bool sameFormat = Sadf.IsHeader(_sections[0].Names) == _isSadf;
        bool hasWantedColumns = WantedColumns(section).All(column => fieldOf.ContainsKey(column.Name));
        return sameFormat && hasWantedColumns && !AddsWantedColumns(section, names);
    }

    private bool AddsWantedColumns(RawTable section, string[] names) =>
        names.Length > section.Names.Length
        && section.Stores.All(store => store is not null)
        && choose(names).All(wanted => wanted);

    /// <summary>A row of the wrong width. Only the first of a file keeps its text as an example.</summary>
    private readonly record struct Misfit(int Row, string Example);
}
