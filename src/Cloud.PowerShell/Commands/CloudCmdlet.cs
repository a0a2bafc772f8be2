using System.Management.Automation;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

/// <summary>A command with a runner for its steps, which Ctrl+C stops.</summary>
public abstract class CloudCmdlet : PSCmdlet, IDisposable
{
    protected CloudCmdlet() => Runner = new CommandRunner(this);

    private protected CommandRunner Runner { get; }

    public void Dispose()
    {
        Runner.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void StopProcessing() => Runner.Stop();
}
