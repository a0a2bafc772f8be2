using MathNet.Numerics.Distributions;

namespace Cloud.Core.Models.Adaptive;

/// <summary>Uncorrelated functions of a cell of rank, each with mean 0 and variance 1.</summary>
internal static class RankScores
{
    /// <summary>A score that varies less than this is a constant with rounding error.</summary>
    private const double LeastDeviation = 1e-9;

    /// <summary>A bowl is a parabola, which takes three points.</summary>
    private const int LeastCellsForBowl = 3;

    /// <summary>The normal score and, given cells enough, a bowl: the squared distance from the median rank.</summary>
    public static double[][] Of(int[] counts, int rows)
    {
        (double[] rawNormal, double[] bowl) = RawScores(counts, rows);
        double[] shares = Array.ConvertAll(counts, count => (double)count / rows);
        double[] normal = Standardise(rawNormal, shares);
        if (counts.Length < LeastCellsForBowl)
        {
            return [normal];
        }

        double overlap = Vectors.Dot(shares, Vectors.Product(normal, bowl));
        Vectors.AddScaled(bowl, normal, -overlap);
        return [normal, Standardise(bowl, shares)];
    }

    private static (double[] Normal, double[] Bowl) RawScores(int[] counts, int rows)
    {
        double[] normal = new double[counts.Length];
        double[] bowl = new double[counts.Length];
        int below = 0;
        double densityBelow = 0;
        for (int cell = 0; cell < counts.Length; cell++)
        {
            double from = (double)below / rows;
            double to = (double)(below + counts[cell]) / rows;

            // The mean of a standard normal between these two quantiles.
            double densityAbove = DensityAtQuantile(to);
            normal[cell] = (densityBelow - densityAbove) / (to - from);
            densityBelow = densityAbove;

            double offCentre = from + to - 1;
            bowl[cell] = offCentre * offCentre;
            below += counts[cell];
        }

        return (normal, bowl);
    }

    private static double DensityAtQuantile(double share) =>
        share is <= 0 or >= 1 ? 0 : Normal.PDF(0, 1, NormalScores.At(share));

    private static double[] Standardise(double[] scores, double[] shares)
    {
        double mean = Vectors.Dot(shares, scores);
        double[] offsets = Vectors.Map(scores, new Standardising(mean, unit: 1));
        double deviation = Math.Sqrt(Vectors.Dot(shares, Vectors.Product(offsets, offsets)));
        return deviation < LeastDeviation
            ? new double[scores.Length]
            : Vectors.Map(offsets, new Standardising(centre: 0, deviation));
    }
}
