using System.Diagnostics;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Experiments;
using Cloud.PowerShell.Commands;

namespace Cloud.PowerShell.Trials;

/// <summary>Runs the rounds of an experiment until it is settled, or a limit is reached.</summary>
internal sealed class RoundLoop(
    InvokeCloudExperimentCommand command,
    ExperimentPlan plan,
    Experiment experiment,
    TrialRunner trials
)
{
    /// <summary>Commands in the block show their own progress under 0.</summary>
    private const int ActivityId = 0x436C;

    private readonly Stopwatch _clock = new();

    private bool IsOutOfTime => _clock.Elapsed >= command.Timeout;

    public ExperimentResult[] Run(CancellationToken cancellation)
    {
        _clock.Start();
        for (int round = 1 - command.WarmUp; round <= command.MaxRounds && !experiment.IsSettled; round++)
        {
            ShowProgress(round);
            if (RunRound(round, cancellation) is not { } outcomes)
            {
                break;
            }

            if (round > 0)
            {
                experiment.AddRound(outcomes);
            }
        }

        command.WriteProgress(
            new ProgressRecord(ActivityId, Activity, "Done") { RecordType = ProgressRecordType.Completed }
        );
        return experiment.Results;
    }

    /// <summary>On why it stopped, and on the trials.</summary>
    public IEnumerable<string> Warnings()
    {
        foreach (string warning in trials.Warnings())
        {
            yield return warning;
        }

        if (experiment.IsSettled)
        {
            yield break;
        }

        string limit = experiment.Rounds < command.MaxRounds ? "-Timeout" : "-MaxRounds";
        string advice =
            experiment.Rounds < experiment.LeastRounds
                ? Wording.Line($"No change can be beyond doubt before round {experiment.LeastRounds}.")
            : command.MinimumChange is null ? "To let a small change count as Same, give -MinimumChange."
            : "More rounds, or longer trials, would narrow the interval.";
        yield return $"{limit} ended the experiment after {Wording.Count(experiment.Rounds, "round")}, before all was clear. {advice}";
    }

    private string Activity => command.MyInvocation.MyCommand.Name;

    /// <summary>The outcomes of each combination. Null if the time ran out before the last.</summary>
    private double[][]? RunRound(int round, CancellationToken cancellation)
    {
        double[][] outcomes = new double[plan.CombinationCount][];
        foreach (int combination in plan.OrderOf(round))
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsOutOfTime)
            {
                return null;
            }

            outcomes[combination] = trials.Run(round, combination);
        }

        return outcomes;
    }

    private void ShowProgress(int round)
    {
        ExperimentResult? open = Array.Find(experiment.Results, result => result.Verdict == ChangeVerdict.Unclear);
        string status = round < 1 ? "Warming up" : open?.Summary ?? "The first round";
        int percent = (int)(100L * experiment.Rounds / command.MaxRounds);
        command.WriteProgress(new ProgressRecord(ActivityId, Activity, status) { PercentComplete = percent });
    }
}
