using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Reading;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Commands;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Rows;

/// <summary>Gets a command's table, from the pipeline or from files.</summary>
/// <param name="command">Its parameters say where the rows are.</param>
/// <param name="runner">Runs the reading.</param>
/// <param name="newRequest">Says which columns are wanted. It is called once the parameters are bound.</param>
internal sealed class TableInput(TableCmdlet command, CommandRunner runner, Func<TableRequest> newRequest)
{
    private const long ManyCells = 1_000_000;

    /// <summary>A collection takes time for all that a session holds, so it must free a good part of that.</summary>
    private const double LeastShareFreed = 0.1;
    private const int RowsPerMemoryCheck = 1000;
    private static readonly CloudError[] Symptoms =
    [
        CloudError.ColumnNotFound,
        CloudError.TooFewColumns,
        CloudError.TooFewRows,
        CloudError.ConstantColumn,
        CloudError.NotNumeric,
        CloudError.NothingCompared,
    ];

    private PipelineRows? _rows;
    private int _received;

    /// <summary>Columns that are worked out from each pipeline row.</summary>
    public Func<ScriptBlock[]> Calculations { get; init; } = () => [];

    /// <summary>Takes the current pipeline object.</summary>
    public void Receive()
    {
        if (command.InputObject is { } row)
        {
            _rows ??= new PipelineRows(newRequest(), Calculations(), command.MyInvocation, runner.Cancellation);
            Add(row);
        }

        _received++;
    }

    public Table Read()
    {
        if (_rows?.Suspicion is { } suspicion)
        {
            runner.Diagnose = error => Symptoms.Contains(error.Error) ? suspicion.Likely() : null;
        }

        TableRequest request = _rows?.Request ?? newRequest();
        Table table = command.ParameterSetName == TableCmdlet.RowsSet ? ParseRows(request) : ReadFiles(request);
        if (table.CountsWarning is not null)
        {
            // Rows that form a table of counts were not misread.
            runner.Diagnose = table.Explain;
        }

        if (table.Server.Warning is not null)
        {
            runner.Diagnose = table.Server.Explain;
        }

        ReleaseUnparsedCells(table);
        command.WriteNotes(table.Notes);
        return table;
    }

    private void Add(PSObject row)
    {
        try
        {
            _rows!.Add(row);
            if (_received % RowsPerMemoryCheck == RowsPerMemoryCheck - 1)
            {
                MemoryLimit.ThrowIfNear();
            }
        }
        catch
        {
            // The rows may be what fills the memory, and reporting the error needs some.
            _rows = null;
            throw;
        }
    }

    private Table ParseRows(TableRequest request)
    {
        if (_rows?.FinishReplies() is { } replies)
        {
            return runner.Run("Reading", scheduler =>
                new TableFiles(request, scheduler) { Open = _ => replies.Open() }.Read([ServerReplies.Name])
            );
        }

        RawTable cells = _rows?.Finish() ?? throw NoRows();
        return runner.Run("Parsing", scheduler =>
        {
            var parser = new TableParser(request, scheduler);
            request.Log.WarnOfServer();
            return request.Log.Server.Explaining(() => parser.Parse(parser.Reshape(cells)));
        });
    }

    /// <summary>The first positional parameter is a column, where other commands have their path.</summary>
    private CloudException NoRows()
    {
        foreach ((string parameter, object value) in command.MyInvocation.BoundParameters)
        {
            if (RowAccess.Unwrap(value) is string text && Paths.IsFile(command.SessionState, text))
            {
                return new CloudException(
                    CloudError.NoRows,
                    $"There are no rows: '{text}' was taken for -{parameter}, and not for the file. Pass it as -Path."
                );
            }
        }

        return CompleteRows.NoRows();
    }

    private Table ReadFiles(TableRequest request)
    {
        string commandName = command.MyInvocation.MyCommand.Name;
        Option.Require(
            Calculations().Length == 0,
            $"A script block needs rows from the pipeline. Use: Import-CloudData <file> | {commandName} ..."
        );
        string[] files = Paths.Files(command.SessionState, command.Path, command.LiteralPath);
        return runner.Run("Reading", scheduler => new TableFiles(request, scheduler).Read(files));
    }

    /// <summary>They are as large as the columns, and would otherwise still be held while those are ranked.</summary>
    private void ReleaseUnparsedCells(Table table)
    {
        _rows = null;
        long cellCount = (long)table.RowCount * table.Columns.Count;
        if (cellCount <= ManyCells)
        {
            return;
        }

        double shareFreed = (double)cellCount * CellStore.BytesPerCell / GC.GetTotalMemory(forceFullCollection: false);
        if (shareFreed > LeastShareFreed)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
