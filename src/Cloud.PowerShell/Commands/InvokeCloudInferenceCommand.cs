using System.Management.Automation;
using Cloud.Core;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "CloudInference", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(InferenceResult))]
public sealed class InvokeCloudInferenceCommand : VerdictCmdlet
{
    private protected override void End() => WriteObject(Infer(), enumerateCollection: true);
}
