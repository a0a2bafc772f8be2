namespace Cloud.Core.Comparisons;

/// <summary>The rows of one file, or of one cluster in it, on one side.</summary>
/// <param name="Recording">Its file's place among all of them.</param>
/// <param name="Rows">In that file, the earliest first.</param>
/// <param name="IsBaseline">Its side.</param>
internal sealed record Run(int Recording, int[] Rows, bool IsBaseline);
