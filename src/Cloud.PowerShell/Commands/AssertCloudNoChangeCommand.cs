using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Comparisons;
using Cloud.Core.RootCauses;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Results;
using Cloud.PowerShell.Rows;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Assert, "CloudNoChange", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(void))]
public sealed class AssertCloudNoChangeCommand : IncidentCmdlet, IComparisonCommand
{
    private readonly ComparisonInput _input;
    private ColumnLink[] _links = [];

    public AssertCloudNoChangeCommand() => _input = new ComparisonInput(this, this, Runner);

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

    [Parameter]
    public SwitchParameter Strict { get; set; }

    internal override ReadOptions ReadOptions => base.ReadOptions with { RefusesSwallowedRows = true };

    protected override void BeginProcessing() => Runner.Guard(ReadArguments);

    protected override void ProcessRecord() => Runner.Guard(_input, static input => input.Receive());

    protected override void EndProcessing() => Runner.Guard(Check);

    private void ReadArguments()
    {
        _input.ReadArguments();
        Gate.CheckOptions(_input.Options.MinimumChange, Strict);
        _links = Links.Known(KnownLink);
    }

    private void Check()
    {
        RunComparison comparison = _input.Compare();
        var gate = new Gate(comparison, _input.Options.MinimumChange, Strict);
        this.WriteWarnings(gate.Warnings);
        if (gate.Failures.Length > 0)
        {
            ComparisonResult[] failures = Array.ConvertAll(gate.Failures, _input.WithSharedWarnings);
            RootCauseResult[] suspects =
            [
                .. FailedChanges
                    .Of(failures, Ranking(), comparison.Roles.Choice.Target)
                    .Select(RootCauseResults.WithMeasurement),
            ];
            this.Fail(Errors.Record(gate.Error(), suspects));
        }
    }

    /// <summary>It only adds to the failures, so rows that cannot be ranked are no error.</summary>
    private IReadOnlyList<RootCauseResult> Ranking() => Runner.Run("Ranking the changes", scheduler =>
        {
            try
            {
                return Time is not null && _input is { Runs: [var run], Baseline: { Length: <= 1 } baseline }
                    ? RootCauseAnalysis
                        .Run(
                            run.Columns,
                            RankingOptions(run, _links, scheduler) with
                            {
                                All = true,
                                Baseline = baseline.FirstOrDefault()?.Columns,
                            },
                            scheduler.Cancellation
                        )
                        .Results
                    : [];
            }
            catch (CloudException)
            {
                return [];
            }
        });
}
