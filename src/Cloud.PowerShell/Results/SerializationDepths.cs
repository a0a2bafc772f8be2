using System.ComponentModel;
using System.Management.Automation;
using Cloud.Core;

namespace Cloud.PowerShell.Results;

/// <summary>
/// Gives each type of result a serialization depth of 1. Enums then leave a job as their names, which -eq can compare,
/// and nested rows stay whole.
/// </summary>
/// <remarks>A types file could say the same, but a second copy of the module in one session then fails to load.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SerializationDepths : IModuleAssemblyInitializer
{
    private static readonly Type[] Types =
    [
        typeof(InferenceResult),
        typeof(RootCauseResult),
        typeof(Measurement),
        typeof(Codelength),
        typeof(BootstrapShares),
        typeof(ModelChances),
    ];

    public void OnImport()
    {
        foreach (Type type in Types)
        {
            using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
            shell
                .AddCommand(@"Microsoft.PowerShell.Utility\Update-TypeData")
                .AddParameter("TypeName", type.FullName)
                .AddParameter("SerializationDepth", 1)
                .AddParameter("Force")
                .AddParameter("WhatIf", false)
                .AddParameter("Confirm", false)
                .AddParameter("Verbose", false)
                .Invoke();
        }
    }
}
