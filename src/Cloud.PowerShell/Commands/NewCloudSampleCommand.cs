using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsCommon.New, "CloudSample")]
[OutputType(typeof(SampleRow))]
public sealed class NewCloudSampleCommand : PSCmdlet, IDisposable
{
    private readonly CommandRunner _runner;

    public NewCloudSampleCommand() => _runner = new CommandRunner(this);

    [Parameter(Mandatory = true, Position = 0)]
    public Scenario Scenario { get; set; }

    [Parameter(Position = 1)]
    [ValidateRange(1, 100_000_000)]
    public int Count { get; set; } = 1000;

    [Parameter]
    public int Seed { get; set; }

    public void Dispose() => _runner.Dispose();

    protected override void EndProcessing() => _runner.Guard(WriteRows);

    protected override void StopProcessing() => _runner.Stop();

    private void WriteRows()
    {
        Sample sample = _runner.Run("Generating", _ => Sample.Generate(Scenario, Count, Seed));
        WriteVerbose($"The rows come from the model {sample.Truth}.");
        for (int row = 0; row < Count; row++)
        {
            WriteObject(new SampleRow(sample.X.Values[row], sample.Y.Values[row]));
        }
    }
}
