using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Analysis;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "CloudCodelength", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(Codelength))]
public sealed class GetCloudCodelengthCommand : PairCmdlet, IDisposable
{
    private readonly CommandRunner _runner;
    private readonly PairAnalysis _pair;

    public GetCloudCodelengthCommand()
    {
        _runner = new CommandRunner(this);
        _pair = new PairAnalysis(this, _runner, new GroupAnalysis(this, _runner) { LeastModels = 1 });
    }

    [Parameter(ParameterSetName = RowsSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = ValuesSet)]
    [ColumnArgument]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public override object? X { get; set; }

    [Parameter(Position = 1)]
    [ColumnArgument]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public override object? Y { get; set; }

    [Parameter(ParameterSetName = ValuesSet)]
    public override object?[]? YValue { get; set; }

    [Parameter]
    public SwitchParameter AllBins { get; set; }

    public void Dispose() => _runner.Dispose();

    protected override void BeginProcessing() => _runner.Guard(_pair.CheckOptions);

    protected override void ProcessRecord() => _runner.Guard(_pair, static pair => pair.Receive());

    protected override void EndProcessing() => _runner.Guard(WriteCodelengths);

    protected override void StopProcessing() => _runner.Stop();

    private void WriteCodelengths()
    {
        Table table = _pair.Read();
        var groups = _pair.Run(table, (x, y, options, cancellation) =>
            y is null
                ? CausalInference.StochasticComplexity(x, options, AllBins, cancellation)
                : CausalInference.Codelengths(x, y, options, AllBins, cancellation)
        );
        _pair.NoteTypes(table);
        this.WriteWarnings(table.Warnings);
        this.WriteWarnings(table.Columns.SelectMany(column => column.Warnings));
        foreach ((string? group, IEnumerable<Codelength> rows) in groups)
        {
            WriteObject(rows.Select(row => row with { Group = group }), enumerateCollection: true);
        }
    }
}
