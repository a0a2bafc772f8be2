using System.Management.Automation;
using Cloud.Core;

namespace Cloud.PowerShell.Running;

internal static class VerboseStream
{
    /// <summary>Whether anybody will see a note, for those that take work to make.</summary>
    public static bool IsVerbose(this PSCmdlet command)
    {
        if (command.MyInvocation.BoundParameters.TryGetValue("Verbose", out object? given))
        {
            return LanguagePrimitives.IsTrue(given);
        }

        object? preference = command.GetVariableValue("VerbosePreference");
        return LanguagePrimitives.TryConvertTo(preference, out ActionPreference action)
            && action != ActionPreference.SilentlyContinue;
    }

    /// <summary>Writes each note, after the name of its group if it has one.</summary>
    public static void WriteNotes(this Cmdlet command, IEnumerable<string> notes, string? group = null)
    {
        foreach (string note in notes)
        {
            command.WriteVerbose(GroupLine.Of(group, note));
        }
    }
}
