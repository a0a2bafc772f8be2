using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "CloudInference", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(InferenceResult))]
public sealed class InvokeCloudInferenceCommand : VerdictCmdlet
{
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

    private protected override void End() =>
        WriteObject(Infer().Select(result => Results.Wrap(result)), enumerateCollection: true);
}
