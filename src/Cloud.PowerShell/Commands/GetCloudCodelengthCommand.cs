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
    public override object? X { get; set; }

    [Parameter(Position = 1)]
    [ColumnArgument]
    public override object? Y { get; set; }

    [Parameter(ParameterSetName = ValuesSet)]
    public override object?[]? YValue { get; set; }

    [Parameter]
    public SwitchParameter AllBins { get; set; }

    private protected override void End()
    {
        (Table table, Column x, Column? y) = ReadPair();
        IReadOnlyList<Codelength> lengths = Run("Encoding", work => y is null
            ? CausalInference.StochasticComplexity(x, Options, AllBins, work.Cancellation)
            : CausalInference.Codelengths(x, y, Options with { Progress = work.Progress }, AllBins, work.Cancellation));
        WriteWarnings([.. table.Warnings, .. x.Warnings, .. y?.Warnings ?? []]);
        WriteObject(lengths, enumerateCollection: true);
    }
}
