using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>One term of a series, such as a step, in the shortest code that has it.</summary>
/// <param name="Bits">What that code saves on the shortest without the term.</param>
/// <param name="Size">The term's coefficient.</param>
/// <param name="Error">Of that coefficient.</param>
/// <param name="Noise">That of the code.</param>
/// <param name="RivalCount">How many of the rival terms the code has too.</param>
internal sealed record TermFit(double Bits, double Size, Uncertainty Error, NoiseModel Noise, int RivalCount)
{
    /// <summary>The noise of the whole history counts as so many further points, so that a few equal ones prove little.</summary>
    /// <remarks>Chosen with the real histories of the evaluation in view.</remarks>
    private const double PriorPoints = 8;

    /// <summary>A column that keeps less of its sum of squares than this is a combination of the earlier ones.</summary>
    private const double Collinear = 1e-10;

    /// <summary>
    /// Generalised least squares under each <see cref="NoiseModel"/>. A code's length is n/2 log RSS, plus the noise's
    /// determinant and name, plus 1/2 log n for each rival.
    /// </summary>
    /// <param name="values">Near 0, without gaps.</param>
    /// <param name="term">The column in question.</param>
    /// <param name="rivals">Other explanations. A code has a constant, and the first so many of these.</param>
    /// <param name="variance">Of the noise in the whole history. Above 0.</param>
    /// <param name="costs">Of the rivals, and of noise that is not white.</param>
    public static TermFit Of(double[] values, double[] term, double[][] rivals, double variance, RivalCosts costs)
    {
        int count = values.Length;
        double[][] columns = [Vectors.Filled(count, 1), .. rivals, term, values];
        double[][] whitened = Array.ConvertAll(columns, _ => new double[count]);
        (int ofTerm, int ofValues) = (columns.Length - 2, columns.Length - 1);

        // Each coefficient that may be fitted uses up a point.
        double halfPoints = Math.Max(1, count - rivals.Length - 2) / 2.0;
        double shortestWithout = double.PositiveInfinity;
        double shortestWith = double.PositiveInfinity;
        var best = new TermFit(0, 0, Uncertainty.Gaussian, NoiseModel.All[0], 0);
        foreach (NoiseModel noise in NoiseModel.All)
        {
            double[,] products = CrossProducts(columns, whitened, noise);
            double noiseBits = (noise.IsWhite ? 0 : costs.Noise) + noise.DeterminantBits(count);
            double leastTermSquares = Collinear * products[ofTerm, ofTerm];
            for (int used = 0; used <= rivals.Length; used++)
            {
                Eliminate(products, used);
                double modelBits = noiseBits + (used * (costs.Term + (Math.Log2(count) / 2)));
                double squares = Math.Max(0, products[ofValues, ofValues]);
                double Length(double residual) =>
                    modelBits + (halfPoints * Math.Log2(residual + (PriorPoints * variance)));
                shortestWithout = Math.Min(shortestWithout, Length(squares));

                double termSquares = products[ofTerm, ofTerm];
                double size = products[ofTerm, ofValues] / termSquares;
                double left = Math.Max(0, squares - (size * size * termSquares));
                if (termSquares > leastTermSquares && Length(left) < shortestWith)
                {
                    shortestWith = Length(left);
                    double degrees = Math.Max(1, count - used - 2) + PriorPoints;
                    double error = Math.Sqrt((left + (PriorPoints * variance)) / degrees / termSquares);
                    best = new TermFit(0, size, new Uncertainty(error, degrees), noise, used);
                }
            }
        }

        return best with
        {
            Bits = shortestWithout - shortestWith,
        };
    }

    /// <summary>The upper triangle, of the whitened columns.</summary>
    private static double[,] CrossProducts(double[][] columns, double[][] whitened, NoiseModel noise)
    {
        double[,] products = new double[columns.Length, columns.Length];
        for (int j = 0; j < columns.Length; j++)
        {
            noise.Whiten(columns[j], whitened[j]);
            for (int i = 0; i <= j; i++)
            {
                products[i, j] = Vectors.Dot(whitened[i], whitened[j]);
            }
        }

        return products;
    }

    /// <summary>One step of Gaussian elimination: the later columns become their residuals on this one.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static void Eliminate(double[,] products, int pivot)
    {
        int size = products.GetLength(0);
        for (int i = pivot + 1; i < size && products[pivot, pivot] > 0; i++)
        {
            for (int j = i; j < size; j++)
            {
                products[i, j] -= products[pivot, i] * products[pivot, j] / products[pivot, pivot];
            }
        }
    }
}
