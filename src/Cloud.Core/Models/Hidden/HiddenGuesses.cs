using Cloud.Core.Codes.Kernels;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Models.Hidden;

/// <summary>
/// First guesses at the order of the rows along a hidden cause. EM finds only the optimum nearest to its start.
/// </summary>
internal static class HiddenGuesses
{
    private const int MostColumnsTried = 5;

    /// <summary>Each as a normal score for every row.</summary>
    public static double[][] For(double[][] columns)
    {
        int rows = columns[0].Length;
        double[] scores = [.. Enumerable.Range(0, rows).Select(rank => Normal.InvCDF(0, 1, (rank + 0.5) / rows))];
        double[] Scored(double[] keys)
        {
            int[] order = [.. Enumerable.Range(0, rows)];
            Array.Sort(Vectors.Copy(keys), order);
            double[] scored = new double[rows];
            for (int rank = 0; rank < rows; rank++)
            {
                scored[order[rank]] = scores[rank];
            }

            return scored;
        }

        double[][] own = Array.ConvertAll(columns, Scored);
        IEnumerable<double[]> combined = columns.Length == 2 ? OfPlane(own[0], own[1], columns) : [SignedSum(own)];
        return [.. own.Take(MostColumnsTried), .. combined.Select(Scored)];
    }

    /// <summary>
    /// The two diagonals, for a curve that turns back in both columns; and the angle, for one that bends round.
    /// </summary>
    private static IEnumerable<double[]> OfPlane(double[] x, double[] y, double[][] values)
    {
        yield return [.. x.Zip(y, (a, b) => a + b)];
        yield return Vectors.Difference(x, y);

        double centreX = Vectors.Mean(values[0]);
        double centreY = Vectors.Mean(values[1]);
        double[] angles = [.. values[0].Zip(values[1], (a, b) => Math.Atan2(b - centreY, a - centreX))];
        double cut = EmptiestAngle(angles);
        yield return Array.ConvertAll(angles, angle => angle < cut ? angle + (2 * Math.PI) : angle);
    }

    private static double EmptiestAngle(double[] angles)
    {
        const int Sectors = 12;
        int[] counts = new int[Sectors];
        foreach (double angle in angles)
        {
            counts[(int)((angle + Math.PI) / (2 * Math.PI) * Sectors) % Sectors]++;
        }

        return ((Array.IndexOf(counts, counts.Min()) + 0.5) / Sectors * 2 * Math.PI) - Math.PI;
    }

    /// <summary>The columns added up, each with the sign that agrees with the sum so far.</summary>
    private static double[] SignedSum(double[][] columns)
    {
        double[] sum = new double[columns[0].Length];
        foreach (double[] column in columns)
        {
            Vectors.AddScaled(sum, column, Vectors.Dot(sum, column) < 0 ? -1 : 1);
        }

        return sum;
    }
}
