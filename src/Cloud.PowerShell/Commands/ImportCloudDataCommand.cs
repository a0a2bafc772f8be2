using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Columns;
using Cloud.Core.Reading;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "CloudData", DefaultParameterSetName = PathSet)]
[OutputType(typeof(PSCustomObject))]
public sealed class ImportCloudDataCommand : ReadingCmdlet
{
    private static readonly HashSet<string> ReservedNames = new(
        ["psobject", "psbase", "psadapted", "psextended", "pstypenames"],
        StringComparer.OrdinalIgnoreCase
    );

    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Column { get; set; }

    [Parameter]
    public SwitchParameter AsText { get; set; }

    [Parameter]
    public SwitchParameter NoPivot { get; set; }

    private protected override ReadOptions ReadOptions => base.ReadOptions with { NoPivot = NoPivot || AsText };

    private protected override void Process()
    {
        bool literal = ParameterSetName == LiteralPathSet;
        foreach (string file in Paths.Files(SessionState, literal ? [] : Path, literal ? LiteralPath : []))
        {
            var request = TableRequest.Matching(Column, null, ReadOptions);
            TypedRows rows = Run("Reading", scheduler => TypedRows.Read(file, request, AsText, scheduler));
            request.Log.Notes.ForEach(WriteVerbose);
            WriteWarnings(request.Log.Warnings);
            string[] names = RawTable.UniqueNames(
                [.. rows.Names.Select(name => ReservedNames.Contains(name) ? name + "_" : name)],
                StringComparer.OrdinalIgnoreCase
            );
            for (int row = 0; row < rows.Count; row++)
            {
                var item = new PSObject();
                for (int column = 0; column < names.Length; column++)
                {
                    item.Properties.Add(new PSNoteProperty(names[column], rows[row, column]), preValidated: true);
                }

                WriteObject(item);
            }
        }
    }
}
