using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace Cloud.PowerShell.Arguments;

/// <summary>Completes -Statistic with the usual ones. Any other percentile may be typed.</summary>
internal sealed class StatisticCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) => Completions.Of(["Mean", "Median", "P90", "P95", "P99"], wordToComplete);
}
