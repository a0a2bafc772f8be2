using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using System.Management.Automation;

namespace Cloud.PowerShell.Tests;

/// <summary>These hear of every task in the process, so no other test may run beside them.</summary>
[Collection(nameof(ThrottleLimitTests))]
public sealed class StopTests : IDisposable
{
    // Each of these is long work if it is left to finish, so it is sure to show its progress.
    private const string FineGrids = """
        $sample = [Cloud.Core.Sample]::Generate('ContinuousIndependent', 100000, 1)
        $x, $y = $sample.X, $sample.Y | ForEach-Object { $column = $_; , @(foreach ($i in 0..99999) { $column[$i] }) }
        Invoke-CloudInference -XValue $x -YValue $y -XBins (4000..4096) -YBins (4000..4096)
        """;

    private const string EveryGrid = """
        $sample = [Cloud.Core.Sample]::Generate('ContinuousIndependent', 200000, 1)
        $x, $y = $sample.X, $sample.Y | ForEach-Object { $column = $_; , @(foreach ($i in 0..199999) { $column[$i] }) }
        Get-CloudCodelength -XValue $x -YValue $y -XBins (2..4096) -YBins (2..4096)
        """;

    private const string ChainOfColumns = """
        $random = [Random]::new(1)
        $rows = foreach ($row in 1..1000) {
            $cells = [ordered]@{}
            $value = 0
            foreach ($column in 1..150) {
                $value = [Math]::Sin(2 * $value) + $random.NextDouble()
                $cells["c$column"] = $value
            }
            [pscustomobject]$cells
        }
        $rows | Find-CloudRelation
        """;

    private const string LargeGraph = """
        $random = [Random]::new(1)
        $arrow = Invoke-CloudInference -Path examples/server.csv load latency | ConvertTo-Json | ConvertFrom-Json
        $links = foreach ($link in 1..1950) {
            $copy = $arrow.PSObject.Copy()
            $cause = $random.Next(499)
            $copy.X = "c$cause"
            $copy.Y = "c$($random.Next($cause + 1, 500))"
            $copy
        }
        $links | Export-CloudReport (Join-Path ([IO.Path]::GetTempPath()) 'never-written.svg')
        """;

    private readonly Session _session = new();

    public void Dispose() => _session.Dispose();

    [Theory]
    [InlineData(FineGrids, "Comparing the models")]
    [InlineData(EveryGrid, "Comparing the models")]
    [InlineData(ChainOfColumns, "Comparing the models")]
    [InlineData(LargeGraph, "Drawing")]
    public void Long_work_shows_progress_and_a_stop_cancels_its_worker(string script, string status)
    {
        using var workers = new Workers();
        var shell = _session.Prepare(script);
        shell.Streams.Progress.DataAdded += (_, added) =>
        {
            if (shell.Streams.Progress[added.Index].StatusDescription == status)
            {
                shell.BeginStop(null, null);
            }
        };

        Assert.Empty(shell.Invoke());

        Assert.Equal(PSInvocationState.Stopped, shell.InvocationStateInfo.State);
        Assert.Empty(shell.Streams.Error);
        Assert.Equal("Canceled", workers.EndOfLast());
    }

    /// <summary>Hears how the tasks end that a command runs its long steps on.</summary>
    private sealed class Workers : EventListener
    {
        private const EventKeywords OperationEvents = (EventKeywords)8;

        /// <summary>It only turns a worker that never ends into a failure.</summary>
        private static readonly TimeSpan Deadlock = TimeSpan.FromMinutes(2);

        /// <summary>The values of AsyncCausalityStatus, which is not public.</summary>
        private static readonly string[] Statuses = ["Started", "Completed", "Canceled", "Error"];

        private readonly ConcurrentDictionary<int, string> _ends = new();
        private int _last;

        public string? EndOfLast()
        {
            SpinWait.SpinUntil(() => _ends.ContainsKey(_last), Deadlock);
            return _ends.GetValueOrDefault(_last);
        }

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "System.Threading.Tasks.TplEventSource")
            {
                EnableEvents(eventSource, EventLevel.Informational, OperationEvents);
            }
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData)
        {
            if (eventData is { EventName: "TraceOperationBegin", Payload: [int task, string name, ..] })
            {
                _last = name.StartsWith("Task: <Run>", StringComparison.Ordinal) ? task : _last;
            }
            else if (eventData is { EventName: "TraceOperationEnd", Payload: [int ended, var status] })
            {
                _ends[ended] = Statuses[Convert.ToInt32(status, provider: null)];
            }
        }
    }
}
