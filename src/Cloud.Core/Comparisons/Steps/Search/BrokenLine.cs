namespace Cloud.Core.Comparisons;

/// <summary>Two lines that meet: Start + Slope x + Bend max(0, x - x at Place).</summary>
internal sealed record BrokenLine(int Place, double Start, double Slope, double Bend)
{
    /// <summary>
    /// By least squares, over every place. The hinge's coefficient is that of its residual on the plain line (Frisch,
    /// Waugh and Lovell), and sums over the points after a place give all its products.
    /// </summary>
    /// <param name="x">Ascending.</param>
    /// <param name="values">At each.</param>
    /// <param name="margin">The fewest points on each side of the place. There must be room for one.</param>
    [MethodImpl(Compile.HotLoop)]
    public static BrokenLine Through(double[] x, double[] values, int margin)
    {
        (double meanX, double meanValue) = (Vectors.Mean(x), Vectors.Mean(values));
        double[] centred = Array.ConvertAll(x, value => value - meanX);
        double squaresX = Vectors.Dot(centred, centred);
        double plainSlope = Vectors.Dot(centred, values) / squaresX;

        var best = new BrokenLine(margin, meanValue - (plainSlope * meanX), plainSlope, Bend: 0);
        double bestGain = 0;
        (double sumX, double sumSquares, double sumResiduals, double sumProducts) = (0, 0, 0, 0);
        for (int place = x.Length - 2; place >= margin; place--)
        {
            double next = centred[place + 1];
            double residual = values[place + 1] - meanValue - (plainSlope * next);
            sumX += next;
            sumSquares += next * next;
            sumResiduals += residual;
            sumProducts += next * residual;

            (int after, double knot) = (x.Length - 1 - place, centred[place]);
            double hingeMean = (sumX - (after * knot)) / x.Length;
            double hingeSlope = (sumSquares - (knot * sumX)) / squaresX;
            double hingeSquares = sumSquares - (2 * knot * sumX) + (after * knot * knot);
            double left = hingeSquares - (x.Length * hingeMean * hingeMean) - (hingeSlope * hingeSlope * squaresX);
            double bend = (sumProducts - (knot * sumResiduals)) / left;
            if (after >= margin && bend * bend * left > bestGain)
            {
                double slope = plainSlope - (bend * hingeSlope);
                bestGain = bend * bend * left;
                best = new BrokenLine(place, meanValue - (slope * meanX) - (bend * hingeMean), slope, bend);
            }
        }

        return best;
    }
}
