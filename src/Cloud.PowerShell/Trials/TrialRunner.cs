using System.Collections;
using System.Collections.ObjectModel;
using System.Diagnostics;
using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Commands;

namespace Cloud.PowerShell.Trials;

/// <summary>Runs one trial at a time: -BeforeEach, the timed block, and -AfterEach.</summary>
internal sealed class TrialRunner(InvokeCloudExperimentCommand command, SettingTable settings, TrialLog? log)
{
    private const string ExitCodeVariable = "global:LASTEXITCODE";

    private readonly CallerScope _scope = new(command);
    private readonly Stage _before = new("-BeforeEach", command.BeforeEach, settings.ArgumentsOf(command.BeforeEach));
    private readonly Stage _block = new("The block", command.ScriptBlock, settings.ArgumentsOf(command.ScriptBlock));
    private readonly Stage _after = new("-AfterEach", command.AfterEach, settings.ArgumentsOf(command.AfterEach));

    /// <summary>Some programs exit with another code than 0 when all is well, so that only draws a warning.</summary>
    public string? ExitCodeWarning { get; private set; }

    /// <summary>The outcomes of a trial. One of a warm-up round, whose number is below 1, is not logged.</summary>
    /// <exception cref="CloudException">A block failed, or returned no number.</exception>
    public double[] Run(int round, int combination)
    {
        var trial = new Trial(round, combination);
        Invoke(_before, trial);
        double[] outcomes;
        try
        {
            outcomes = Measure(trial);
        }
        catch (CloudException)
        {
            RunAfterFailure(trial);
            throw;
        }

        Invoke(_after, trial);
        return outcomes;
    }

    private double[] Measure(Trial trial)
    {
        PSVariableIntrinsics variables = command.SessionState.PSVariable;
        object? earlierCode = variables.GetValue(ExitCodeVariable);
        variables.Set(ExitCodeVariable, null);

        DateTime started = DateTime.UtcNow;
        long startTicks = Stopwatch.GetTimestamp();
        Collection<PSObject?> output = Invoke(_block, trial);
        double seconds = Stopwatch.GetElapsedTime(startTicks).TotalSeconds;

        object? exitCode = variables.GetValue(ExitCodeVariable);
        variables.Set(ExitCodeVariable, exitCode ?? earlierCode);
        if (exitCode is int code and not 0)
        {
            ExitCodeWarning ??= Wording.Line(
                $"A program exited with code {code} in {Name(trial)}. If it failed, so did the trial."
            );
        }

        double[] outcomes = command.Y is null
            ? [seconds]
            : Array.ConvertAll(command.Y, name => Read(output, name, trial));
        if (trial.Round > 0)
        {
            log?.Add(started, trial.Round, trial.Combination, outcomes);
        }

        return outcomes;
    }

    private double Read(Collection<PSObject?> output, string name, Trial trial)
    {
        try
        {
            return TrialOutcomes.Read(output, name);
        }
        catch (FormatException problem)
        {
            throw Failure(trial, problem.Message, problem);
        }
    }

    /// <summary>A command that fails is often fast, so an error that it only writes ends the experiment too.</summary>
    private Collection<PSObject?> Invoke(Stage stage, Trial trial)
    {
        Collection<PSObject?> output;
        try
        {
            output = stage.Block is null ? [] : _scope.Run(stage.Block, stage.Arguments[trial.Combination]);
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            throw Failure(trial, $"{stage.Name} failed: {error.ErrorRecord}", error);
        }

        return CallerScope.ErrorsIn(output).FirstOrDefault() is { } written
            ? throw Failure(trial, $"{stage.Name} wrote an error: {written}", written.Exception)
            : output;
    }

    /// <summary>The first failure is the one that stops the experiment.</summary>
    private void RunAfterFailure(Trial trial)
    {
        try
        {
            Invoke(_after, trial);
        }
        catch (CloudException second)
        {
            command.WriteWarning(second.Message);
        }
    }

    private CloudException Failure(Trial trial, string problem, Exception cause) =>
        new(CloudError.TrialFailed, $"The experiment stopped in {Name(trial)}. {problem}", cause);

    private string Name(Trial trial)
    {
        FormattableString round =
            trial.Round > 0
                ? $"round {trial.Round}"
                : (FormattableString)$"warm-up round {trial.Round + command.WarmUp}";
        return $"{Wording.Line(round)}, with {settings.Plan.Describe(trial.Combination)}";
    }

    /// <summary>A block, with its arguments for each combination.</summary>
    private sealed record Stage(string Name, ScriptBlock? Block, Hashtable[] Arguments);

    private sealed record Trial(int Round, int Combination);
}
