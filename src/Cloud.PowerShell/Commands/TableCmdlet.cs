using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Columns;
using Cloud.Core.Reading;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

/// <summary>A command that analyses rows from the pipeline or from files.</summary>
public abstract class TableCmdlet : ReadingCmdlet
{
    private protected const string RowsSet = "Rows";
    private const long ManyCells = 5_000_000;
    private const int ManyRows = 100_000;
    private PipelineRows? _rows;
    private int _received;

    [Parameter(ParameterSetName = RowsSet, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter(ParameterSetName = PathSet, Mandatory = true)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true)]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    private protected abstract TableRequest Request();

    /// <summary>Columns that are worked out from each pipeline row.</summary>
    private protected virtual IEnumerable<ScriptBlock> Calculations() => [];

    private protected override void Process()
    {
        if (InputObject is not null)
        {
            (_rows ??= new PipelineRows(Request(), [.. Calculations()], MyInvocation, Cancellation)).Add(InputObject);
        }

        if (++_received == ManyRows && Environment.ProcessorCount > 1)
        {
            Task.Run(Rehearse);
        }
    }

    /// <summary>A long pipeline leaves a core idle. Analysing a small sample there gets the engine compiled before the last row arrives.</summary>
    private protected abstract void Rehearse();

    private protected Table ReadTable()
    {
        TableRequest request = _rows?.Request ?? Request();
        Table table = ParameterSetName == RowsSet ? ParseRows(request) : ReadFiles(request);
        _rows = null;
        if ((long)table.RowCount * table.Columns.Count > ManyCells)
        {
            // The unparsed cells are as large as the columns, and would otherwise still be held while those are ranked.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        foreach (string note in table.Notes)
        {
            WriteVerbose(note);
        }

        return table;
    }

    private Table ParseRows(TableRequest request)
    {
        RawTable cells = _rows?.Finish() ?? throw Core.Inference.CompleteRows.NoRows();
        return Run("Parsing", scheduler => request.Parse(request.Reshape(cells, scheduler), scheduler));
    }

    private Table ReadFiles(TableRequest request)
    {
        InferenceOptions.Require(
            !Calculations().Any(),
            $"A script block needs rows from the pipeline. Use: Import-CloudData <file> | {MyInvocation.MyCommand.Name} ..."
        );
        string[] files = Paths.Files(SessionState, Path, LiteralPath);
        return Run("Reading", scheduler => request.Read(files, scheduler));
    }
}
