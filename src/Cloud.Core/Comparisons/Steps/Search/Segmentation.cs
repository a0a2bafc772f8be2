namespace Cloud.Core.Comparisons;

/// <summary>
/// Backward elimination of cuts. The one that saves least is dropped and its neighbours are placed again, until each
/// that is left pays for itself.
/// </summary>
internal static class Segmentation
{
    /// <summary>Prices a cut among the points from start to end, and may move it to where it saves more.</summary>
    public delegate Cut Pricing(int start, Cut cut, int end);

    /// <param name="candidates">Ascending.</param>
    /// <param name="count">The points of the series.</param>
    /// <param name="price">Of one cut between its neighbours.</param>
    /// <param name="leastBits">What a cut must save.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static Cut[] Prune(
        Cut[] candidates,
        int count,
        Pricing price,
        double leastBits,
        CancellationToken cancellation
    )
    {
        List<Cut> cuts = [.. candidates];
        void Reprice(int first, int last)
        {
            for (int i = Math.Max(0, first); i <= Math.Min(last, cuts.Count - 1); i++)
            {
                cancellation.ThrowIfCancellationRequested();
                (int start, int end) = Around(cuts, i, count);
                cuts[i] = price(start, cuts[i], end);
            }
        }

        void DropWeakCuts()
        {
            while (Weakest(cuts) is { } weakest && cuts[weakest].Bits < leastBits)
            {
                cuts.RemoveAt(weakest);
                Reprice(weakest - 1, weakest);
            }
        }

        // A cut that moves changes the segments of its neighbours, so all are priced a second time.
        Reprice(0, cuts.Count);
        DropWeakCuts();
        Reprice(0, cuts.Count);
        DropWeakCuts();
        return [.. cuts];
    }

    /// <summary>The start of the segment before a cut, and the end of the one after it.</summary>
    public static (int Start, int End) Around(IReadOnlyList<Cut> cuts, int index, int count) =>
        (index == 0 ? 0 : cuts[index - 1].End, index == cuts.Count - 1 ? count : cuts[index + 1].Place);

    /// <summary>The points between the cuts.</summary>
    public static Range[] Segments(Cut[] cuts, int count) =>
        [
            .. cuts.Select(cut => cut.End)
                .Prepend(0)
                .Zip(cuts.Select(cut => cut.Place).Append(count), (start, end) => start..end),
        ];

    [MethodImpl(Compile.HotLoop)]
    private static int? Weakest(List<Cut> cuts)
    {
        int weakest = 0;
        for (int i = 1; i < cuts.Count; i++)
        {
            weakest = cuts[i].Bits < cuts[weakest].Bits ? i : weakest;
        }

        return cuts.Count == 0 ? null : weakest;
    }
}
