using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "CloudReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportCloudReportCommand : CloudCmdlet
{
    private readonly List<InferenceResult> _results = [];
    private string _file = "";

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "PSPath", "LP")]
    public string Path { get; set; } = "";

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>A bad path fails before the analysis upstream has run.</summary>
    private protected override void Begin()
    {
        _file = Paths.Literal(SessionState, Path);
        Report.FormatOf(_file);
        Report.CheckTarget(_file, !NoClobber);
    }

    private protected override void Process() =>
        _results.AddRange(InputObject is null ? [] : Results.Each(InputObject).Select(Results.Read));

    private protected override void End()
    {
        if (!ShouldProcess(Wording.Visible(_file), $"Write a report of {Wording.Count(_results.Count, "result")}"))
        {
            return;
        }

        Report.Save(_results, _file, !NoClobber);
        if (PassThru)
        {
            WriteObject(InvokeProvider.Item.Get([_file], force: true, literalPath: true), enumerateCollection: true);
        }
    }
}
