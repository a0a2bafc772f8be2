using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Estimates;
using Cloud.Core.Reporting.Incidents;
using Cloud.Core.RootCauses;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Results;
using Cloud.PowerShell.Rows;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "CloudRootCause", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(RootCauseResult))]
public sealed class FindCloudRootCauseCommand : IncidentCmdlet
{
    private readonly TableInput _input;
    private ColumnLink[] _links = [];
    private string[] _baselineFiles = [];

    public FindCloudRootCauseCommand() => _input = new TableInput(this, Runner, NewRequest);

    [Parameter(Mandatory = true)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public override string? Time { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    protected override void BeginProcessing() => Runner.Guard(ReadArguments);

    protected override void ProcessRecord() => Runner.Guard(_input, static input => input.Receive());

    protected override void EndProcessing() => Runner.Guard(WriteResults);

    private void ReadArguments()
    {
        ChangeRule.ParseMinimum(MinimumChange);
        _links = Links.Known(KnownLink);
        _baselineFiles = Paths.Files(SessionState, Baseline ?? [], literalPaths: []);
    }

    private TableRequest NewRequest() =>
        RequestMatching(Column, ExcludeColumn, roles: [Time, Target, .. GroupBy ?? []]) with
        {
            KeepsSources = true,
        };

    private void WriteResults()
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

        // The warnings of later suspects stay on their results.
        IEnumerable<string> ofFirstSuspect = analysis.Results.Take(1).SelectMany(first => first.Warnings);
        this.WriteWarnings(analysis.Warnings.Concat(ofFirstSuspect).Distinct());

        Func<string, string> shorten =
            analysis.Results.Count == 0 ? text => text : new IncidentStory(analysis.Results).Shorten;
        RootCauseResult Completed(RootCauseResult result) =>
            result with
            {
                Warnings = new ValueList<string>([.. readWarnings, .. result.Warnings]),
                ShortSummary = shorten(result.Summary),
            };
        WriteObject(analysis.Results.Select(Completed).Select(RootCauseResults.Wrap), enumerateCollection: true);
    }

    private BaselineTable ReadBaseline(Table table)
    {
        BaselineTable Read(Scheduler scheduler) => new(_baselineFiles, NewRequest(), table, scheduler);
        return Runner.Run("Reading the baseline", Read);
    }

    private RootCauseAnalysis Analyse(Table table, BaselineTable? baseline) =>
        Runner.Run("Comparing with the baseline", scheduler =>
        {
            RootCauseOptions options = RankingOptions(table, _links, scheduler) with
            {
                All = All,
                Baseline = baseline?.Columns,
            };
            return RootCauseAnalysis.Run(baseline?.RunColumns ?? table.Columns, options, scheduler.Cancellation);
        });
}
