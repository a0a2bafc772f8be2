using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Inference;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

/// <summary>The options that mean the same on every analysing command, and the running of one analysis for each group.</summary>
public abstract class AnalysisCmdlet : TableCmdlet
{
    [Parameter]
    public InferenceMethod? Method { get; set; }

    [Parameter]
    [ValidateNotNull]
    public Relation[]? Candidate { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [AllowEmptyCollection]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Given { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? GroupBy { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Time { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    public int? MaxLag { get; set; }

    [Parameter]
    public int? ThrottleLimit { get; set; }

    private protected virtual InferenceOptions Options =>
        new()
        {
            Method = Method,
            Candidates = Candidate,
            MaxLag = MaxLag,
            ThrottleLimit = ThrottleLimit,
        };

    private protected virtual int LeastModels => 2;

    /// <summary>The columns that the shared options name.</summary>
    private protected IEnumerable<string> RoleColumns => (Given ?? []).Append(Time).Append(GroupBy).OfType<string>();

    /// <summary>Refuses bad options before any row is read, with empty columns standing in for the real ones.</summary>
    private protected override void Begin() => OptionsFor(name => Column.FromNumbers(name, [])).Check(LeastModels);

    /// <summary>Analyses the table, or each of its groups. A group that fails is a non-terminating error, and the others go on.</summary>
    private protected List<(string? Group, T Output)> Analyse<T>(
        Table table,
        Func<Table, InferenceOptions, CancellationToken, T> analyse
    )
    {
        T Of(Table rows, Scheduler scheduler) =>
            analyse(
                rows,
                OptionsFor(name => rows[name]) with
                {
                    Progress = scheduler.Progress,
                    ThrottleLimit = scheduler.Threads,
                },
                scheduler.Cancellation
            );
        Scheduler Throttled(Scheduler scheduler) => scheduler with { Threads = ThrottleLimit ?? scheduler.Threads };
        if (GroupBy is null)
        {
            return [(null, Run("Comparing the models", scheduler => Of(table, Throttled(scheduler))))];
        }

        IReadOnlyList<KeyValuePair<string, Table>> groups = table.GroupBy(GroupBy);
        int ungrouped = table.RowCount - groups.Sum(group => group.Value.RowCount);
        if (groups.Count == 0)
        {
            throw CompleteRows.NoRows();
        }

        WriteWarnings(
            ungrouped == 0
                ? []
                :
                [
                    Wording.Line(
                        $"Left out {Wording.Count(ungrouped, "row")} with no value for '{table[GroupBy].Name}'."
                    ),
                ]
        );
        (T? Output, CloudException? Error)[] outcomes = Run("Comparing the models in each group", scheduler =>
            Throttled(scheduler)
                .Map(groups.Count, i =>
                {
                    try
                    {
                        return (Of(groups[i].Value, scheduler.Serial), null);
                    }
                    catch (CloudException error)
                    {
                        return (
                            default(T),
                            (CloudException?)
                                new CloudException(error.Error, $"Group '{groups[i].Key}': {error.Message}", error)
                        );
                    }
                })
        );
        foreach (
            (string group, CloudException? error) in groups
                .Zip(outcomes, (group, outcome) => (group.Key, outcome.Error))
                .Where(entry => entry.Error is not null)
        )
        {
            GroupFailed(Errors.Record(error!, group));
        }

        return
        [
            .. groups
                .Zip(outcomes)
                .Where(entry => entry.Second.Error is null)
                .Select(entry => (entry.First.Key, entry.Second.Output!)),
        ];
    }

    private protected override void Rehearse()
    {
        var sample = Sample.Generate(Scenario.NonCyclicLinear, 6000, 0);
        static Column Parsed(Column column) =>
            Column.FromValues(column.Name, column.Values.Select(value => Math.Round(value, 3)));
        CausalInference.Infer(
            Parsed(sample.X),
            Parsed(sample.Y),
            new() { Method = Options.ChosenMethod, ThrottleLimit = 1 }
        );
    }

    private protected virtual void GroupFailed(ErrorRecord error) => WriteError(error);

    private protected void WriteWarnings(string? group, IEnumerable<string> warnings) =>
        WriteWarnings(
            warnings.Select(warning => group is null ? warning : Wording.Line($"Group '{group}': {warning}"))
        );

    private InferenceOptions OptionsFor(Func<string, Column> column) =>
        Options with
        {
            Given = Given?.Select(column).ToArray(),
            Time = Time is null ? null : column(Time),
        };
}
