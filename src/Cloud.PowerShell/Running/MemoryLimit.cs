using Cloud.Core;

namespace Cloud.PowerShell.Running;

/// <summary>Turns running out of memory into an error with advice.</summary>
internal static class MemoryLimit
{
    /// <summary>With less than this free, any command of a pipeline may be the next to fail.</summary>
    private const long LeastFreeBytes = 32L << 20;

    private static readonly long AvailableBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Parallel loops, sorts and script blocks each wrap the exception in one of their own.</summary>
    public static bool Caused(Exception? error) =>
        error switch
        {
            null or CloudException => false,
            OutOfMemoryException => true,
            AggregateException several => several.InnerExceptions.Any(Caused),
            _ => Caused(error.InnerException),
        };

    public static CloudException Exceeded(Exception? cause = null)
    {
        const string Advice =
            "Use fewer rows or columns, a smaller -MaxLag or -ThrottleLimit, or give PowerShell more memory. "
            + "Reading a file with -Path takes less than piping its rows.";
        return new CloudException(
            CloudError.LimitExceeded,
            $"The data does not fit in the {AvailableBytes >> 20:N0} MB of memory that PowerShell may use. {Advice}",
            cause
        );
    }

    /// <summary>
    /// For a command that gathers rows. If it took the last of the memory, the command that sends them would fail.
    /// </summary>
    public static void ThrowIfNear()
    {
        if (IsNear(collectsFirst: false) && IsNear(collectsFirst: true))
        {
            throw Exceeded();
        }
    }

    private static bool IsNear(bool collectsFirst) =>
        AvailableBytes - GC.GetTotalMemory(collectsFirst) < LeastFreeBytes;
}
