using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using Cloud.Core;
using Cloud.Core.Columns;

namespace Cloud.PowerShell.Binding;

/// <summary>Completes column names from the file that -Path or -LiteralPath names.</summary>
public sealed class ColumnCompleter : IArgumentCompleter
{
    private const int PatienceMilliseconds = 2000;

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        ArgumentNullException.ThrowIfNull(fakeBoundParameters);
        string typed = (wordToComplete ?? "").Trim('\'', '"');
        return Names(fakeBoundParameters)
            .Where(name => name.Contains(typed, StringComparison.OrdinalIgnoreCase) && name == Wording.Visible(name))
            .OrderBy(name => !name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(Quoted(name), name, CompletionResultType.ParameterValue, name));
    }

    private static string Quoted(string name) =>
        char.IsLetter(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c == '_')
            ? name
            : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";

    private static string[] Names(IDictionary bound)
    {
        object? Value(string name) =>
            RowAccess.Unwrap(bound[name]) is var value && value is IList { Count: > 0 } list ? list[0] : value;
        string[] Given(string name) => Value(name)?.ToString() is { Length: > 0 } path ? [path] : [];
        try
        {
            using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
            var session = (SessionState)shell.AddScript("$ExecutionContext.SessionState").Invoke()[0].BaseObject;
            var options = new ReadOptions
            {
                Delimiter = Value("Delimiter")?.ToString() is [char delimiter] ? delimiter : null,
                Worksheet = Value("Worksheet")?.ToString(),
            };
            using var patience = new CancellationTokenSource(PatienceMilliseconds);
            return Paths.Files(session, Given("Path"), Given("LiteralPath")) is [string file, ..]
                ? TableRequest.NamesIn(file, options, new Scheduler(1, null, patience.Token))
                : [];
        }
        catch (Exception error) when (error is CloudException or OperationCanceledException)
        {
            // The command itself reports a bad file; completion just has nothing to offer.
            return [];
        }
    }
}
