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
            // A screen's search leaves cores idle now and then, so its warm-up goes on to compile the later steps.
            runner.WarmUp(hasTime ? "Series" : "Table", started =>
                WarmUp.ForTable(hasTime, isScreen ? CancellationToken.None : started)
            );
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
            T output = runner.Run("Comparing the models", scheduler =>
                Analyse(table, table.Sources, analyser, scheduler)
            );
            return [(null, output)];
        }

        Column key = table[command.GroupBy];
        Column? frequency = FrequencyIn(table);
        if (frequency is not null)
        {
            // A mistake in the frequencies ends the command, and groups that run together share the limit.
            CompleteRows.RequireDistinct([frequency, key]);
            Repetition.CheckedRowCount(frequency, table.Columns.Except([key, frequency]).Count());
        }

        GroupedRun<T> run = runner.Run("Comparing the models in each group", scheduler =>
            GroupedRun.Of(
                key,
                (rows, serial) => Analyse(table.Take(rows), table.Sources, analyser, serial),
                scheduler,
                frequency
            )
        );
        command.WriteWarnings(run.Warnings);
        ReportFailures(run.Failures, table);
        return [.. run.Outputs];
    }

    /// <summary>Null without -Frequency.</summary>
    public Column? FrequencyIn(Table table) => command.Frequency is null ? null : table[command.Frequency];

    /// <summary>Why a column gets its type, which depends on how often its values occur.</summary>
    public string[] TypeNotes(Table table, Column column, ColumnType requested)
    {
        Column coded = FrequencyIn(table) is { } frequency ? new Repetition(frequency, 1).Apply(column) : column;
        return ColumnNotes.Type(coded, requested);
    }

    private T Analyse<T>(Table rows, string[] sources, Analyser<T> analyser, Scheduler scheduler)
    {
        InferenceOptions options = OptionsWithColumns(name => rows[name]) with
        {
            Sources = Array.ConvertAll(sources, name => rows[name]),
            Progress = scheduler.Progress,
            ThrottleLimit = scheduler.Threads,
        };
        return analyser(rows, options, scheduler.Cancellation);
    }

    private void ReportFailures(IEnumerable<(string Group, CloudException Error)> failures, Table table)
    {
        foreach ((string group, CloudException error) in failures)
        {
            ErrorRecord record = Errors.Record(table.Explain(error), group);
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
            Frequency = command.Frequency is null ? null : columnNamed(command.Frequency),
            Time = command.Time is null ? null : columnNamed(command.Time),
        };
}
