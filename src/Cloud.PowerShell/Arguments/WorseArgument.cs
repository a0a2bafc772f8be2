using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using Cloud.Core;
using Cloud.PowerShell.Rows;

namespace Cloud.PowerShell.Arguments;

/// <summary>Reads and completes -Worse: a direction, or a hashtable from column patterns to directions.</summary>
internal sealed class WorseArgument : IArgumentCompleter
{
    /// <exception cref="CloudException">It names no direction.</exception>
    public static (ChangeDirection OfAll, Dictionary<string, ChangeDirection>? ByColumn) Read(object? argument)
    {
        if (RowAccess.Unwrap(argument) is not IDictionary patterns)
        {
            return (argument is null ? ChangeDirection.Either : Direction(argument), null);
        }

        Dictionary<string, ChangeDirection> byColumn = [];
        foreach (DictionaryEntry entry in patterns)
        {
            byColumn[LanguagePrimitives.ConvertTo<string>(entry.Key)] = Direction(entry.Value);
        }

        return (ChangeDirection.Either, byColumn);
    }

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) => Completions.Of(Enum.GetNames<ChangeDirection>(), wordToComplete);

    private static ChangeDirection Direction(object? argument)
    {
        string text = LanguagePrimitives.ConvertTo<string>(argument);
        Option.Require(
            Enum.GetNames<ChangeDirection>().Contains(text, StringComparer.OrdinalIgnoreCase),
            $"-Worse takes Higher, Lower or Either, or a hashtable such as @{{ elapsed = 'Higher' }}. '{Wording.Clip(text)}' is none."
        );
        return Enum.Parse<ChangeDirection>(text, ignoreCase: true);
    }
}
