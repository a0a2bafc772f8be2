using System.Management.Automation;
using Cloud.Core;

namespace Cloud.PowerShell.Running;

internal static class WarningStream
{
    /// <summary>Writes each warning, after the name of its group if it has one.</summary>
    public static void WriteWarnings(this Cmdlet command, IEnumerable<string> warnings, string? group = null)
    {
        foreach (string warning in warnings)
        {
            command.WriteWarning(GroupLine.Of(group, warning));
        }
    }
}
