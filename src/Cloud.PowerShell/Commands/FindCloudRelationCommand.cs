using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Columns;
using Cloud.PowerShell.Analysis;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "CloudRelation", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(InferenceResult))]
public sealed class FindCloudRelationCommand : AnalysisCmdlet, IDisposable
{
    /// <summary>Selects the table view, which suits many results.</summary>
    private const string ViewTypeName = "Cloud.Core.InferenceResult#Screen";

    private readonly CommandRunner _runner;
    private readonly GroupAnalysis _groups;
    private readonly TableInput _input;

    public FindCloudRelationCommand()
    {
        _runner = new CommandRunner(this);
        _groups = new GroupAnalysis(this, _runner);
        _input = new TableInput(this, _runner, NewRequest) { WarmUp = _groups.WarmUp };
    }

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Target { get; set; }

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
    public SwitchParameter All { get; set; }

    public void Dispose() => _runner.Dispose();

    protected override void BeginProcessing() => _runner.Guard(_groups.CheckOptions);

    protected override void ProcessRecord() => _runner.Guard(_input, static input => input.Receive());

    protected override void EndProcessing() => _runner.Guard(WriteScreens);

    protected override void StopProcessing() => _runner.Stop();

    /// <summary>A screen's results repeat each other's doubts, so each is given once.</summary>
    private static IEnumerable<string> DistinctWarnings(Screen screen)
    {
        IEnumerable<string> ofDirectLinks = screen
            .Results.Where(result => result.Via.Count == 0 && result.BestModel != Relation.Independent)
            .SelectMany(result => result.Warnings);
        return screen.Warnings.Concat(ofDirectLinks).Distinct();
    }

    private TableRequest NewRequest() =>
        TableRequest.Matching(Column, ExcludeColumn, ReadOptions) with
        {
            Names = [.. RoleColumns.Append(Target).OfType<string>()],
            WarnsOfPooling = true,
        };

    private void WriteScreens()
    {
        Table table = _input.Read();
        this.WriteWarnings(table.Warnings);
        foreach ((string? group, Screen screen) in ScreenEachGroup(table))
        {
            this.WriteWarnings(DistinctWarnings(screen), group);
            foreach (InferenceResult result in screen.Results)
            {
                WriteObject(Results.Wrap(result with { Group = group }, ViewTypeName));
            }
        }
    }

    private List<(string? Group, Screen Output)> ScreenEachGroup(Table table)
    {
        IEnumerable<string> names = table.Columns.Select(column => column.Name);
        string[] namedInFull = [.. names.Intersect(Column ?? [], StringComparer.OrdinalIgnoreCase)];
        string? groupColumn = GroupBy is null ? null : table[GroupBy].Name;
        return _groups.Run(table, (rows, inference, cancellation) =>
        {
            var options = new ScreenOptions
            {
                Target = Target is null ? null : rows[Target],
                All = All,
                Inference = inference,
                Named = namedInFull,
            };
            return Screen.Run(rows.Columns.Where(column => column.Name != groupColumn), options, cancellation);
        });
    }
}
