using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

/// <summary>The parameters of a command that compares the causal models.</summary>
public abstract class AnalysisCmdlet : TableCmdlet
{
    [Parameter]
    [EnumNames]
    public InferenceMethod? Method { get; set; }

    [Parameter]
    [ValidateNotNull]
    [EnumNames(TakesList = true)]
    public Relation[]? Candidate { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [AllowEmptyCollection]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Given { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? GroupBy { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Frequency { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    public int? MaxLag { get; set; }

    internal virtual InferenceOptions Options =>
        new()
        {
            Method = Method,
            Candidates = Candidate,
            MaxLag = MaxLag,
            Step = Step,
            ThrottleLimit = ThrottleLimit,
        };

    /// <summary>The columns that -Given, -Time, -GroupBy and -Frequency name.</summary>
    internal IEnumerable<string> RoleColumns =>
        (Given ?? []).Append(Time).Append(GroupBy).Append(Frequency).OfType<string>();
}
