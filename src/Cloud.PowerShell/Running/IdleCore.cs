namespace Cloud.PowerShell.Running;

/// <summary>Runs a warm-up on the core that reading leaves idle, once in a process for each kind of analysis.</summary>
internal sealed class IdleCore : IDisposable
{
    private static readonly HashSet<string> KindsStarted = [];
    private readonly CancellationTokenSource _needed = new();

    public void Dispose()
    {
        Reclaim();
        _needed.Dispose();
    }

    public void WarmUp(string kind, Action<CancellationToken> work)
    {
        if (Environment.ProcessorCount > 1 && IsFirst(kind))
        {
            CancellationToken needed = _needed.Token;
            Task.Run(() => work(needed), needed);
        }
    }

    /// <summary>Asks the warm-up to end, without waiting for it.</summary>
    public void Reclaim()
    {
        if (!_needed.IsCancellationRequested)
        {
            _needed.Cancel();
        }
    }

    private static bool IsFirst(string kind)
    {
        lock (KindsStarted)
        {
            return KindsStarted.Add(kind);
        }
    }
}
