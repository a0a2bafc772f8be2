namespace Cloud.Core.Models.Classic;

/// <summary>The shortest length that any thread has found so far.</summary>
internal sealed class ShortestSoFar(bool prune)
{
    private readonly object _gate = new();
    private double _bits = double.PositiveInfinity;

    public bool MayBeBeatenBy(double lowerBound) => !prune || lowerBound <= Volatile.Read(ref _bits);

    public void Offer(double bits)
    {
        lock (_gate)
        {
            _bits = Math.Min(_bits, bits);
        }
    }
}
