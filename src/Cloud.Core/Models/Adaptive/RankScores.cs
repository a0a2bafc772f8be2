using MathNet.Numerics.Distributions;

namespace Cloud.Core.Models.Adaptive;

/// <summary>Uncorrelated functions of a cell of rank, each with mean 0 and variance 1.</summary>
internal static class RankScores
{
    /// <summary>A score that varies less than this is a constant with rounding error.</summary>
    private const double LeastDeviation = 1e-9;

    private const int LeastCellsForBowl = 3;

    /// <summary>The normal score and, given cells enough, a bowl: the squared distance from the median rank.</summary>
    public static double[][] Of(int[] counts, int rows)
    {
        (double[] rawNormal, double[] bowl) = RawScores(counts, rows);
        double[] normal = Standardise(rawNormal, counts, rows);
        if (counts.Length < LeastCellsForBowl)
        {
            return [normal];
        }

        double overlap = Mean(counts, rows, cell => normal[cell] * bowl[cell]);
        double[] uncorrelatedBowl = [.. bowl.Select((score, cell) => score - (overlap * normal[cell]))];
        return [normal, Standardise(uncorrelatedBowl, counts, rows)];
    }

    private static (double[] Normal, double[] Bowl) RawScores(int[] counts, int rows)
    {
        double[] normal = new double[counts.Length];
        double[] bowl = new double[counts.Length];
        int below = 0;
        for (int cell = 0; cell < counts.Length; cell++)
        {
            double from = (double)below / rows;
            double to = (double)(below + counts[cell]) / rows;

            // The mean of a standard normal between these two quantiles.
            normal[cell] = (DensityAtQuantile(from) - DensityAtQuantile(to)) / (to - from);

            double offCentre = from + to - 1;
            bowl[cell] = offCentre * offCentre;
            below += counts[cell];
        }

        return (normal, bowl);
    }

    private static double DensityAtQuantile(double share) =>
        share is <= 0 or >= 1 ? 0 : Normal.PDF(0, 1, Normal.InvCDF(0, 1, share));

    private static double[] Standardise(double[] scores, int[] counts, int rows)
    {
        double mean = Mean(counts, rows, cell => scores[cell]);
        double variance = Mean(counts, rows, cell => (scores[cell] - mean) * (scores[cell] - mean));
        double deviation = Math.Sqrt(variance);
        return Array.ConvertAll(scores, score => deviation < LeastDeviation ? 0 : (score - mean) / deviation);
    }

    private static double Mean(int[] counts, int rows, Func<int, double> valueOfCell) =>
        Enumerable.Range(0, counts.Length).Sum(cell => counts[cell] * valueOfCell(cell)) / rows;
}
