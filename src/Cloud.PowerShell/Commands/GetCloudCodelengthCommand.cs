using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "CloudCodelength", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(Codelength))]
public sealed class GetCloudCodelengthCommand : PairCmdlet
{
    private readonly PairAnalysis _pair;

    public GetCloudCodelengthCommand() =>
        _pair = new PairAnalysis(this, Runner, new GroupAnalysis(this, Runner) { LeastModels = 1 });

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
    [ValueArray]
    public override object?[]? YValue { get; set; }

    [Parameter]
    public SwitchParameter AllBins { get; set; }

    protected override void BeginProcessing() => Runner.Guard(_pair.Prepare);

    protected override void ProcessRecord() => Runner.Guard(_pair, static pair => pair.Receive());

    protected override void EndProcessing() => Runner.Guard(WriteCodelengths);

    private void WriteCodelengths()
    {
        Table table = _pair.Read();
        var groups = _pair.Run(table, (x, y, options, cancellation) =>
            y is null
                ? CausalInference.StochasticComplexity(x, options, AllBins, cancellation)
                : CausalInference.Codelengths(x, y, options, AllBins, cancellation)
        );
        _pair.NoteTypes(table);
        this.WriteWarnings(table.Warnings);
        string[] ofFrequency = Frequency is null ? [] : Frequencies.Warnings(table[Frequency]);
        this.WriteWarnings(table.Columns.SelectMany(column => column.Warnings).Union(ofFrequency));
        foreach ((string? group, IEnumerable<Codelength> rows) in groups)
        {
            WriteObject(rows.Select(row => row with { Group = group }), enumerateCollection: true);
        }
    }
}
