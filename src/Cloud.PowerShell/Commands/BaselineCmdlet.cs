using System.Management.Automation;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

/// <summary>The parameters of a command that compares rows with a baseline.</summary>
public abstract class BaselineCmdlet : TableCmdlet
{
    private protected BaselineCmdlet() { }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Since { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Until { get; set; }

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Target { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[]? Baseline { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Column { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? ExcludeColumn { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? GroupBy { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MinimumChange { get; set; }
}
