using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Estimates;
using Cloud.Core.Reporting.Incidents;
using Cloud.Core.RootCauses;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Rows;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

/// <summary>The parameters of a command that compares an incident with its baseline.</summary>
public abstract class IncidentCmdlet : TableCmdlet
{
    private readonly TableInput _input;
    private ColumnLink[] _links = [];
    private string[] _baselineFiles = [];
    private double _minimumChange;

    private protected IncidentCmdlet() => _input = new TableInput(this, Runner, NewRequest);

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

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? GroupBy { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MinimumChange { get; set; }

    private protected virtual bool WantsAll => false;

    protected override void BeginProcessing() => Runner.Guard(ReadArguments);

    protected override void ProcessRecord() => Runner.Guard(_input, static input => input.Receive());

    protected override void EndProcessing() => Runner.Guard(Run);

    /// <param name="analysis">What was found.</param>
    /// <param name="results">Its results, with the warnings of the reading too.</param>
    private protected abstract void Report(RootCauseAnalysis analysis, RootCauseResult[] results);

    private void ReadArguments()
    {
        _minimumChange = ChangeRule.ParseMinimum(MinimumChange);
        _links = Links.Known(KnownLink);
        _baselineFiles = Paths.Files(SessionState, Baseline ?? [], literalPaths: []);
    }

    private TableRequest NewRequest() =>
        RequestMatching(Column, ExcludeColumn, roles: [Time, Target, .. GroupBy ?? []]) with
        {
            KeepsSources = true,
        };

    private void Run()
    {
        Table table = _input.Read();
        BaselineTable? baseline = Baseline is null ? null : ReadBaseline(table);
        string[] readWarnings = [.. table.Warnings, .. baseline?.Warnings ?? []];
        this.WriteWarnings(readWarnings);

        RootCauseAnalysis analysis = Analyse(table, baseline);

        // No results would say that nothing changed, in columns that were never seen.
        if (!analysis.HasChanged && table.UnmatchedPatterns is [var pattern, ..])
        {
            throw ColumnNames.NotFound(table.Header, pattern);
        }

        this.WriteNotes(analysis.Notes);
        Func<string, string> shorten =
            analysis.Results.Count == 0 ? text => text : new IncidentStory(analysis.Results).Shorten;
        RootCauseResult Completed(RootCauseResult result) =>
            result with
            {
                Warnings = new ValueList<string>([.. readWarnings, .. result.Warnings]),
                ShortSummary = shorten(result.Summary),
            };
        Report(analysis, [.. analysis.Results.Select(Completed)]);
    }

    private BaselineTable ReadBaseline(Table table)
    {
        BaselineTable Read(Scheduler scheduler) => new(_baselineFiles, NewRequest(), table, scheduler);
        return Runner.Run("Reading the baseline", Read);
    }

    private RootCauseAnalysis Analyse(Table table, BaselineTable? baseline) =>
        Runner.Run("Comparing with the baseline", scheduler =>
        {
            RootCauseOptions options = OptionsFor(table, baseline, scheduler);
            return RootCauseAnalysis.Run(table.Columns, options, scheduler.Cancellation);
        });

    private RootCauseOptions OptionsFor(Table table, BaselineTable? baseline, Scheduler scheduler) =>
        new()
        {
            Time = table[Time!],
            Since = RowAccess.Unwrap(Since),
            Until = RowAccess.Unwrap(Until),
            Target = Target is null ? null : table[Target],
            GroupBy = [.. (GroupBy ?? []).Concat(table.Sources).Select(name => table[name])],
            Step = Step,
            MinimumChange = _minimumChange,
            All = WantsAll,
            Baseline = baseline?.Columns,
            KnownLinks = _links,
            ThrottleLimit = scheduler.Threads,
            Progress = scheduler.Progress,
            Culture = Culture,
            Header = table.Header,
        };
}
