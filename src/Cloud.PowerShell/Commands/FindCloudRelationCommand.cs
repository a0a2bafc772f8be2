using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Columns;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "CloudRelation", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(InferenceResult))]
public sealed class FindCloudRelationCommand : AnalysisCmdlet
{
    /// <summary>Selects the table view, which suits many results.</summary>
    private const string ViewTypeName = "Cloud.Core.InferenceResult#Screen";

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

    private protected override TableRequest Request() =>
        TableRequest.Matching(Column, ExcludeColumn, ReadOptions) with
        {
            Names = [.. RoleColumns.Append(Target).OfType<string>()],
            WarnsOfPooling = true,
        };

    private protected override void End()
    {
        Table input = ReadTable();
        WriteWarnings(input.Warnings);
        string[] named =
        [
            .. input.Columns.Select(column => column.Name).Intersect(Column ?? [], StringComparer.OrdinalIgnoreCase),
        ];
        string? key = GroupBy is null ? null : input[GroupBy].Name;
        foreach ((string? group, Screen screen) in Analyse(input, (table, options, cancellation) => Screen.Run(
                    table.Columns.Where(column => column.Name != key),
                    new ScreenOptions
                    {
                        Target = Target is null ? null : table[Target],
                        All = All,
                        Inference = options,
                        Named = named,
                    },
                    cancellation
                )))
        {
            // A screen's results repeat each other's doubts, so each is written once.
            WriteWarnings(
                group,
                screen
                    .Warnings.Concat(
                        screen
                            .Results.Where(result => result.Via.Count == 0 && result.BestModel != Relation.Independent)
                            .SelectMany(result => result.Warnings)
                    )
                    .Distinct()
            );
            WriteObject(
                screen.Results.Select(result => Results.Wrap(result with { Group = group }, ViewTypeName)),
                enumerateCollection: true
            );
        }
    }
}
