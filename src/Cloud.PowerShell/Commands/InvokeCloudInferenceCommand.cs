using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "CloudInference", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(InferenceResult))]
public sealed class InvokeCloudInferenceCommand : PairCmdlet
{
    [Parameter(ParameterSetName = RowsSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = ValuesSet)]
    [ColumnArgument]
    public override object? X { get; set; }

    [Parameter(ParameterSetName = RowsSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = ValuesSet)]
    [ColumnArgument]
    public override object? Y { get; set; }

    [Parameter(ParameterSetName = ValuesSet, Mandatory = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public override object?[]? YValue { get; set; }

    [Parameter]
    public int Bootstrap { get; set; }

    [Parameter]
    public int Seed { get; set; }

    private protected override InferenceOptions Options => base.Options with { Bootstrap = Bootstrap, Seed = Seed };

    private protected override void End()
    {
        (Table table, Column x, Column? y) = ReadPair();
        InferenceResult result = Run("Comparing the models", work => CausalInference.Infer(x, y!, Options with { Progress = work.Progress }, work.Cancellation)).WithWarnings(table.Warnings);
        WriteWarnings(result.Warnings);
        WriteObject(result);
    }
}
