using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Analysis;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "CloudInference", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(InferenceResult))]
public sealed class InvokeCloudInferenceCommand : VerdictCmdlet, IDisposable
{
    private readonly CommandRunner _runner;
    private readonly PairAnalysis _pair;

    public InvokeCloudInferenceCommand()
    {
        _runner = new CommandRunner(this);
        _pair = new PairAnalysis(this, _runner, new GroupAnalysis(this, _runner));
    }

    [Parameter(ParameterSetName = RowsSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = ValuesSet)]
    [ColumnArgument]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public override object? X { get; set; }

    [Parameter(ParameterSetName = RowsSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = ValuesSet)]
    [ColumnArgument]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public override object? Y { get; set; }

    public void Dispose() => _runner.Dispose();

    protected override void BeginProcessing() => _runner.Guard(_pair.CheckOptions);

    protected override void ProcessRecord() => _runner.Guard(_pair, static pair => pair.Receive());

    protected override void EndProcessing() => _runner.Guard(WriteResults);

    protected override void StopProcessing() => _runner.Stop();

    private void WriteResults()
    {
        foreach (InferenceResult result in _pair.Infer())
        {
            WriteObject(Results.Wrap(result));
        }
    }
}
