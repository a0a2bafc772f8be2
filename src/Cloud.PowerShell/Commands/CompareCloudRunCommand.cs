using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Results;
using Cloud.PowerShell.Rows;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsData.Compare, "CloudRun", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(ComparisonResult))]
public sealed class CompareCloudRunCommand : BaselineCmdlet, IComparisonCommand
{
    private readonly ComparisonInput _input;

    public CompareCloudRunCommand() => _input = new ComparisonInput(this, this, Runner);

    [Parameter]
    [AllowEmptyCollection]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Given { get; set; }

    [Parameter]
    [Alias("Run")]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Cluster { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(StatisticCompleter))]
    public string[]? Statistic { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(WorseArgument))]
    public object? Worse { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Label { get; set; }

    protected override void BeginProcessing() => Runner.Guard(_input.ReadArguments);

    protected override void ProcessRecord() => Runner.Guard(_input, static input => input.Receive());

    protected override void EndProcessing() => Runner.Guard(WriteResults);

    private void WriteResults()
    {
        RunComparison comparison = _input.Compare();
        this.WriteWarnings(comparison.Results.SelectMany(result => result.Warnings).Distinct());
        foreach (ComparisonResult result in comparison.Results)
        {
            WriteObject(MeasurementResults.Wrap(_input.WithSharedWarnings(result), asTable: true));
        }
    }
}
