using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Assert, "CloudRelation", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(InferenceResult))]
public sealed class AssertCloudRelationCommand : ExpectationCmdlet
{
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void End()
    {
        List<InferenceResult> results = Verdicts(),
            failed = results.FindAll(result => !Expectation.IsMetBy(result));
        if (failed.Count > 0)
        {
            ThrowTerminatingError(
                Errors.Record(
                    new CloudException(CloudError.UnexpectedRelation, failed.SelectMany(Expectation.Explain)),
                    failed[0]
                )
            );
        }

        if (PassThru)
        {
            // A copy: PowerShell keeps added members with the object, and a piped result has its chart's already.
            WriteObject(results.Select(result => Results.Wrap(result with { })), enumerateCollection: true);
        }
    }
}
