using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Samples;
using Cloud.Core.Tables;
using Cloud.PowerShell.Commands;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Running;

/// <summary>Runs one analysis with a command's options: on the whole table, or on each group of -GroupBy.</summary>
internal sealed class GroupAnalysis(AnalysisCmdlet command, CommandRunner runner)
{
    public delegate T Analyser<T>(Table rows, InferenceOptions options, CancellationToken cancellation);

    /// <summary>Otherwise a group that fails is a non-terminating error, and the others go on.</summary>
    public bool StopsAtFailedGroup { get; init; }

    /// <summary>The fewest models that -Candidate may leave.</summary>
    public int LeastModels { get; init; } = 2;

    /// <summary>Refuses bad options before any row is read: empty columns stand in for the real ones.</summary>
    public void CheckOptions()
    {
        InferenceOptions options = OptionsWithColumns(name => Column.FromNumbers(name, []));
        options.Check(LeastModels);
    }

    /// <summary>With -Given or -Time, a pair is coded as a table is.</summary>
    public void StartWarmUp(bool isScreen)
    {
        bool hasTime = command.Time is not null;
        if (isScreen || hasTime || command.Given is [_, ..])
        {
            runner.WarmUp(hasTime ? "Series" : "Table", started => WarmUp.ForTable(hasTime, started));
            return;
        }

        InferenceMethod method = command.Options.ChosenMethod;
        runner.WarmUp(method.ToString(), started => WarmUp.ForPair(method, started));
    }

    /// <summary>An output for each group that could be analysed. Without -GroupBy, one whose group is null.</summary>
    public List<(string? Group, T Output)> Run<T>(Table table, Analyser<T> analyser)
    {
        runner.EndWarmUp();
        if (command.GroupBy is null)
        {
            T output = runner.Run("Comparing the models", scheduler => Analyse(table, analyser, scheduler));
            return [(null, output)];
        }

        Column key = table[command.GroupBy];
        GroupedRun<T> run = runner.Run("Comparing the models in each group", scheduler =>
            GroupedRun.Of(key, (rows, serial) => Analyse(table.Take(rows), analyser, serial), scheduler)
        );
        command.WriteWarnings(run.Warnings);
        ReportFailures(run.Failures);
        return [.. run.Outputs];
    }

    private T Analyse<T>(Table rows, Analyser<T> analyser, Scheduler scheduler)
    {
        InferenceOptions options = OptionsWithColumns(name => rows[name]) with
        {
            Progress = scheduler.Progress,
            ThrottleLimit = scheduler.Threads,
        };
        return analyser(rows, options, scheduler.Cancellation);
    }

    private void ReportFailures(IEnumerable<(string Group, CloudException Error)> failures)
    {
        foreach ((string group, CloudException error) in failures)
        {
            ErrorRecord record = Errors.Record(error, group);
            if (StopsAtFailedGroup)
            {
                command.Fail(record);
            }
            else
            {
                command.WriteError(record);
            }
        }
    }

    private InferenceOptions OptionsWithColumns(Func<string, Column> columnNamed) =>
        command.Options with
        {
            Given = command.Given?.Select(columnNamed).ToArray(),
            Time = command.Time is null ? null : columnNamed(command.Time),
        };
}
