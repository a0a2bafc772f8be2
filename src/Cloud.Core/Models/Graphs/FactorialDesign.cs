using Cloud.Core.Models.Conditional;
using MathNet.Numerics;

namespace Cloud.Core.Models.Graphs;

/// <summary>
/// Finds the columns that somebody set: those whose levels are crossed with another's far more evenly than chance would
/// leave them. No measured column can have caused that, however well it predicts them.
/// </summary>
internal static class FactorialDesign
{
    /// <summary>Even among thousands of pairs of fair dice, few are so even by chance.</summary>
    private const double MostChanceOfGrid = 1e-4;

    /// <summary>Only columns that are this even on their own are worth crossing.</summary>
    private const double MostChanceOfMargin = 0.2;

    /// <summary>The rules that no arrow leads from another column into the grid. None for a time series.</summary>
    public static ArrowRules Rules(CodedTable table, Scheduler scheduler)
    {
        bool IsEven(int column) => table.IsDiscrete(column) && ChanceOfEvenness(table, [column]) < MostChanceOfMargin;
        bool[] areEven = table.Clock is null ? scheduler.Map(table.Columns.Length, IsEven) : [];
        int[] even = [.. Enumerable.Range(0, areEven.Length).Where(column => areEven[column])];
        bool IsCrossed(int column) =>
            even.Any(other => other != column && ChanceOfEvenness(table, [column, other]) < MostChanceOfGrid);
        HashSet<int> settings = [.. even.Where(IsCrossed)];
        return new ArrowRules([], edge => settings.Contains(edge.Effect) && !settings.Contains(edge.Cause));
    }

    /// <summary>The chance that equally likely cells come out at least so equally full: the lower tail of Pearson's χ².</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double ChanceOfEvenness(CodedTable table, int[] columns)
    {
        ParentColumn[] factors = Array.ConvertAll(columns, table.Parent);
        int rows = factors[0].Levels.Length;
        long cells = factors.Aggregate(1L, (product, factor) => product * factor.LevelCount);
        if (cells < 2 || cells > rows)
        {
            return 1;
        }

        int[] counts = new int[cells];
        for (int row = 0; row < rows; row++)
        {
            int cell = 0;
            foreach (ParentColumn factor in factors)
            {
                cell = (cell * factor.LevelCount) + factor.Levels[row];
            }

            counts[cell]++;
        }

        // Counts are whole, so even a perfect grid stands for cells that are up to half a row off.
        const double RoundingSquare = 0.25;
        double expected = (double)rows / cells;
        double chiSquare = counts.Order().Sum(count => Math.Pow(count - expected, 2) + RoundingSquare) / expected;
        return SpecialFunctions.GammaLowerRegularized((cells - 1) / 2.0, chiSquare / 2);
    }
}
