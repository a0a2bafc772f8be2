using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Reading;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "CloudData", DefaultParameterSetName = PathSet)]
[OutputType(typeof(PSCustomObject))]
public sealed class ImportCloudDataCommand : ReadingCmdlet
{
    private static readonly HashSet<string> ReservedNames = new(
        ["psobject", "psbase", "psadapted", "psextended", "pstypenames"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly ReusedNames _seriesNames = new();
    private readonly FileFailures _failures;
    private string? _perfmonTime;

    public ImportCloudDataCommand() => _failures = new FileFailures(this);

    [Parameter(
        ParameterSetName = PathSet,
        Mandatory = true,
        Position = 0,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true
    )]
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

    internal override ReadOptions ReadOptions => base.ReadOptions with { NoPivot = NoPivot || AsText };

    protected override void ProcessRecord() => Runner.Guard(ImportFiles);

    protected override void EndProcessing() => _failures.ThrowIfOnlyFileFailed();

    private static string[] PropertyNames(IEnumerable<string> columnNames)
    {
        string[] allowed = [.. columnNames.Select(name => ReservedNames.Contains(name) ? name + "_" : name)];
        return RawTable.UniqueNames(allowed, StringComparer.OrdinalIgnoreCase);
    }

    private void ImportFiles()
    {
        HashSet<string> seen = [];
        foreach (string path in ParameterSetName == LiteralPathSet ? LiteralPath : Path)
        {
            foreach (string file in FilesOf(path).Where(seen.Add))
            {
                Import(file);
            }
        }
    }

    private string[] FilesOf(string path)
    {
        try
        {
            return ParameterSetName == LiteralPathSet
                ? Paths.Files(SessionState, paths: [], [path])
                : Paths.Files(SessionState, [path], literalPaths: []);
        }
        catch (CloudException error)
        {
            _failures.StartFile();
            _failures.Add(error, path);
            return [];
        }
    }

    private void Import(string file)
    {
        _failures.StartFile();
        try
        {
            WriteRows(OnOneClock(Read(file)));
        }
        catch (CloudException error)
        {
            _failures.Add(error, file);
        }
    }

    private TypedRows Read(string file)
    {
        var request = TableRequest.Matching(Column, exclude: null, ReadOptions);
        TypedRows rows = Runner.Run("Reading", scheduler => TypedRows.Read(file, request, AsText, scheduler));
        _seriesNames.Check(rows.Names, request.Log);
        request.Log.Notes.ForEach(WriteVerbose);
        this.WriteWarnings(request.Log.Warnings);
        return rows;
    }

    /// <summary>
    /// Perfmon names its time after the zone, but the rows of one pipeline need one name and one clock.
    /// </summary>
    private TypedRows OnOneClock(TypedRows rows)
    {
        _perfmonTime ??= rows.Names.Take(1).FirstOrDefault(name => PerfmonTime.Bias(name) is not null);
        return _perfmonTime is null || AsText ? rows : rows.OnClockOf(_perfmonTime);
    }

    private void WriteRows(TypedRows rows)
    {
        string[] names = PropertyNames(rows.Names);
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
