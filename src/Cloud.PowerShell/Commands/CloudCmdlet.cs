using System.Management.Automation;
using Cloud.Core;

namespace Cloud.PowerShell.Commands;

/// <summary>What every command shares: error records for bad input, progress, and Ctrl+C.</summary>
public abstract class CloudCmdlet : PSCmdlet, IDisposable
{
    private const int ProgressInterval = 400;
    private readonly CancellationTokenSource _stop = new();

    private protected CancellationToken Cancellation => _stop.Token;

    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Guard(static command => command.Begin());

    protected sealed override void ProcessRecord() => Guard(static command => command.Process());

    protected sealed override void EndProcessing() => Guard(static command => command.End());

    protected sealed override void StopProcessing()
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

    private protected virtual void Begin() { }

    private protected virtual void Process() { }

    private protected virtual void End() { }

    /// <summary>Runs long work on another thread. This one shows progress, and returns at once on Ctrl+C.</summary>
    private protected T Run<T>(string status, Func<Scheduler, T> compute)
    {
        var progress = new LatestProgress();
        var scheduler = new Scheduler(Environment.ProcessorCount, progress, Cancellation);
        Task<T> task = Task.Factory.StartNew(
            () => compute(scheduler),
            scheduler.Cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        ProgressRecord? record = null;
        while (Task.WaitAny([task], ProgressInterval, scheduler.Cancellation) < 0)
        {
            record = new ProgressRecord(0, MyInvocation.MyCommand.Name, status)
            {
                PercentComplete = (int)Math.Clamp(100 * progress.Share, 0, 100),
            };
            WriteProgress(record);
        }

        if (record is not null)
        {
            WriteProgress(new ProgressRecord(0, record.Activity, status) { RecordType = ProgressRecordType.Completed });
        }

        return task.GetAwaiter().GetResult();
    }

    private protected void WriteWarnings(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            WriteWarning(warning);
        }
    }

    private void Guard(Action<CloudCmdlet> step)
    {
        try
        {
            step(this);
        }
        catch (CloudException error)
        {
            ThrowTerminatingError(Errors.Record(error));
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }

    private sealed class LatestProgress : IProgress<double>
    {
        public double Share { get; private set; }

        public void Report(double value) => Share = value;
    }
}
