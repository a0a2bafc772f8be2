using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Columns;
using Cloud.Core.Inference.RootCauses;
using Cloud.PowerShell.Analysis;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "CloudRootCause", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(RootCauseResult))]
public sealed class FindCloudRootCauseCommand : TableCmdlet, IDisposable
{
    private readonly CommandRunner _runner;
    private readonly TableInput _input;
    private ColumnLink[] _links = [];
    private string[] _baselineFiles = [];

    public FindCloudRootCauseCommand()
    {
        _runner = new CommandRunner(this);
        _input = new TableInput(this, _runner, NewRequest);
    }

    [Parameter(Mandatory = true)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public override string? Time { get; set; }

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
    [SupportsWildcards]
    public object[]? KnownLink { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Column { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? ExcludeColumn { get; set; }

    public void Dispose() => _runner.Dispose();

    protected override void BeginProcessing() => _runner.Guard(ReadArguments);

    protected override void ProcessRecord() => _runner.Guard(_input, static input => input.Receive());

    protected override void EndProcessing() => _runner.Guard(WriteSuspects);

    protected override void StopProcessing() => _runner.Stop();

    private void ReadArguments()
    {
        _links = Links.Known(KnownLink);
        _baselineFiles = Paths.Files(SessionState, Baseline ?? [], literalPaths: []);
    }

    private TableRequest NewRequest() =>
        TableRequest.Matching(Column, ExcludeColumn, ReadOptions) with
        {
            Names = [.. new[] { Time, Target }.OfType<string>()],
            WarnsOfPooling = true,
            TimeName = Time,
        };

    private void WriteSuspects()
    {
        Table table = _input.Read();
        BaselineTable? baseline = Baseline is null
            ? null
            : _runner.Run("Reading the baseline", scheduler => new BaselineTable(
                _baselineFiles,
                Time!,
                table[Time!].Name,
                ReadOptions,
                scheduler
            ));
        string[] readWarnings = [.. table.Warnings, .. baseline?.Warnings ?? []];
        this.WriteWarnings(readWarnings);

        RootCauseAnalysis analysis = _runner.Run("Comparing with the baseline", scheduler =>
            RootCauseAnalysis.Run(
                table.Columns,
                OptionsFor(table, baseline) with
                {
                    Progress = scheduler.Progress,
                },
                scheduler.Cancellation
            )
        );
        this.WriteNotes(analysis.Notes);
        this.WriteWarnings(
            analysis.Warnings.Concat(analysis.Results.Take(1).SelectMany(first => first.Warnings)).Distinct()
        );
        foreach (RootCauseResult result in analysis.Results)
        {
            WriteObject(
                RootCauseResults.Wrap(
                    result with
                    {
                        Warnings = new ValueList<string>([.. readWarnings, .. result.Warnings]),
                    }
                )
            );
        }
    }

    private RootCauseOptions OptionsFor(Table table, BaselineTable? baseline) =>
        new()
        {
            Time = table[Time!],
            Since = RowAccess.Unwrap(Since),
            Until = RowAccess.Unwrap(Until),
            Target = Target is null ? null : table[Target],
            Baseline = baseline?.Columns,
            KnownLinks = _links,
            ThrottleLimit = ThrottleLimit,
            Culture = Culture,
            Header = table.Header,
        };
}
