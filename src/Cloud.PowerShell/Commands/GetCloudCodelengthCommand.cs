using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "CloudCodelength", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(Codelength))]
public sealed class GetCloudCodelengthCommand : PairCmdlet
{
    [Parameter(ParameterSetName = RowsSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = ValuesSet)]
    [ColumnArgument]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public override object? X { get; set; }

    [Parameter(Position = 1)]
    [ColumnArgument]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public override object? Y { get; set; }

    [Parameter(ParameterSetName = ValuesSet)]
    public override object?[]? YValue { get; set; }

    [Parameter]
    public SwitchParameter AllBins { get; set; }

    private protected override int LeastModels => 1;

    private protected override void End()
    {
        var groups = AnalysePair(out Table input, (x, y, options, cancellation) =>
            y is null
                ? CausalInference.StochasticComplexity(x, options, AllBins, cancellation)
                : CausalInference.Codelengths(x, y, options, AllBins, cancellation)
        );
        WriteWarnings([.. input.Warnings, .. input.Columns.SelectMany(column => column.Warnings)]);
        WriteObject(
            groups.SelectMany(entry => entry.Output.Select(row => row with { Group = entry.Group })),
            enumerateCollection: true
        );
    }
}
