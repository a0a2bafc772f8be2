namespace Cloud.Core.Models.Hidden;

/// <summary>
/// First guesses at the order of the rows along a hidden cause. EM finds only the optimum nearest to its start.
/// </summary>
internal static class EmStarts
{
    /// <summary>A limit on work: only so many columns serve as a start.</summary>
    private const int MostColumnsTried = 5;

    /// <summary>Each as a normal score for every row.</summary>
    public static List<double[]> For(double[][] columns)
    {
        double[] scores = NormalScores.Ascending(columns[0].Length);
        double[] Scored(double[] keys) => NormalScores.Placed(scores, Sorting.ByValue(keys), keys.Length);

        double[][] own = Array.ConvertAll(columns, Scored);
        double[][] combined = columns.Length == 2 ? OfPlane(own[0], own[1], columns) : [SignedSum(own)];
        return [.. own.Take(MostColumnsTried), .. Array.ConvertAll(combined, Scored)];
    }

    /// <summary>
    /// The two diagonals, for a curve that turns back in both columns; and the angle, for one that bends round.
    /// </summary>
    private static double[][] OfPlane(double[] x, double[] y, double[][] values)
    {
        double[] sum = Vectors.Copy(x);
        Vectors.AddScaled(sum, y, 1);

        double[] angles = Plane.Angles(values[0], values[1], Vectors.Mean(values[0]), Vectors.Mean(values[1]));
        double cut = EmptiestAngle(angles);
        double[] fromCut = Array.ConvertAll(angles, angle => angle < cut ? angle + (2 * Math.PI) : angle);
        return [sum, Vectors.Difference(x, y), fromCut];
    }

    private static double EmptiestAngle(double[] angles)
    {
        // The circle is cut into so many sectors, to find the emptiest. Not fitted to data.
        const int Sectors = 12;
        int[] counts = new int[Sectors];
        foreach (double angle in angles)
        {
            counts[(int)((angle + Math.PI) / (2 * Math.PI) * Sectors) % Sectors]++;
        }

        int emptiest = 0;
        for (int sector = 1; sector < Sectors; sector++)
        {
            emptiest = counts[sector] < counts[emptiest] ? sector : emptiest;
        }

        return ((emptiest + 0.5) / Sectors * 2 * Math.PI) - Math.PI;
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
