using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Reading;

namespace Cloud.PowerShell.Rows;

/// <summary>
/// Watches rows of nothing but text, as Import-Csv makes them, for what their names alone cannot show.
/// </summary>
internal sealed class TextRows
{
    /// <summary>Enough to get past any titles, and to show the range of each column.</summary>
    private const int RowsJudged = 60;

    private readonly string[] _names;
    private readonly SwallowedRows _swallowed;
    private readonly List<string[]> _opening = [];
    private MisreadImport? _doubt;
    private long _count;

    private TextRows(string[] names, MisreadImport? doubt)
    {
        _names = names;
        _doubt = doubt;
        _swallowed = new SwallowedRows(names.Length, MisreadImport.Delimiters);
    }

    /// <summary>Null for other rows.</summary>
    /// <param name="firstRow">Shows what kind of rows these are.</param>
    /// <param name="names">Its properties.</param>
    /// <param name="doubt">Gets the opening rows. Null if the names are beyond doubt.</param>
    public static TextRows? For(PSObject firstRow, string[] names, MisreadImport? doubt)
    {
        bool IsText(string name) => firstRow.Properties[name] is PSNoteProperty { Value: string or null };
        return firstRow.BaseObject is PSCustomObject && names.All(IsText) ? new TextRows(names, doubt) : null;
    }

    /// <summary>
    /// A quote in any column swallows the rows of all, so this looks at those that are not wanted too.
    /// </summary>
    public void Add(PlacedRow row)
    {
        _count++;
        for (int place = 0; place < _names.Length; place++)
        {
            _swallowed.Check(row.Text(place, _names[place]), _count);
        }

        if (_doubt is not null)
        {
            _opening.Add(CellsOf(row));
        }

        if (_count == RowsJudged)
        {
            JudgeOpening();
        }
    }

    public void Finish(ReadLog log, ReadOptions options)
    {
        JudgeOpening();
        _swallowed.Report(log, options, row => Wording.Line($"row {row}"));
    }

    private string[] CellsOf(PlacedRow row) => [.. _names.Select((name, place) => row.Text(place, name).Trim())];

    private void JudgeOpening()
    {
        _doubt?.ThrowIfShownBy(_opening);
        _doubt = null;
    }
}
