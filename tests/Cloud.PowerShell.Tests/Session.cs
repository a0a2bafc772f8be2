using System.Collections.ObjectModel;
using System.Management.Automation;
using System.Management.Automation.Runspaces;
using Shell = System.Management.Automation.PowerShell;

namespace Cloud.PowerShell.Tests;

/// <summary>A hosted PowerShell that has imported the built module from its manifest.</summary>
internal sealed class Session : IDisposable
{
    public Session()
    {
        var state = InitialSessionState.CreateDefault();
        if (OperatingSystem.IsWindows())
        {
            state.ExecutionPolicy = Microsoft.PowerShell.ExecutionPolicy.RemoteSigned;
        }

        Shell = Shell.Create(state);
        Shell.Runspace.SessionStateProxy.SetVariable("root", Repository.Root);
        Run("$ErrorActionPreference = 'Stop'; Set-Location -LiteralPath $root; Import-Module ./Cloud.psd1");
    }

    public Shell Shell { get; }

    public Shell Prepare(string script)
    {
        Shell.Commands.Clear();
        Shell.Streams.ClearStreams();
        return Shell.AddScript(script);
    }

    public Collection<PSObject> Run(string script) => Prepare(script).Invoke();

    public string Text(string script) =>
        string.Concat(Run($"& {{ {script} }} | Out-String -Width 80")).ReplaceLineEndings("\n");

    public void Dispose() => Shell.Dispose();
}
