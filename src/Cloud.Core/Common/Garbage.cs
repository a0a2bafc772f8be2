namespace Cloud.Core;

/// <summary>
/// Keeps the peak of memory near what is in use. Each step over a long table leaves arrays of megabytes behind, and
/// .NET lets those pile up to several times the table's size before it collects them.
/// </summary>
internal static class Garbage
{
    /// <summary>A collection takes time for all that a session holds, so it must free at least this much.</summary>
    private const long LeastBytes = 100_000_000;

    /// <summary>The garbage of a shorter table does not add up to that.</summary>
    private const int LeastRows = 200_000;

    private static long _allocatedAtLastCollection;

    /// <summary>To be called between the steps of an analysis. It never changes a result.</summary>
    public static void CollectIfPiledUp(int rowCount)
    {
        long allocated = GC.GetTotalAllocatedBytes();
        if (rowCount >= LeastRows && allocated - Interlocked.Read(ref _allocatedAtLastCollection) > LeastBytes)
        {
            Interlocked.Exchange(ref _allocatedAtLastCollection, allocated);
            GC.Collect();
        }
    }
}
