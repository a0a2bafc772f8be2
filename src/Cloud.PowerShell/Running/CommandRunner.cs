using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Commands;

namespace Cloud.PowerShell.Running;

/// <summary>Runs the steps of a command within its -ThrottleLimit, with error records, progress and Ctrl+C.</summary>
internal sealed class CommandRunner(PSCmdlet command) : IDisposable
{
    private const int ProgressIntervalMilliseconds = 400;
    private readonly CancellationTokenSource _stop = new();
    private readonly IdleCore _idleCore = new();

    public CancellationToken Cancellation => _stop.Token;

    /// <summary>Gives the likely cause of an error, to report in its place; null if there is none.</summary>
    public Func<CloudException, CloudException?> Diagnose { get; set; } = _ => null;

    private int? ThrottleLimit => (command as TableCmdlet)?.ThrottleLimit;

    private int Threads => ThrottleLimit ?? Environment.ProcessorCount;

    public void Dispose()
    {
        _idleCore.Dispose();
        _stop.Dispose();
    }

    public void Stop()
    {
        try
        {
            _stop.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // Ctrl+C arrives on another thread, and the command has just finished.
        }
    }

    /// <summary>Runs a step. Bad input ends the command with an error record, and Ctrl+C ends it silently.</summary>
    public void Guard(Action step) => Guard(step, static action => action());

    /// <summary>For a step that runs on every row: with a static lambda, the call allocates nothing.</summary>
    public void Guard<TState>(TState state, Action<TState> step)
    {
        try
        {
            step(state);
        }
        catch (CloudException error)
        {
            command.Fail(Errors.Record(Diagnose(error) ?? error));
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception error) when (MemoryLimit.Caused(error))
        {
            command.Fail(Errors.Record(MemoryLimit.Exceeded(error)));
        }
        catch (Exception error) when (command.StopsScriptOnError() && !IsControlFlow(error))
        {
            command.Fail(Errors.Foreign(error));
        }
    }

    /// <summary>Starts a warm-up, unless there is a limit: the command's own steps may take all its threads.</summary>
    public void WarmUp(string kind, Action<CancellationToken> work)
    {
        if (ThrottleLimit is null)
        {
            _idleCore.WarmUp(kind, work);
        }
    }

    public void EndWarmUp() => _idleCore.Reclaim();

    /// <summary>Runs long work on another thread. This one shows progress, and returns at once on Ctrl+C.</summary>
    public T Run<T>(string status, Func<Scheduler, T> compute)
    {
        var progress = new LatestProgress();
        var scheduler = new Scheduler(Threads, progress, Cancellation);
        Task<T> task = Task.Factory.StartNew(
            () => compute(scheduler),
            scheduler.Cancellation,
            TaskCreationOptions.LongRunning | TaskCreationOptions.HideScheduler,
            KeptThreads.Shared
        );
        try
        {
            ShowProgressUntilDone(task, status, progress);
        }
        catch (OutOfMemoryException)
        {
            // The work holds the last of the memory, so not even an error can be made until it ends.
            while (!task.IsCompleted)
            {
                Cancellation.ThrowIfCancellationRequested();
                Thread.Sleep(ProgressIntervalMilliseconds);
            }
        }

        try
        {
            return task.GetAwaiter().GetResult();
        }
        catch (Exception error) when (MemoryLimit.Caused(error))
        {
            throw MemoryLimit.Exceeded(error);
        }
    }

    /// <summary>PowerShell stops a pipeline, or leaves a script, by these exceptions.</summary>
    private static bool IsControlFlow(Exception error) =>
        error is PipelineStoppedException or ActionPreferenceStopException or FlowControlException;

    private void ShowProgressUntilDone(Task task, string status, LatestProgress progress)
    {
        bool isShown = false;
        while (Task.WaitAny([task], ProgressIntervalMilliseconds, Cancellation) < 0)
        {
            ProgressRecord update = NewProgressRecord(status);
            update.PercentComplete = (int)Math.Clamp(100 * progress.Share, 0, 100);
            command.WriteProgress(update);
            isShown = true;
        }

        if (isShown)
        {
            ProgressRecord closing = NewProgressRecord(status);
            closing.RecordType = ProgressRecordType.Completed;
            command.WriteProgress(closing);
        }
    }

    private ProgressRecord NewProgressRecord(string status) =>
        new(activityId: 0, command.MyInvocation.MyCommand.Name, status);

    private sealed class LatestProgress : IProgress<double>
    {
        public double Share { get; private set; }

        public void Report(double value) => Share = value;
    }
}
