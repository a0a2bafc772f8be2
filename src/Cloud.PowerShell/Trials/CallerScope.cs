using System.Collections;
using System.Collections.ObjectModel;
using System.Diagnostics;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace Cloud.PowerShell.Trials;

/// <summary>Runs script blocks on the caller's thread, where they read and set the caller's variables.</summary>
/// <remarks>
/// Dot-sourcing would bind a parameter to the caller's variable of that name, and convert it to that one's type. So a
/// block runs in a child scope, and its other variables are copied out. The scripts here call no method, which
/// ConstrainedLanguage forbids.
/// </remarks>
internal sealed class CallerScope(PSCmdlet command)
{
    private const string ExitCodeVariable = "global:LASTEXITCODE";
    private const string ErrorPreference = "ErrorActionPreference";

    private static readonly string[] OwnVariables =
    [
        "_",
        "PSItem",
        "args",
        "input",
        "this",
        "MyInvocation",
        "PSBoundParameters",
        "PSCmdlet",
        "PSCommandPath",
        "PSScriptRoot",
        ErrorPreference,
    ];

    /// <summary>
    /// Within try, an error such as a missing command ends the block and not just its statement. The loop keeps a stray
    /// break from ending the caller's script.
    /// </summary>
    private readonly ScriptBlock _call = ScriptBlock.Create(
        "$args = $args[0]; try { do { . @($input)[0] @args 2>&1 } while ($false) } catch { throw }"
    );

    private readonly ScriptBlock _listVariables = ScriptBlock.Create(
        @"Microsoft.PowerShell.Utility\Get-Variable -Scope 0"
    );

    /// <summary>After Ctrl+C, PowerShell starts no script except within a finally that was already entered.</summary>
    private readonly ScriptBlock _tryFinally = ScriptBlock.Create(
        "try { $null = $args[0].Value } finally { $null = $args[1].Value }"
    );

    private PSVariableIntrinsics Variables => command.SessionState.PSVariable;

    public static string[] ParametersOf(ScriptBlock? block)
    {
        ReadOnlyCollection<ParameterAst>? parameters = block?.Ast switch
        {
            FunctionDefinitionAst function => function.Parameters ?? function.Body.ParamBlock?.Parameters,
            ScriptBlockAst script => script.ParamBlock?.Parameters,
            _ => null,
        };
        return [.. parameters?.Select(parameter => parameter.Name.VariablePath.UserPath) ?? []];
    }

    /// <param name="block">What to run.</param>
    /// <param name="arguments">By name.</param>
    /// <param name="mayStopOnError">Whether a caller's preference of Stop holds. Otherwise errors are written.</param>
    /// <exception cref="RuntimeException">It threw.</exception>
    public BlockRun Run(ScriptBlock block, Hashtable arguments, bool mayStopOnError = true)
    {
        var run = new Lazy<BlockRun>(() => Timed(block, arguments, mayStopOnError));
        var locals = new Lazy<Collection<PSObject>>(() => DotSource(_listVariables, input: null));
        try
        {
            command.InvokeCommand.InvokeScript(useLocalScope: true, _tryFinally, input: null, run, locals);
        }
        finally
        {
            CopyOut(locals.IsValueCreated ? locals.Value : [], ParametersOf(block));
        }

        return run.Value;
    }

    /// <summary>
    /// Does some work and then the next, also if the first fails or is stopped. Each keeps its value or its exception.
    /// </summary>
    public void RunInTurn<TFirst, TLast>(Lazy<TFirst> first, Lazy<TLast> last) =>
        DotSource(_tryFinally, input: null, first, last);

    private Collection<PSObject> DotSource(ScriptBlock script, IList? input, params object[] arguments) =>
        command.InvokeCommand.InvokeScript(useLocalScope: false, script, input, arguments);

    private BlockRun Timed(ScriptBlock block, Hashtable arguments, bool mayStopOnError)
    {
        // A preference of SilentlyContinue would hide a failed trial.
        bool stops = mayStopOnError && $"{Variables.GetValue(ErrorPreference)}" is nameof(ActionPreference.Stop);
        Variables.Set(ErrorPreference, stops ? ActionPreference.Stop : ActionPreference.Continue);
        object? earlierCode = Variables.GetValue(ExitCodeVariable);
        Variables.Set(ExitCodeVariable, null);
        try
        {
            long start = Stopwatch.GetTimestamp();
            Collection<PSObject> output = DotSource(_call, new[] { block }, arguments);
            TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
            return new BlockRun(output, elapsed, Variables.GetValue(ExitCodeVariable) as int? ?? 0);
        }
        finally
        {
            Variables.Set(ExitCodeVariable, Variables.GetValue(ExitCodeVariable) ?? earlierCode);
        }
    }

    private void CopyOut(IEnumerable<PSObject> locals, string[] parameters)
    {
        HashSet<string> kept = new([.. OwnVariables, .. parameters], StringComparer.OrdinalIgnoreCase);
        foreach (PSVariable variable in locals.Select(item => item.BaseObject).OfType<PSVariable>())
        {
            // Every scope lists $true and $null, and the variables that all scopes share.
            bool isPlain = variable.Options == ScopedItemOptions.None && variable.Name != "null";
            if (isPlain && !kept.Contains(variable.Name))
            {
                Variables.Set(variable.Name, variable.Value);
            }
        }
    }
}
