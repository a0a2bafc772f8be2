namespace Cloud.Core.Models.Classic;

/// <summary>One way to label a column: its bins (or levels), and the parts of its own code.</summary>
/// <param name="Size">The number of labels.</param>
/// <param name="Bins">The same number for a continuous column, else null.</param>
/// <param name="Map">The label of each fine cell.</param>
/// <param name="DataBits">l(X).</param>
/// <param name="BinningBits">-n log m + log* m, or 0 for a discrete column.</param>
internal sealed record Binning(int Size, int? Bins, int[] Map, double DataBits, double BinningBits);
