using System.Collections;
using System.Collections.ObjectModel;
using System.Data;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Columns;
using Cloud.Core.Reading;

namespace Cloud.PowerShell.Binding;

/// <summary>Copies the wanted cells out of each pipeline row and lets the row go. The first row supplies the header.</summary>
internal sealed class PipelineRows(
    TableRequest request,
    ScriptBlock[] calculations,
    InvocationInfo invocation,
    CancellationToken cancellation
)
{
    private const string CounterSamples = "CounterSamples";

    // Reading a property of every row would slow a long pipeline. The opening rows show which labels are categories.
    private const int OpeningRows = 10_000;
    private const int ClosingRows = 4;
    private readonly Queue<PSObject> _closingRows = new();
    private readonly SummaryRows _totals = new();
    private (Func<PSObject, object?> Read, CellStore Store)[] _targets = [];
    private RawTable? _cells;
    private string? _firstName;
    private bool _counters;

    public TableRequest Request => request;

    /// <summary>The rows so far without any closing summary; null if there were none.</summary>
    public RawTable? Finish()
    {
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
            IEnumerable sequence
            and not (string or IDictionary or System.Xml.XmlNode) when !invocation.ExpectingInput => sequence,
            _ => null,
        };

    private static bool IsCounterSample(string[] names) => names.Contains("Path") && names.Contains("CookedValue");

    private static object? Calculate(ScriptBlock script, PSObject row)
    {
        Collection<PSObject> output = script.InvokeWithContext(null, [new PSVariable("_", row)], row);
        InferenceOptions.Require(
            output.Count <= 1,
            $"The script block {ColumnArgument.Name(script)} gave {output.Count} values for one row. Make it give one."
        );
        return output.Count == 0 ? null : RowAccess.Unwrap(output[0]);
    }

    private void AddRow(PSObject row)
    {
        _cells ??= Start(row);
        if (_counters)
        {
            AddCounters(row, _cells);
            return;
        }

        foreach ((Func<PSObject, object?> read, CellStore store) in _targets)
        {
            store.AddValue(read(row));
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
        if (_firstName is null || RowAccess.Value(row, _firstName) is not string label || !_totals.IsSummary(label))
        {
            _totals.SawData();
        }
    }

    private RawTable Start(PSObject row)
    {
        string[] own = RowAccess.Names(row);
        _counters =
            calculations.Length == 0
            && (
                own.Contains(CounterSamples)
                || (
                    IsCounterSample(own)
                    && !request.Names.Any(name =>
                        own.Contains(name, StringComparer.OrdinalIgnoreCase) && name != "Timestamp"
                    )
                )
            );
        if (_counters)
        {
            return new RawTable(["Timestamp", "Path", "CookedValue"]);
        }

        _firstName = row.BaseObject is Hashtable ? null : own.FirstOrDefault();
        string[] names = [.. own, .. calculations.Select(script => ColumnArgument.Name(script)!)];
        var misread = new MisreadImport(own, row.BaseObject, invocation);
        if (
            request.Names.Count == 0
            || !request.Names.All(name => names.Contains(name, StringComparer.OrdinalIgnoreCase))
        )
        {
            misread.ThrowIfCertain();
        }

        RawTable table;
        try
        {
            table = new RawTable(RawTable.UniqueNames(names, StringComparer.Ordinal), request.Choose);
        }
        catch (CloudException error)
            when (error.Error == CloudError.ColumnNotFound && misread.Likely() is { } explained)
        {
            throw explained;
        }

        Func<PSObject, object?> Reader(int i) =>
            i < own.Length
                ? item => RowAccess.Value(item, own[i])
                : item => Calculate(calculations[i - own.Length], item);
        _targets =
        [
            .. Enumerable
                .Range(0, names.Length)
                .Where(i => table.Stores[i] is not null)
                .Select(i => (Reader(i), table.Stores[i]!)),
        ];
        return table;
    }

    /// <summary>A Get-Counter sample set, or one of its samples, as rows of a long table. A status other than 0 or 1 marks a failed reading.</summary>
    private static void AddCounters(PSObject set, RawTable cells)
    {
        object samples = RowAccess.Value(set, CounterSamples) ?? set;
        foreach (
            PSObject sample in (samples as IList ?? new[] { samples }).OfType<object>().Select(PSObject.AsPSObject)
        )
        {
            cells.Stores[0]!.AddValue(
                RowAccess.Value(set, "Timestamp")
                    ?? RowAccess.Value(sample, "Timestamp")
                    ?? throw new CloudException(
                        CloudError.ColumnNotFound,
                        $"Counter samples need a 'Timestamp' to be joined on. Keep that property."
                    )
            );
            cells.Stores[1]!.AddValue(RowAccess.Value(sample, "Path"));
            cells.Stores[2]!.AddValue(
                RowAccess.Value(sample, "Status") is > 1u or > 1 or < 0 or > 1L
                    ? null
                    : RowAccess.Value(sample, "CookedValue")
            );
            cells.EndRow();
        }
    }
}
