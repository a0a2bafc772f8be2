using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Analysis;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Assert, "CloudRelation", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(InferenceResult))]
public sealed class AssertCloudRelationCommand : ExpectationCmdlet, IDisposable
{
    private readonly CommandRunner _runner;
    private readonly VerdictSource _source;

    public AssertCloudRelationCommand()
    {
        _runner = new CommandRunner(this);
        _source = new VerdictSource(this, _runner);
    }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    public void Dispose() => _runner.Dispose();

    protected override void BeginProcessing() => _runner.Guard(_source.CheckOptions);

    protected override void ProcessRecord() => _runner.Guard(_source, static source => source.Receive());

    protected override void EndProcessing() => _runner.Guard(AssertExpectation);

    protected override void StopProcessing() => _runner.Stop();

    private void AssertExpectation()
    {
        List<InferenceResult> results = _source.Verdicts();
        List<InferenceResult> failed = results.FindAll(result => !Expectation.IsMetBy(result));
        if (failed.Count > 0)
        {
            var error = new CloudException(CloudError.UnexpectedRelation, failed.SelectMany(Expectation.Explain));
            ThrowTerminatingError(Errors.Record(error, failed[0]));
        }

        if (PassThru)
        {
            // A copy: PowerShell keeps added members with the object, and a piped result has its chart's already.
            WriteObject(results.Select(result => Results.Wrap(result with { })), enumerateCollection: true);
        }
    }
}
