using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>How the cells of a line are set apart.</summary>
internal enum Spacing
{
    /// <summary>By any run of spaces. A date and its time, or a quoted text, stay together.</summary>
    Any,

    /// <summary>By two spaces or more, so that cells can hold single ones.</summary>
    Wide,

    /// <summary>Not at all: the file has one column.</summary>
    None,
}

/// <summary>Rows of text whose columns are lined up with spaces.</summary>
internal sealed partial class AlignedRecords(TextReader text, Spacing spacing, int[]? cuts = null) : IRecords
{
    private readonly List<Range> _fields = [];
    private string _line = "";

    public int FieldCount => _fields.Count;

    public bool LosesBlanks => true;

    public bool EndsMidRow => text is FileText { EndsMidLine: true, IsBeingWritten: true };

    public bool Read()
    {
        _fields.Clear();
        if (text.ReadLine() is not { } line)
        {
            return false;
        }

        _line = line;
        if (cuts is not null)
        {
            // A line that runs over a cut stays in one piece, and so counts as a row of the wrong width.
            int[] ends = cuts.All(at => RuledColumns.IsGap(line, at)) ? [.. cuts, int.MaxValue] : [int.MaxValue];
            _fields.AddRange(
                ends.Select((end, i) => Math.Min(line.Length, i == 0 ? 0 : ends[i - 1])..Math.Min(line.Length, end))
            );
            return true;
        }

        int start = line.StartsWith("#Fields: ", StringComparison.Ordinal) ? 9 : 0;
        if (line.StartsWith("# ", StringComparison.Ordinal))
        {
            _line = "#" + line[1..].TrimStart();
        }

        Regex cell =
            spacing == Spacing.Any ? AnyCell()
            : spacing == Spacing.Wide ? WideCell()
            : WholeLine();
        foreach (ValueMatch match in cell.EnumerateMatches(_line, start))
        {
            int quotes = _line.AsSpan(match.Index, match.Length) is ['"', .., '"'] ? 1 : 0;
            _fields.Add((match.Index + quotes)..(match.Index + match.Length - quotes));
        }

        return true;
    }

    public ReadOnlySpan<char> Field(int index) => _line.AsSpan()[_fields[index]].Trim();

    public void AddTo(CellStore store, int index) => store.AddText(Field(index));

    public void Dispose() => text.Dispose();

    [GeneratedRegex(
        @"""[^""]*""(?![^ \t])|(?:[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4} {1,2})?[0-9]{1,2}:[0-9]{2}[^ \t]*(?: [AP]M\b)?|[^ \t]+"
    )]
    private static partial Regex AnyCell();

    [GeneratedRegex(@"[^ \t]+(?: [^ \t]+)*")]
    private static partial Regex WideCell();

    [GeneratedRegex(@".+")]
    private static partial Regex WholeLine();
}
