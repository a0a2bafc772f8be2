using System.Management.Automation;
using Cloud.PowerShell.Analysis;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Test, "CloudRelation", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(bool))]
public sealed class TestCloudRelationCommand : ExpectationCmdlet, IDisposable
{
    private readonly CommandRunner _runner;
    private readonly VerdictSource _source;

    public TestCloudRelationCommand()
    {
        _runner = new CommandRunner(this);
        _source = new VerdictSource(this, _runner);
    }

    public void Dispose() => _runner.Dispose();

    protected override void BeginProcessing() => _runner.Guard(_source.CheckOptions);

    protected override void ProcessRecord() => _runner.Guard(_source, static source => source.Receive());

    protected override void EndProcessing() => _runner.Guard(WriteAnswer);

    protected override void StopProcessing() => _runner.Stop();

    /// <summary>One Boolean for all verdicts: in a condition, an array of them would count as true.</summary>
    private void WriteAnswer() => WriteObject(_source.Verdicts().TrueForAll(Expectation.IsMetBy));
}
