using System.Collections;
using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Commands;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Trials;

/// <summary>Runs one trial at a time: -BeforeEach, the timed block, and -AfterEach.</summary>
internal sealed class TrialRunner(InvokeCloudExperimentCommand command, SettingTable settings, TrialLog? log)
{
    private const int MostCombinationsNamed = 4;

    private readonly CallerScope _scope = new(command);
    private readonly Stage _before = new("-BeforeEach", command.BeforeEach, settings.ArgumentsOf(command.BeforeEach));
    private readonly Stage _block = new("-ScriptBlock", command.ScriptBlock, settings.ArgumentsOf(command.ScriptBlock));
    private readonly Stage _after = new("-AfterEach", command.AfterEach, settings.ArgumentsOf(command.AfterEach));

    /// <summary>Some programs exit with another code than 0 when all is well, so these trials only draw a warning.</summary>
    private readonly HashSet<Trial> _withExitCode = [];

    public IEnumerable<string> Warnings()
    {
        string[] counts =
        [
            .. _withExitCode
                .Where(trial => trial.IsCounted)
                .GroupBy(trial => trial.Combination)
                .OrderByDescending(same => same.Count())
                .Take(MostCombinationsNamed)
                .Select(same => $"{Wording.Count(same.Count(), "trial")} with {settings.Plan.Describe(same.Key)}"),
        ];
        return counts.Length == 0
            ? []
            : [Wording.Line($"A program exited with a code other than 0 in {string.Join("; in ", counts)}.")];
    }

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

    /// <summary>Runs the rounds and then -Cleanup, also if they fail or are stopped.</summary>
    public T WithCleanup<T>(Func<T> rounds)
    {
        var result = new Lazy<T>(rounds);
        var warnings = new Lazy<string[]>(() => command.Cleanup is null ? [] : CleanUp(command.Cleanup));
        _scope.RunInTurn(result, warnings);
        command.WriteWarnings(warnings.Value);
        return result.Value;
    }

    /// <summary>Runs -Cleanup as far as it goes, and says what went wrong.</summary>
    private string[] CleanUp(ScriptBlock cleanup)
    {
        try
        {
            BlockRun run = _scope.Run(cleanup, [], mayStopOnError: false);
            string[] ofProgram = run.ExitCode == 0 ? [] : [Exited("-Cleanup", run)];
            return [.. run.Errors.Select(error => Wording.Line($"-Cleanup wrote an error: {error}")), .. ofProgram];
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            return [Wording.Line($"-Cleanup failed, and did not finish: {error.ErrorRecord}")];
        }
    }

    private static string Exited(string stage, BlockRun run) =>
        Wording.Line($"A program in {stage} exited with code {run.ExitCode}.");

    private double[] Measure(Trial trial)
    {
        DateTime started = DateTime.UtcNow;
        BlockRun run = Invoke(_block, trial)!;
        double[] outcomes = command.Y?.Select(name => Read(run, name, trial)).ToArray() ?? [run.Elapsed.TotalSeconds];
        if (trial.IsCounted)
        {
            log?.Add(started, trial.Round, trial.Combination, outcomes);
        }

        return outcomes;
    }

    private double Read(BlockRun run, string name, Trial trial)
    {
        try
        {
            return TrialOutcomes.Read(run.Output, name);
        }
        catch (FormatException problem)
        {
            throw Failure(trial, problem.Message, problem);
        }
    }

    /// <summary>A command that fails is often fast, so an error that it only writes ends the experiment too.</summary>
    private BlockRun? Invoke(Stage stage, Trial trial)
    {
        BlockRun? run;
        try
        {
            run = stage.Block is null ? null : _scope.Run(stage.Block, stage.Arguments[trial.Combination]);
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            throw Failure(trial, $"{stage.Name} failed: {error.ErrorRecord}", error);
        }

        if (run?.Errors.FirstOrDefault() is { } written)
        {
            throw Failure(trial, $"{stage.Name} wrote an error: {written}", written.Exception);
        }

        if (run is { ExitCode: not 0 } && _withExitCode.Add(trial) && _withExitCode.Count == 1)
        {
            command.WriteWarning(Wording.Line($"{Exited(stage.Name, run)} That was in {Name(trial)}."));
        }

        return run;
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
            command.WriteWarning(second.Text);
        }
    }

    private CloudException Failure(Trial trial, string problem, Exception cause) =>
        new(CloudError.TrialFailed, $"The experiment stopped in {Name(trial)}. {problem}", cause);

    private string Name(Trial trial)
    {
        string kind = trial.IsCounted ? "round" : "warm-up round";
        int number = trial.IsCounted ? trial.Round : trial.Round + command.WarmUp;
        return Wording.Line($"{kind} {number}, with {settings.Plan.Describe(trial.Combination)}");
    }

    /// <summary>A block, with its arguments for each combination.</summary>
    private sealed record Stage(string Name, ScriptBlock? Block, Hashtable[] Arguments);

    private sealed record Trial(int Round, int Combination)
    {
        public bool IsCounted => Round > 0;
    }
}
