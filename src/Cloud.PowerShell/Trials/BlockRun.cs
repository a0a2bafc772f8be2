using System.Management.Automation;

namespace Cloud.PowerShell.Trials;

/// <summary>What came of one call of a script block.</summary>
/// <param name="Output">With the errors that it wrote.</param>
/// <param name="Elapsed">The time of the block alone.</param>
/// <param name="ExitCode">Of the last program that it ran; 0 if it ran none.</param>
internal sealed record BlockRun(IReadOnlyList<PSObject?> Output, TimeSpan Elapsed, int ExitCode)
{
    /// <summary>What a program prints on its error stream is none.</summary>
    public IEnumerable<ErrorRecord> Errors =>
        Output
            .Select(item => item?.BaseObject)
            .OfType<ErrorRecord>()
            .Where(error => !error.FullyQualifiedErrorId.StartsWith("NativeCommandError", StringComparison.Ordinal));
}
