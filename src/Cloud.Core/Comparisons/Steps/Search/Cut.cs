namespace Cloud.Core.Comparisons;

/// <summary>The border between two segments of a series.</summary>
/// <param name="Place">The first point that has left the old level.</param>
/// <param name="Width">The points that lie between the two levels. 0 for a sudden step.</param>
internal readonly record struct Cut(int Place, int Width = 0)
{
    /// <summary>The first point on the new level.</summary>
    public int End => Place + Width;

    /// <summary>What it saves in the code of the two segments, before its place is paid for.</summary>
    public double Bits { get; init; }
}
