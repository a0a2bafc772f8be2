using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Reporting;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Results;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "CloudReport", SupportsShouldProcess = true, DefaultParameterSetName = ReadingCmdlet.PathSet)]
[OutputType(typeof(FileInfo))]
public sealed class ExportCloudReportCommand : CloudCmdlet
{
    private readonly List<InferenceResult> _results = [];
    private readonly List<RootCauseResult> _suspects = [];
    private readonly List<Measurement> _measurements = [];
    private string _file = "";

    [Parameter(ParameterSetName = ReadingCmdlet.PathSet, Mandatory = true, Position = 0)]
    public string Path { get; set; } = "";

    [Parameter(ParameterSetName = ReadingCmdlet.LiteralPathSet, Mandatory = true)]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter AllowEmpty { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    protected override void BeginProcessing() => Runner.Guard(CheckPath);

    protected override void ProcessRecord() => Runner.Guard(this, static command => command.Receive());

    protected override void EndProcessing() => Runner.Guard(Save);

    /// <summary>A bad path fails before the analysis upstream has run.</summary>
    private void CheckPath()
    {
        _file = LiteralPath is null ? Paths.ToWrite(SessionState, Path) : Paths.Literal(SessionState, LiteralPath);
        Report.FormatOf(_file);
        Report.CheckTarget(_file, !NoClobber, Force);
    }

    private void Receive()
    {
        foreach (PSObject item in InputObject is null ? [] : InferenceResults.Each(InputObject))
        {
            if (RootCauseResults.IsResult(item))
            {
                _suspects.Add(RootCauseResults.Read(item));
            }
            else if (MeasurementResults.IsResult(item))
            {
                _measurements.Add(MeasurementResults.Read(item));
            }
            else
            {
                _results.Add(InferenceResults.Read(item));
            }
        }

        Option.Require(
            _results.Count == 0 || _suspects.Count == 0,
            $"A report shows either relations or the suspects of an incident. Export the two apart."
        );
        Option.Require(
            _measurements.Count == 0 || _results.Count + _suspects.Count == 0,
            $"A report shows measured changes without relations or suspects. Export each kind of result apart."
        );
    }

    private void Save()
    {
        string results = Wording.Count(_results.Count + _suspects.Count + _measurements.Count, "result");
        if (!ShouldProcess(Wording.Visible(_file), $"Write a report of {results}"))
        {
            return;
        }

        ReportFormat format = Report.FormatOf(_file);
        string text = Runner.Run("Drawing", scheduler => Render(format, scheduler.Cancellation));
        Report.Write(text, _file, !NoClobber, Force);
        this.WriteWarnings([
            .. Report.Warnings(_results, format),
            .. MeasurementReport.Warnings(_measurements, format),
        ]);
        if (PassThru)
        {
            WriteObject(InvokeProvider.Item.Get([_file], force: true, literalPath: true), enumerateCollection: true);
        }
    }

    private string Render(ReportFormat format, CancellationToken cancellation) =>
        _measurements.Count > 0 ? MeasurementReport.Render(_measurements, format, cancellation)
        : _suspects.Count > 0 ? IncidentReport.Render(_suspects, format, cancellation)
        : _results.Count == 0 && AllowEmpty ? EmptyReport.Render(format)
        : Report.Render(_results, format, cancellation);
}
