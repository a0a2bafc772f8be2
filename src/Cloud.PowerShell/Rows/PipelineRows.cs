using System.Collections;
using System.Collections.ObjectModel;
using System.Data;
using System.Management.Automation;
using System.Xml;
using Cloud.Core;
using Cloud.Core.Reading;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;

namespace Cloud.PowerShell.Rows;

/// <summary>
/// Copies the wanted cells out of each pipeline row and lets the row go. The first row supplies the header.
/// </summary>
internal sealed class PipelineRows(
    TableRequest request,
    ScriptBlock[] calculations,
    InvocationInfo invocation,
    CancellationToken cancellation
)
{
    // Reading a property of every row would slow a long pipeline. The opening rows show which labels are categories.
    private const int OpeningRows = 10_000;
    private const int ClosingRows = 4;
    private readonly Queue<PSObject> _closingRows = new();
    private readonly SummaryRows _totals = new();
    private readonly List<Target> _targets = [];
    private RawTable? _cells;
    private string? _firstName;
    private SampleRows? _samples;
    private TextRows? _text;
    private ServerReplies? _replies;

    /// <summary>A first object such as { code, message }. It is a server's error unless rows follow it.</summary>
    private PSObject? _possibleError;

    public TableRequest Request => request;

    /// <summary>The signs of a misread file, if the first row lacked a column that was asked for by name.</summary>
    public MisreadImport? Suspicion { get; private set; }

    /// <summary>Null unless the objects were a server's replies, and no rows.</summary>
    public ServerReplies? FinishReplies()
    {
        ReleaseAsReply();
        return _replies;
    }

    /// <summary>The rows so far without any closing summary; null if there were none.</summary>
    public RawTable? Finish()
    {
        _text?.Finish(request.Log, request.Options);
        while (_closingRows.TryDequeue(out PSObject? row))
        {
            CheckForSummary(row);
        }

        if (_totals.Warn(request.Log))
        {
            _cells!.Resize(_cells.RowCount - _totals.Count);
        }

        return _cells;
    }

    public void Add(PSObject row)
    {
        if (row.BaseObject is not PSCustomObject && Items(row.BaseObject) is { } items)
        {
            foreach (object item in items.OfType<object>())
            {
                cancellation.ThrowIfCancellationRequested();
                AddRow(PSObject.AsPSObject(item));
            }
        }
        else
        {
            AddRow(row);
        }
    }

    /// <summary>The rows of a collection that was passed whole to -InputObject.</summary>
    private IEnumerable? Items(object value) =>
        value switch
        {
            DataTable table => table.Rows,
            IList list when calculations.Length == 0 || !invocation.ExpectingInput => list,
            string or IDictionary or XmlNode => null,
            IEnumerable sequence when !invocation.ExpectingInput => sequence,
            _ => null,
        };

    private static object? Calculate(ScriptBlock script, PSObject row)
    {
        Collection<PSObject> output = script.InvokeWithContext(null, [new PSVariable("_", row)], row);
        Option.Require(
            output.Count <= 1,
            $"The script block {ColumnArgument.Name(script)} gave {output.Count} values for one row. Make it give one."
        );
        return output.Count == 0 ? null : RowAccess.Unwrap(output[0]);
    }

    private static void Glimpse(PlacedRow row, RawTable table)
    {
        for (int column = 0; column < table.Names.Length; column++)
        {
            table.Glimpses[column]?.AddValue(row.StoredValue(column, table.Names[column]));
        }
    }

    private void AddRow(PSObject row)
    {
        bool isOpen = _cells is null && _replies is null && calculations.Length == 0;
        if (_replies is not null || (isOpen && ServerReplies.IsReply(row)))
        {
            ReleaseAsReply();
            AddReply(row);
        }
        else if (isOpen && _possibleError is null && ErrorReply.HasNames(RowAccess.Names(row)))
        {
            _possibleError = row;
        }
        else
        {
            if (TakePossibleError() is { } first)
            {
                AddCells(first);
            }

            AddCells(row);
        }
    }

    private PSObject? TakePossibleError()
    {
        PSObject? first = _possibleError;
        _possibleError = null;
        return first;
    }

    private void ReleaseAsReply()
    {
        if (TakePossibleError() is { } error)
        {
            AddReply(error);
        }
    }

    private void AddReply(PSObject reply) => (_replies ??= new ServerReplies()).Add(reply);

    private void AddCells(PSObject row)
    {
        _cells ??= Start(row);
        if (_samples is not null)
        {
            _samples.Add(row, _cells);
            return;
        }

        var placed = new PlacedRow(row);
        _text?.Add(placed);
        foreach (Target target in _targets)
        {
            target.Store.AddValue(target.Read(placed));
        }

        if (_cells.RowCount < _cells.OpeningRowCount)
        {
            Glimpse(placed, _cells);
        }

        _cells.EndRow();
        if (_cells.RowCount <= OpeningRows)
        {
            CheckForSummary(row);
            return;
        }

        _closingRows.Enqueue(row);
        if (_closingRows.Count > ClosingRows)
        {
            _closingRows.Dequeue();
            _totals.SawData();
        }
    }

    private void CheckForSummary(PSObject row)
    {
        object? firstCell = _firstName is null ? null : RowAccess.Value(row, _firstName);
        bool isSummary = firstCell is string label && _totals.IsSummary(label);
        if (!isSummary)
        {
            _totals.SawData();
        }
    }

    private RawTable Start(PSObject firstRow)
    {
        string[] properties = RowAccess.Names(firstRow);
        _samples = calculations.Length == 0 ? SampleRows.For(firstRow, request.Names, request.Log.Server) : null;
        if (_samples is not null)
        {
            return new RawTable(_samples.Header);
        }

        _firstName = firstRow.BaseObject is Hashtable ? null : properties.FirstOrDefault();
        _totals.FirstCell = _firstName is null ? null : RowAccess.StoredValue(firstRow, _firstName);
        string[] header = [.. properties, .. calculations.Select(script => ColumnArgument.Name(script)!)];
        _totals.AreRuledOut = request.Options.ForComparison && DotNetHeader.IsReport(header);
        var misread = new MisreadImport(properties, firstRow.BaseObject, invocation);
        RawTable table = NewTable(header, misread);
        RefuseHeaderAsRow(firstRow, properties);
        bool isInDoubt = misread.HasDoubtfulNames && !VouchesFor(properties);
        _text = TextRows.For(firstRow, properties, isInDoubt ? misread : null);
        for (int column = 0; column < header.Length; column++)
        {
            if (table.Stores[column] is { } store)
            {
                _targets.Add(new Target(ReaderOf(column, properties), store));
            }
        }

        return table;
    }

    private RawTable NewTable(string[] header, MisreadImport misread)
    {
        bool hasNamedColumns =
            request.Names.Count > 0
            && request.Names.All(name => header.Contains(name, StringComparer.OrdinalIgnoreCase));
        if (!hasNamedColumns)
        {
            misread.ThrowIfCertain();
            Suspicion = misread;
        }

        try
        {
            return new RawTable(RawTable.UniqueNames(header, StringComparer.Ordinal), request.Choose);
        }
        catch (CloudException error)
            when (error.Error == CloudError.ColumnNotFound && misread.Likely() is { } explained)
        {
            throw explained;
        }
    }

    /// <summary>
    /// A script knows its odd names if it spells out all that it uses, or one that is a number or a date.
    /// </summary>
    private bool VouchesFor(string[] names)
    {
        HashSet<string> named = request.NamedOutright(names, rivals: names);
        bool usesOthers =
            request.TakesOthers
            && request.MayWantEach(names).Where((isWanted, i) => isWanted && !named.Contains(names[i])).Any();
        return !usesOthers || named.Any(CellKeywords.IsValue);
    }

    /// <summary>
    /// -Time Time finds its column under any name, so it would not notice that the real names are in a row.
    /// </summary>
    private void RefuseHeaderAsRow(PSObject firstRow, string[] properties)
    {
        bool HoldsTimeName(string property) =>
            RowAccess.Value(firstRow, property) is string text
            && text.Equals(request.TimeName, StringComparison.OrdinalIgnoreCase);
        if (request.WantsUnnamedTime(properties) && properties.Length > 1 && properties.Any(HoldsTimeName))
        {
            throw new CloudException(
                CloudError.MisreadImport,
                $"The first row holds the name '{request.TimeName}', so a line above the header gave the names. Pass the file as -Path."
            );
        }
    }

    /// <summary>The calculated columns follow the row's own properties.</summary>
    private Func<PlacedRow, object?> ReaderOf(int column, string[] properties)
    {
        if (column < properties.Length)
        {
            string name = properties[column];
            return row => row.Value(column, name);
        }

        ScriptBlock script = calculations[column - properties.Length];
        return row => Calculate(script, row.Row);
    }

    /// <summary>A wanted column: how a row gives its cell, and where that goes.</summary>
    private sealed record Target(Func<PlacedRow, object?> Read, CellStore Store);
}
