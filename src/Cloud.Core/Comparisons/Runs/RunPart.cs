namespace Cloud.Core.Comparisons;

/// <summary>The rows that one group has in one run.</summary>
/// <param name="Run">Its place among the table's runs.</param>
/// <param name="IsBaseline">Its side.</param>
/// <param name="Rows">In the table, the earliest first.</param>
/// <param name="Times">Of those rows.</param>
internal sealed record RunPart(int Run, bool IsBaseline, int[] Rows, double[] Times);
