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
    private PipelineRows? _rows;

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
    }

    private protected Table ReadTable()
    {
        TableRequest request = _rows?.Request ?? Request();
        Table table;
        if (ParameterSetName == RowsSet)
        {
            RawTable cells = _rows?.Finish() ?? throw Core.Inference.CompleteRows.NoRows();
            table = Run("Parsing", work => request.Parse(request.Reshape(cells, work), work));
        }
        else
        {
            InferenceOptions.Require(!Calculations().Any(), $"A script block needs rows from the pipeline. Use: Import-CloudData <file> | {MyInvocation.MyCommand.Name} ...");
            string[] files = Paths.Files(SessionState, Path, LiteralPath);
            table = Run("Reading", work => request.Read(files, work));
        }

        _rows = null;
        foreach (string note in table.Notes)
        {
            WriteVerbose(note);
        }

        return table;
    }
}
