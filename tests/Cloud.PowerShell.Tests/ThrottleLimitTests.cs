using System.Diagnostics;
using System.Diagnostics.Tracing;

namespace Cloud.PowerShell.Tests;

/// <summary>These hear of every task in the process, so no other test may run beside them.</summary>
[CollectionDefinition(nameof(ThrottleLimitTests), DisableParallelization = true)]
[Collection(nameof(ThrottleLimitTests))]
public sealed class ThrottleLimitTests : IDisposable
{
    private const string Pipeline = "New-CloudSample DiscreteXCausesY -Count 2000";

    private readonly Session _session = new();

    public void Dispose() => _session.Dispose();

    [Theory]
    [InlineData($"{Pipeline} | Invoke-CloudInference X Y")]
    [InlineData($"{Pipeline} | Find-CloudRelation")]
    [InlineData("Invoke-CloudInference load latency -Path examples/server.csv -Bootstrap 4")]
    [InlineData("Get-CloudCodelength load latency -Path examples/server.csv")]
    [InlineData("Test-CloudRelation load latency -Path examples/server.csv -Expect XCausesY")]
    [InlineData("Find-CloudRelation -Path examples/server.csv")]
    [InlineData("Find-CloudRelation -Path examples/perfmon.csv -Time Time")]
    [InlineData("Find-CloudRootCause -Path examples/incident.csv -Time time")]
    public void A_limit_of_one_starts_no_work_beside_the_step_that_is_running(string command)
    {
        Assert.Equal(0, SideTasksOf($"{command} -ThrottleLimit 1"));
        Assert.NotEqual(0, SideTasksOf($"{command} -ThrottleLimit 2"));
    }

    private int SideTasksOf(string script)
    {
        using var tasks = new SideTaskCounter();
        Assert.NotEmpty(_session.Run(script));
        return tasks.Count;
    }

    /// <summary>Counts the module's tasks, but for the long-running one that the pipeline thread waits for.</summary>
    private sealed class SideTaskCounter : EventListener
    {
        private const EventKeywords TaskEvents = (EventKeywords)2;
        private int _count;

        public int Count => _count;

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "System.Threading.Tasks.TplEventSource")
            {
                EnableEvents(eventSource, EventLevel.Informational, TaskEvents);
            }
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData)
        {
            if (eventData.EventName == "TaskScheduled" && !IsLongRunning(eventData) && IsCalledByModule())
            {
                Interlocked.Increment(ref _count);
            }
        }

        private static bool IsLongRunning(EventWrittenEventArgs scheduled)
        {
            int place = scheduled.PayloadNames!.IndexOf("TaskCreationOptions");
            var options = (TaskCreationOptions)(int)scheduled.Payload![place]!;
            return options.HasFlag(TaskCreationOptions.LongRunning);
        }

        private static bool IsCalledByModule() =>
            new StackTrace()
                .GetFrames()
                .Select(frame => frame.GetMethod()?.Module.Name)
                .Any(module => module is "Cloud.Core.dll" or "Cloud.PowerShell.dll");
    }
}
