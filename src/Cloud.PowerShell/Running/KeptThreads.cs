using System.Runtime.CompilerServices;

namespace Cloud.PowerShell.Running;

/// <summary>
/// Gives each task a thread of its own at once, as the thread pool does not when it is busy. A thread then waits a
/// while for the next task, so that a command in a loop finds that thread's scratch arrays ready.
/// </summary>
internal sealed class KeptThreads : TaskScheduler
{
    /// <summary>As long as the thread pool keeps an idle thread.</summary>
    private const int IdleMilliseconds = 20_000;

    private readonly Queue<Task> _tasks = new();
    private int _idle;

    public static KeptThreads Shared { get; } = new();

    protected override void QueueTask(Task task)
    {
        lock (_tasks)
        {
            if (_idle <= _tasks.Count)
            {
                new Thread(Work) { IsBackground = true, Name = "Cloud" }.UnsafeStart();
                _idle++;
            }

            _tasks.Enqueue(task);
            Monitor.Pulse(_tasks);
        }
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    protected override IEnumerable<Task>? GetScheduledTasks() => null;

    private void Work()
    {
        while (RunNext())
        {
            lock (_tasks)
            {
                _idle++;
            }
        }
    }

    /// <summary>A method of its own, so that a waiting thread does not hold on to its last task's data.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool RunNext()
    {
        if (Next() is not { } task)
        {
            return false;
        }

        TryExecuteTask(task);
        return true;
    }

    private Task? Next()
    {
        lock (_tasks)
        {
            if (_tasks.Count == 0)
            {
                Monitor.Wait(_tasks, IdleMilliseconds);
            }

            _idle--;
            return _tasks.Count > 0 ? _tasks.Dequeue() : null;
        }
    }
}
