using System.Collections;
using System.Collections.ObjectModel;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace Cloud.PowerShell.Trials;

/// <summary>Runs script blocks as if the caller had dot-sourced them, on the caller's thread.</summary>
/// <remarks>
/// The scripts here name no variable of their own, since it would stay in the caller's scope. They call no method, which
/// ConstrainedLanguage forbids.
/// </remarks>
internal sealed class CallerScope(PSCmdlet command)
{
    /// <summary>
    /// Within try, an error such as a missing command ends the block and not just its statement. The loop keeps a stray
    /// break from ending the caller's script.
    /// </summary>
    private readonly ScriptBlock _call = ScriptBlock.Create(
        "$args = $args[0]; try { do { . @($input)[0] @args 2>&1 } while ($false) } catch { throw }"
    );

    /// <summary>After Ctrl+C, PowerShell starts no script. It only lets a finally that was already entered run.</summary>
    private readonly ScriptBlock _tryFinally = ScriptBlock.Create(
        "try { $null = $args[0].Value } finally { try { . $args[1] 2>&1 } catch { $_ } }"
    );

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

    /// <summary>The errors among what a block wrote. What a program prints on its error stream is none.</summary>
    public static IEnumerable<ErrorRecord> ErrorsIn(IEnumerable<PSObject?> output) =>
        output
            .Select(item => item?.BaseObject)
            .OfType<ErrorRecord>()
            .Where(error => !error.FullyQualifiedErrorId.StartsWith("NativeCommandError", StringComparison.Ordinal));

    /// <summary>The output of a block, with the errors that it wrote.</summary>
    /// <exception cref="RuntimeException">It threw.</exception>
    public Collection<PSObject?> Run(ScriptBlock block, Hashtable arguments) =>
        command.InvokeCommand.InvokeScript(useLocalScope: false, _call, new[] { block }, arguments);

    /// <summary>Does some work and then runs a block, also if the work fails or is stopped.</summary>
    /// <param name="work">Its value, or its exception, is there to be read afterwards.</param>
    /// <param name="cleanup">The block.</param>
    /// <returns>The errors of the block.</returns>
    public ErrorRecord[] RunThen<T>(Lazy<T> work, ScriptBlock cleanup) =>
        [
            .. ErrorsIn(
                command.InvokeCommand.InvokeScript(useLocalScope: false, _tryFinally, input: null, work, cleanup)
            ),
        ];
}
