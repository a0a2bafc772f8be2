using System.Runtime.CompilerServices;

namespace Cloud.Core.Reading;

/// <summary>Sorts the rows below a header into data, further headers, comments and trailers, over one or more files.</summary>
internal sealed class RowCollector(Func<string[], bool[]> choose, ReadLog log)
{
    private readonly List<RawTable> _sections = [];
    private RawTable _table = new([]);
    private string[] _header = [];
    private HashSet<string> _headerNames = [];
    private (int Field, CellStore Store)[] _targets = [];
    private bool _sadf;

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

        var misfits = new List<(int Row, string Text)>();
        var totals = new SummaryRows();
        int rowsBefore = _table.RowCount;
        while (records.Read())
        {
            ReadOnlySpan<char> first = records.FieldCount > 0 ? records.Field(0).Trim() : default;
            bool plain =
                first.Length > 0
                && char.IsAsciiDigit(first[^1])
                && first[0] != '#'
                && !first.SequenceEqual(_header[0])
                && !_sadf;
            if (!plain && IsNoData(records, first))
            {
                continue;
            }

            int count = records.FieldCount,
                width = _header.Length;
            if (count > width ? !records.IsBlankFrom(width) : count < width && records.LosesBlanks)
            {
                misfits.Add(
                    (
                        _table.RowCount,
                        misfits.Count == 0 ? Wording.Clip(string.Join(log.Delimiter ?? ' ', records.Fields()), 60) : ""
                    )
                );
                _table.Resize(_table.RowCount + 1);
                _dataRows = count > width && plain ? _table.RowCount : _dataRows;
                continue;
            }

            bool isTotal = !plain && totals.IsSummary(first);
            bool isRemark =
                width > 1
                && (count < width || !plain)
                && records.IsBlankFrom(1)
                && !CellKeywords.IsValue(first.ToString());
            foreach ((int field, CellStore store) in _targets)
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
            if (!isTotal && !(isRemark && (count < width || IsSentence(first))))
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
        ReportMisfits(
            misfits.FindAll(misfit => misfit.Row < _table.RowCount),
            misfits.Count,
            _table.RowCount - rowsBefore
        );
    }

    /// <summary>Ends a file whose last line stops inside a quoted cell.</summary>
    public void EndAtUnfinishedLine()
    {
        WarnOfUnfinishedLine();
        End(new SummaryRows());
    }

    private static bool IsSentence(ReadOnlySpan<char> text) => text.Count(' ') >= 2;

    private void WarnOfUnfinishedLine() =>
        log.Warn($"The last line is unfinished, as in a log that is still being written, and was left out.");

    private void End(SummaryRows totals)
    {
        if (!totals.Warn(log) && _dataRows < _table.RowCount)
        {
            log.Note($"Skipped {Wording.Count(_table.RowCount - _dataRows, "trailer line")}.");
        }

        _table.Resize(_dataRows);
    }

    /// <summary>Reading a row of the wrong width would put its values under the wrong names.</summary>
    private void ReportMisfits(List<(int Row, string Text)> misfits, int withTrailers, int rows)
    {
        if (misfits.Count > Math.Max(2, rows / 10) || (withTrailers > 0 && rows == misfits.Count))
        {
            throw new CloudException(
                CloudError.MalformedFile,
                $"{Wording.Count(withTrailers, "row")} do not have the header's {Wording.Count(_header.Length, "column")}{(misfits.Count > 0 ? $", the first being '{misfits[0].Text}'" : "")}. Quote the values that contain the delimiter, or pass the right -Delimiter or -HeaderRow."
            );
        }

        if (misfits.Count > 0)
        {
            log.Warn(
                $"Left out {Wording.Count(misfits.Count, "row")} without the header's {Wording.Count(_header.Length, "column")}, such as '{misfits[0].Text}'."
            );
        }
    }

    private bool IsNoData(IRecords records, ReadOnlySpan<char> first)
    {
        if (first.IsEmpty ? records.IsBlankFrom(0) : first.Trim("\0\x1A").IsEmpty && records.FieldCount == 1)
        {
            return true;
        }

        bool hashed = first is ['#', ..];
        if (
            hashed
            || first is ['-' or '=', '-' or '=', ..]
            || _headerNames.Contains(first.Trim('\uFEFF').ToString())
            || (_sadf && first is "hostname")
        )
        {
            string[] fields = records.Fields(),
                names = HeaderFinder.Names(fields);
            bool repeated =
                names.Length == _header.Length && _headerNames.SetEquals(names) && names.Any(name => name.Length > 0);
            if (repeated || (_sadf && Sadf.IsHeader(names)))
            {
                UseHeader(names);
                return true;
            }

            bool comment =
                hashed
                && !CellKeywords.IsMissing(fields[0])
                && (fields.Length != _header.Length || fields[0].StartsWith("# ", StringComparison.Ordinal));
            return comment || (HeaderFinder.IsRule(fields) && fields.Any(field => field.Length > 2));
        }

        return _sadf && Sadf.IsEvent(records);
    }

    private void UseHeader(string[] header)
    {
        _table.Resize(_dataRows);
        (_header, _headerNames, _sadf) = (header, [.. header], Sadf.IsHeader(header));
        string[] names = RawTable.UniqueNames(header, StringComparer.Ordinal);
        RawTable? known = _sadf
            ? _sections.Find(section => section.Names.SequenceEqual(names))
            : _sections.FirstOrDefault();
        if (known is null)
        {
            // Which section holds a wanted column is not known until all are read.
            known = new RawTable(names, _sadf ? null : choose);
            _sections.Add(known);
        }

        var fields = names.Select((name, field) => KeyValuePair.Create(name, field)).ToDictionary();
        if (
            !Sadf.IsHeader(_sections[0].Names) == _sadf
            || known.Names.Where((name, i) => known.Stores[i] is not null).Any(name => !fields.ContainsKey(name))
            || (
                names.Length > known.Names.Length
                && known.Stores.All(store => store is not null)
                && choose(names).All(wanted => wanted)
            )
        )
        {
            throw new CloudException(
                CloudError.ColumnNotFound,
                $"Its columns are {Wording.List(names)}, but the first file has {Wording.List(_sections[0].Names)}. Read files with different columns one at a time."
            );
        }

        (_table, _dataRows) = (known, known.RowCount);
        _targets =
        [
            .. known
                .Names.Zip(known.Stores)
                .Where(column => column.Second is not null)
                .Select(column => (fields[column.First], column.Second!)),
        ];
    }
}
