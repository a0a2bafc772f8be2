using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>
/// An effect for each level of some columns, taken out of every term by weighted means in turn (the within
/// transformation; Guimarães and Portugal, 2010). The overall mean stays in.
/// </summary>
/// <param name="groupings">The levels of each column.</param>
/// <param name="weights">Of the rows in the fit.</param>
internal sealed class FixedEffects(IndependentUnits[] groupings, double[] weights)
{
    private const int MostSweeps = 500;

    /// <summary>The sweeps end when one moves less than this share of the sum of squares.</summary>
    private const double Tolerance = 1e-16;

    /// <summary>Values that keep less than this share of their sum of squares vary only between levels.</summary>
    private const double LeastWithinShare = 1e-10;

    private readonly double[][] _levelWeights = Array.ConvertAll(groupings, levels => levels.Totals(weights));

    /// <summary>The effects that fit some values. These are overwritten with what is left of them, about 0.</summary>
    public Fitted Fit(double[] values)
    {
        double mean = Vectors.Dot(values, weights) / Vectors.Sum(weights);
        double squares = SumOfSquares(values);
        Vectors.AddScaled(values, Vectors.Filled(values.Length, mean), -1);
        double[][] effects = Array.ConvertAll(groupings, levels => new double[levels.Count]);
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double moved = Enumerable.Range(0, groupings.Length).Sum(i => TakeOutMeans(i, values, effects[i]));
            if (groupings.Length == 1 || moved <= Tolerance * squares)
            {
                break;
            }
        }

        bool isAbsorbed = SumOfSquares(values) <= LeastWithinShare * squares;
        return new Fitted(groupings, isAbsorbed ? null : effects, mean);
    }

    /// <summary>A copy of some values, less their effects.</summary>
    public double[] Within(double[] values)
    {
        double[] within = Vectors.Copy(values);
        Fit(Vectors.Copy(values)).Remove(0, within);
        return within;
    }

    /// <summary>
    /// The parameters that the effects take from the residuals. Those of levels that lie within one unit take nothing
    /// from that unit's score.
    /// </summary>
    public int ParametersAcross(IndependentUnits units)
    {
        double[] unitOfRow = Array.ConvertAll(units.UnitOfRow, unit => (double)unit);
        return Enumerable
            .Range(0, groupings.Length)
            .Where(i => !groupings[i].AreConstantIn(unitOfRow))
            .Sum(i => _levelWeights[i].Count(weight => weight > 0) - 1);
    }

    private double SumOfSquares(double[] values) => Vectors.Dot(Vectors.Product(values, values), weights);

    /// <summary>Returns the sum of squares that it took out.</summary>
    [MethodImpl(Compile.HotLoop)]
    private double TakeOutMeans(int grouping, double[] values, double[] effects)
    {
        Garbage.CollectIfPiledUp(values.Length);
        double[] means = groupings[grouping].Totals(Vectors.Product(values, weights));
        double[] levelWeights = _levelWeights[grouping];
        double moved = 0;
        for (int level = 0; level < means.Length; level++)
        {
            means[level] = levelWeights[level] > 0 ? means[level] / levelWeights[level] : 0;
            effects[level] += means[level];
            moved += levelWeights[level] * means[level] * means[level];
        }

        int[] levelOfRow = groupings[grouping].UnitOfRow;
        for (int row = 0; row < values.Length; row++)
        {
            values[row] -= means[levelOfRow[row]];
        }

        return moved;
    }

    /// <param name="Groupings">The levels of each column.</param>
    /// <param name="Effects">Of each level of each column. Null if they leave nothing but the mean.</param>
    /// <param name="Mean">Of the values.</param>
    public sealed record Fitted(IndependentUnits[] Groupings, double[][]? Effects, double Mean)
    {
        /// <summary>Takes the effects out of the values of some rows, from one row on.</summary>
        [MethodImpl(Compile.HotLoop)]
        public void Remove(int start, Span<double> values)
        {
            if (Effects is null)
            {
                values.Fill(Mean);
                return;
            }

            for (int grouping = 0; grouping < Groupings.Length; grouping++)
            {
                int[] levelOfRow = Groupings[grouping].UnitOfRow;
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] -= Effects[grouping][levelOfRow[start + i]];
                }
            }
        }
    }
}
