using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Estimates;
using Cloud.PowerShell.Rows;

namespace Cloud.PowerShell.Commands;

/// <summary>The parameters of a command that ranks the suspects of an incident.</summary>
public abstract class IncidentCmdlet : BaselineCmdlet
{
    private protected IncidentCmdlet() { }

    [Parameter]
    [SupportsWildcards]
    public object[]? KnownLink { get; set; }

    private protected RootCauseOptions RankingOptions(Table table, ColumnLink[] links, Scheduler scheduler) =>
        new()
        {
            Time = table[Time!],
            Since = RowAccess.Unwrap(Since),
            Until = RowAccess.Unwrap(Until),
            Target = Target is null ? null : table[Target],
            GroupBy = [.. (GroupBy ?? []).Concat(table.Sources).Select(name => table[name]).Distinct()],
            Step = Step,
            MinimumChange = ChangeRule.ParseMinimum(MinimumChange),
            KnownLinks = links,
            ThrottleLimit = scheduler.Threads,
            Progress = scheduler.Progress,
            Culture = Culture,
            Header = table.Header,
        };
}
