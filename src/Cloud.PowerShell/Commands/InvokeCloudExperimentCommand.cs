using System.Collections;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Estimates;
using Cloud.Core.Experiments;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Results;
using Cloud.PowerShell.Running;
using Cloud.PowerShell.Trials;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "CloudExperiment", SupportsShouldProcess = true)]
[OutputType(typeof(ExperimentResult))]
public sealed class InvokeCloudExperimentCommand : CloudCmdlet
{
    private const string TimeOutcome = "Seconds";

    [Parameter(Mandatory = true, Position = 0)]
    public IDictionary Setting { get; set; } = new Hashtable();

    [Parameter(Mandatory = true, Position = 1)]
    public ScriptBlock ScriptBlock { get; set; } = null!;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Y { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MinimumChange { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaxRounds { get; set; } = 30;

    [Parameter]
    [Duration]
    public TimeSpan? Timeout { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int WarmUp { get; set; } = 1;

    [Parameter]
    public ScriptBlock? BeforeEach { get; set; }

    [Parameter]
    public ScriptBlock? AfterEach { get; set; }

    [Parameter]
    public ScriptBlock? Cleanup { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? LogPath { get; set; }

    [Parameter]
    public int Seed { get; set; }

    protected override void EndProcessing() => Runner.Guard(Run);

    private void Run()
    {
        var settings = new SettingTable(Setting, Seed);
        settings.RequireTakenBy(ScriptBlock, BeforeEach);
        Y = Y?.Distinct(StringComparer.OrdinalIgnoreCase).ToArray();
        string[] outcomes = Y ?? [TimeOutcome];
        var experiment = new Experiment(settings.Plan, outcomes, ChangeRule.ParseMinimum(MinimumChange), MaxRounds);
        TrialLog? log = LogPath is null ? null : new(Paths.ToWrite(SessionState, LogPath), settings.Plan, outcomes);
        if (!ShouldProcess(Target(settings.Plan), Action(settings.Plan, experiment, outcomes)))
        {
            return;
        }

        log?.Start();
        var trials = new TrialRunner(this, settings, log);
        var loop = new RoundLoop(this, settings.Plan, experiment, trials);
        ExperimentResult[] results = trials.WithCleanup(() => loop.Run(Runner.Cancellation));
        Write(results, loop);
    }

    private void Write(ExperimentResult[] results, RoundLoop loop)
    {
        string[] warnings = [.. loop.Warnings()];
        this.WriteWarnings(warnings.Union(results.SelectMany(result => result.Warnings)));
        foreach (ExperimentResult result in results)
        {
            WriteObject(MeasurementResults.Wrap(result.WithWarnings(warnings), asTable: results.Length > 1));
        }
    }

    private static string Target(ExperimentPlan plan)
    {
        static string Values(Factor factor) =>
            $"{factor.Name} = {string.Join(", ", factor.Levels.Select(Factor.Text))}";
        return Wording.Visible(string.Join("; ", plan.Factors.Select(Values)));
    }

    private string Action(ExperimentPlan plan, Experiment experiment, string[] outcomes)
    {
        long mostTrials = ((long)MaxRounds + WarmUp) * plan.CombinationCount;
        return Wording.Line($"Measure {string.Join(", ", outcomes)} in {plan.CombinationCount} combinations, ")
            + Wording.Line(
                $"for up to {Wording.Count(MaxRounds, "round")} and {WarmUp} to warm up ({mostTrials:N0} trials). "
            )
            + Wording.Line($"A change can be clear from round {experiment.LeastRounds}");
    }
}
