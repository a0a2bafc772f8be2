using MathNet.Numerics;

namespace Cloud.Core.Codes.Densities;

/// <summary>Symmetric densities with one peak.</summary>
internal static class Bell
{
    private static readonly double[] Freedoms = [8, 4, 2, 1];

    public static Cost Gaussian(double[] values)
    {
        double mean = values.Average(),
            squares = 0;
        foreach (double value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return new Cost(
            values.Length / 2.0 * Math.Log2(2 * Math.PI * Math.E * squares / values.Length),
            Cost.Parameters(2, values.Length)
        );
    }

    /// <summary>Student's t by EM, with ever heavier tails for as long as that helps.</summary>
    public static Cost Student(double[] sorted)
    {
        int n = sorted.Length;
        double centre = sorted[n / 2],
            scale = (sorted[3 * n / 4] - sorted[n / 4]) / 1.45;
        Cost best = Cost.Infinite;
        foreach (double freedom in Freedoms)
        {
            for (int step = 0; step < 4; step++)
            {
                double weights = 0,
                    first = 0,
                    second = 0;
                foreach (double value in sorted)
                {
                    double d = value - centre,
                        weight = 1 / ((freedom * scale * scale) + (d * d));
                    (weights, first, second) = (weights + weight, first + (weight * d), second + (weight * d * d));
                }

                (centre, scale) = (
                    centre + (first / weights),
                    Math.Sqrt((second / weights) - (first * first / weights / weights))
                );
            }

            var logs = new LogSum();
            foreach (double value in sorted)
            {
                logs.Add(1 + ((value - centre) * (value - centre) / (freedom * scale * scale)));
            }

            double peak =
                SpecialFunctions.GammaLn((freedom + 1) / 2)
                - SpecialFunctions.GammaLn(freedom / 2)
                - Math.Log(Math.Sqrt(freedom * Math.PI) * scale);
            var cost = new Cost(
                Cost.BitsPerNat * (((freedom + 1) / 2 * logs.Total) - (n * peak)),
                Cost.Parameters(2, n) + 2
            );
            if (!(cost.Bits < best.Bits))
            {
                break;
            }

            best = cost;
        }

        return best;
    }
}
