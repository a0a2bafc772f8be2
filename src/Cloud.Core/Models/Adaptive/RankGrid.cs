namespace Cloud.Core.Models.Adaptive;

/// <summary>One way to merge a profile's cells for the joint code.</summary>
/// <param name="Map">The bin of each cell.</param>
/// <param name="Size">The number of bins.</param>
/// <param name="MarginalCost">
/// What the column's own code spends on telling the bins apart, which the joint code replaces.
/// </param>
/// <param name="DataBits">The bins at their own frequencies.</param>
/// <param name="ChoiceBits">The cost of naming this merge.</param>
internal sealed record RankGrid(int[] Map, int Size, Cost MarginalCost, double DataBits, double ChoiceBits)
{
    /// <summary>For each bin, the first cell after it.</summary>
    public int[] Ends { get; } = EndsOf(Map, Size);

    private static int[] EndsOf(int[] map, int size)
    {
        int[] ends = new int[size];
        for (int cell = 0; cell < map.Length; cell++)
        {
            ends[map[cell]] = cell + 1;
        }

        return ends;
    }
}
