using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Screens;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Results;
using Cloud.PowerShell.Rows;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "CloudRelation", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(InferenceResult))]
public sealed class FindCloudRelationCommand : AnalysisCmdlet
{
    /// <summary>Selects the table view, which suits many results.</summary>
    private const string ViewTypeName = "Cloud.Core.InferenceResult#Screen";

    /// <summary>Selects the one that shows each column's share.</summary>
    private const string TargetViewTypeName = "Cloud.Core.InferenceResult#Target";

    private readonly GroupAnalysis _groups;
    private readonly TableInput _input;
    private ScreenOptions _options = new();

    public FindCloudRelationCommand()
    {
        _groups = new GroupAnalysis(this, Runner);
        _input = new TableInput(this, Runner, NewRequest);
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

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[][]? Tier { get; set; }

    [Parameter]
    [SupportsWildcards]
    public object[]? KnownLink { get; set; }

    [Parameter]
    [SupportsWildcards]
    public object[]? ForbiddenLink { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Categorical { get; set; }

    protected override void BeginProcessing() => Runner.Guard(Prepare);

    protected override void ProcessRecord() => Runner.Guard(_input, static input => input.Receive());

    protected override void EndProcessing() => Runner.Guard(WriteScreens);

    /// <summary>A screen's results repeat each other's doubts, so each is given once.</summary>
    private static IEnumerable<string> DistinctWarnings(Screen screen)
    {
        IEnumerable<string> ofDirectLinks = screen
            .Results.Where(result => result.Via.Count == 0 && result.BestModel != Relation.Independent)
            .SelectMany(result => result.Warnings);
        return screen.Warnings.Concat(ofDirectLinks).Distinct();
    }

    private void Prepare()
    {
        _groups.StartWarmUp(isScreen: true);
        _groups.CheckOptions();
        _options = new ScreenOptions
        {
            All = All,
            Tiers = Tier,
            KnownLinks = Links.Known(KnownLink),
            ForbiddenLinks = Links.Forbidden(ForbiddenLink),
            Categorical = Categorical,
        };
    }

    private TableRequest NewRequest() =>
        RequestMatching(Column, ExcludeColumn, roles: [.. RoleColumns, Target]) with
        {
            WarnsOfCounts = true,
            FindsSubjects = Time is not null,
            FrequencyName = Frequency,
        };

    private void WriteScreens()
    {
        Table table = _input.Read();
        this.WriteWarnings(table.Warnings);
        string[] views = Target is null ? [ViewTypeName] : [ViewTypeName, TargetViewTypeName];
        foreach ((string? group, Screen screen) in ScreenEachGroup(table))
        {
            this.WriteWarnings(DistinctWarnings(screen), group);
            foreach (InferenceResult result in screen.Results)
            {
                WriteObject(InferenceResults.Wrap(result with { Group = group }, views));
            }
        }
    }

    private List<(string? Group, Screen Output)> ScreenEachGroup(Table table)
    {
        IEnumerable<string> names = table.Columns.Select(column => column.Name);
        string? groupColumn = GroupBy is null ? null : table[GroupBy].Name;
        string? frequencyColumn = _groups.FrequencyIn(table)?.Name;
        ScreenOptions shared = _options with
        {
            Header = table.Header,
            Named = [.. names.Intersect(Column ?? [], StringComparer.OrdinalIgnoreCase)],
        };
        ScreenOptions OptionsFor(Table rows, InferenceOptions inference) =>
            shared with
            {
                Target = Target is null ? null : rows[Target],
                Inference = inference,
            };

        // A mistake in the constraints ends the command. It is not a failure of each group.
        IEnumerable<string> searched = names.Where(name => name != groupColumn && name != frequencyColumn);
        var declared = new Declarations(searched, OptionsFor(table, RolesIn(table)));
        NoteTypes(table, declared);

        return _groups.Run(table, (rows, inference, cancellation) =>
        {
            IEnumerable<Column> columns = rows.Columns.Where(column =>
                column.Name != groupColumn && !table.Sources.Contains(column.Name)
            );
            return Screen.Run(columns, OptionsFor(rows, inference), cancellation);
        });
    }

    private void NoteTypes(Table table, Declarations declared)
    {
        if (this.IsVerbose())
        {
            IEnumerable<Column> uncoded = new[] { Time, GroupBy, Frequency }
                .OfType<string>()
                .Select(name => table[name]);
            IEnumerable<Column> coded = table.Columns.Except(uncoded).Take(TableRequest.MostColumnsNoted);
            this.WriteNotes(
                coded.SelectMany(column => _groups.TypeNotes(table, declared.Apply(column), ColumnType.Auto))
            );
        }
    }

    private InferenceOptions RolesIn(Table table) =>
        new() { Given = Given?.Select(name => table[name]).ToArray(), Time = Time is null ? null : table[Time] };
}
